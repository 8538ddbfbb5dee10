# A cluster on one machine, with Redis, Prometheus and Grafana. See docs/monitoring.md.
#   scripts/deploy-secrets
#   docker compose --env-file deploy/secrets/env -f deploy/compose.yaml up --build --detach
name: ensemble

x-silo: &silo
  image: ensemble-cluster:1.0.0
  pull_policy: never
  # A container's host name resolves to its own address, which is what the other silos must call.
  entrypoint: [sh, -c, 'exec ensemble silo --address "$$(hostname)" --name "$$(hostname)"']
  environment:
    ENSEMBLE_STORE: redis:store:6379,password=${STORE_PASSWORD:?run scripts/deploy-secrets}
    ENSEMBLE_HTTP_TOKEN: ${HTTP_TOKEN:?run scripts/deploy-secrets}
    ENSEMBLE_LISTEN: 0.0.0.0
    ENSEMBLE_WORKERS: ${WORKERS:-2}
    ENSEMBLE_GATEWAY: silo:30000
    ENSEMBLE_LOG_FORMAT: json
    ENSEMBLE_TLS_CERT: /run/secrets/silo.crt
    ENSEMBLE_TLS_KEY: /run/secrets/silo.key
    ENSEMBLE_TLS_CA: /run/secrets/ca.crt
  secrets: [ca.crt, silo.crt, silo.key]
  volumes: [/tmp]
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 60s
  restart: unless-stopped

services:
  silo:
    <<: *silo
    build: { context: .., dockerfile: deploy/Dockerfile }
    pull_policy: build
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      store: { condition: service_healthy }

  # The same, without a published port, so that there can be many: --scale more-silos=7.
  more-silos:
    <<: *silo
    networks:
      default: { aliases: [silo] }
    depends_on: [silo]

  store:
    image: redis:7.4-alpine
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --requirepass, "${STORE_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${STORE_PASSWORD}
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      retries: 150
    volumes: ["store:/data"]
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    secrets: [{ source: token, target: /etc/ensemble/token }]
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?run scripts/deploy-secrets}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/ensemble.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
    restart: unless-stopped

secrets:
  ca.crt: { file: secrets/ca.crt }
  silo.crt: { file: secrets/silo.crt }
  silo.key: { file: secrets/silo.key }
  token: { file: secrets/token }

volumes:
  store:
  prometheus:
