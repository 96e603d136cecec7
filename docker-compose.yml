# echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" >> .env
# docker compose up --detach --scale worker=2
# docker compose exec web setka link YOUR_NAME --role registrar
x-setka: &setka
  build: .
  init: true
  restart: unless-stopped
  environment:
    DATABASE_URL: postgres://setka@postgres:5432/setka
    PGPASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in the file .env}
    REDIS_URL: redis://redis:6379/0
    SETKA_ACCESS_LOG: ${SETKA_ACCESS_LOG:-}
    SETKA_ALLOWED_HOSTS: ${SETKA_ALLOWED_HOSTS:-}
    SETKA_API_RATE: ${SETKA_API_RATE:-}
    SETKA_EMAIL_FROM: ${SETKA_EMAIL_FROM:-}
    SETKA_EMAIL_URL: ${SETKA_EMAIL_URL:-}
    SETKA_LANGUAGE: ${SETKA_LANGUAGE:-}
    SETKA_LOG_LEVEL: ${SETKA_LOG_LEVEL:-}
    SETKA_PROXIES: ${SETKA_PROXIES:-}
    SETKA_SECRET_KEY: ${SETKA_SECRET_KEY:-}
    SETKA_TIME_ZONE: ${SETKA_TIME_ZONE:-}
    SETKA_UPLOAD_MB: ${SETKA_UPLOAD_MB:-}
    SETKA_URL: ${SETKA_URL:-}
    SETKA_WEB_PROCESSES: ${SETKA_WEB_PROCESSES:-}
    SETKA_WORKER_TIMEOUT: ${SETKA_WORKER_TIMEOUT:-}
  volumes:
    - data:/data # The generated secret key, and the compiled search.
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy

services:
  web:
    <<: *setka
    command: ["setka", "serve", "--host", "0.0.0.0", "--port", "8000", "--workers", "0", "--no-link"]
    ports:
      - "127.0.0.1:8000:8000" # For the HTTPS proxy on this machine.
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=10)"]
      interval: 15s
      start_period: 60s

  worker:
    <<: *setka
    command: ["setka", "worker"]
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.urlopen('http://web:8000/readyz', timeout=10)"]
      interval: 30s
      start_period: 60s

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: setka
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Put POSTGRES_PASSWORD in the file .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "setka"]
      interval: 5s
      start_period: 30s

  redis:
    image: redis:7
    restart: unless-stopped
    # Nothing here needs keeping: a waiting run is sent again from its row in the database.
    command: ["redis-server", "--save", ""]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  data:
  postgres:
