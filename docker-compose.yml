# Blokpost on PostgreSQL and Redis. docs/deployment.md says what to put in .env first.
name: blokpost

x-blokpost: &blokpost
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://blokpost@postgres:5432/blokpost
    # Apart from the URL, so that it may hold any character.
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env, see docs/deployment.md}
    REDIS_URL: redis://redis:6379/0
    BLOKPOST_SECRET_KEY: ${BLOKPOST_SECRET_KEY:?set it in .env, see docs/deployment.md}
    BLOKPOST_URL: ${BLOKPOST_URL:-http://localhost:8000}
    BLOKPOST_PROXIES: ${BLOKPOST_PROXIES:-}
    BLOKPOST_METRICS_TOKEN: ${BLOKPOST_METRICS_TOKEN:-}
    BLOKPOST_LOG_FORMAT: ${BLOKPOST_LOG_FORMAT:-json}
    BLOKPOST_LOG_LEVEL: ${BLOKPOST_LOG_LEVEL:-warning}
    TZ: ${TZ:-Europe/Copenhagen}
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: blokpost
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env, see docs/deployment.md}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP: while it sets itself up, the image runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, blokpost]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    # It carries only hints and alarms, so it keeps nothing.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s
      retries: 30

  migrate:
    <<: *blokpost
    command: blokpost migrate
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *blokpost
    # Quiet, because Daphne's access log and Celery's banners are not JSON.
    command: daphne --verbosity 0 --bind 0.0.0.0 --port 8000 blokpost.asgi:application
    ports:
      - ${BLOKPOST_LISTEN:-127.0.0.1:8000}:8000
    healthcheck:
      # The image has no curl. Any answer but 200 makes this fail.
      test:
        - CMD
        - python
        - -c
        - from http.client import HTTPConnection as C; c = C('127.0.0.1', 8000); c.request('GET', '/ready'); exit(c.getresponse().status != 200)
      interval: 5s
      timeout: 4s
      start_period: 30s

  worker:
    <<: *blokpost
    command: celery --quiet -A blokpost worker

  beat:
    <<: *blokpost
    command: celery --quiet -A blokpost beat

volumes:
  postgres:
