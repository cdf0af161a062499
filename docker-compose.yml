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
    # Any higher verbosity logs each request's path, and a join link's path is its secret.
    command: daphne --verbosity 0 --bind 0.0.0.0 --port 8000 blokpost.asgi:application
    ports:
      - ${BLOKPOST_LISTEN:-127.0.0.1:8000}:8000

  worker:
    <<: *blokpost
    command: celery -A blokpost worker

  beat:
    <<: *blokpost
    command: celery -A blokpost beat

volumes:
  postgres:
