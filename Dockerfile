FROM python:3.12-slim AS build
COPY . /source
RUN python -m venv /opt/blokpost \
    && /opt/blokpost/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.12-slim
RUN useradd --system --user-group blokpost && install -d -o blokpost -g blokpost -m 700 /data
COPY --from=build /opt/blokpost /opt/blokpost
ENV PATH=/opt/blokpost/bin:$PATH BLOKPOST_DATA=/data PYTHONUNBUFFERED=1
USER blokpost
WORKDIR /data
EXPOSE 8000
# On its own the image is the one-process server. docker-compose.yml gives it other commands.
CMD ["blokpost", "serve", "--lan"]
