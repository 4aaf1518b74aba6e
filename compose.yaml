# DSRGD_TOKEN=… docker compose up --scale worker=3
services:
  api:
    build: .
    environment:
      DSRGD_REDIS_URL: redis://redis:6379
      DSRGD_WORKERS: "0"
      DSRGD_TOKEN: ${DSRGD_TOKEN:?set DSRGD_TOKEN to a secret of your choice}
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      redis: { condition: service_healthy }
    restart: unless-stopped

  worker:
    build: .
    command: [work]
    environment:
      DSRGD_REDIS_URL: redis://redis:6379
    # The image's check asks the API, which a worker does not serve.
    healthcheck: { disable: true }
    depends_on:
      redis: { condition: service_healthy }
    restart: unless-stopped

  redis:
    image: redis:7
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s
      retries: 60
    restart: unless-stopped

volumes:
  redis:
