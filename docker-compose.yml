# Congener on one machine. Fill in .env first: see docs/deployment.md. Ports are published on loopback only.

x-locked: &locked
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-congener: &congener
  <<: *locked
  image: congener:1.1.0
  init: true

x-service: &service
  <<: *congener
  restart: unless-stopped
  # A service is gone 20 s after SIGTERM. With one replica there is nobody to drain to.
  stop_grace_period: 40s
  depends_on:
    migrate: {condition: service_completed_successfully}

x-store: &store
  CONGENER_STORE: Host=postgres;Database=congener_store
  PGUSER: congener_store
  PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env}

x-settings: &settings
  <<: *store
  CONGENER_LISTEN: 0.0.0.0:5100
  CONGENER_REST: 0.0.0.0:5200
  CONGENER_PLAINTEXT: "true"
  CONGENER_RATE_LIMIT: ${RATE_LIMIT:-}
  CONGENER_MAX_MESSAGE: ${MAX_MESSAGE:-}
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTLP_ENDPOINT:-}
  CONGENER_PEERS: &addresses >-
    acquisition=http://acquisition:5100, integration=http://integration:5100, calibration=http://calibration:5100,
    quantitation=http://quantitation:5100, compliance=http://compliance:5100, central=http://central:5100

x-probe: &probe
  interval: 30s
  timeout: 25s
  start_period: 60s

x-sidecar: &sidecar
  <<: *locked
  image: daprio/daprd:1.16.0
  restart: unless-stopped
  volumes: ["./dapr:/components:ro"]

services:
  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    command: [postgres, -c, max_connections=300, -c, tcp_keepalives_idle=60]
    shm_size: 256m
    environment:
      POSTGRES_USER: congener_store
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["store:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP, which the server that makes a new database does not answer.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, congener_store]
      interval: 5s
      retries: 24

  # It is also the broker, so it keeps its data.
  redis:
    image: redis:7.2-alpine
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ["broker:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s

  migrate:
    <<: *congener
    build: .
    command: [/app/services/Compliance/Congener.Compliance, --migrate]
    environment: *store
    depends_on:
      postgres: {condition: service_healthy}

  acquisition:
    <<: *service
    command: [/app/services/Acquisition/Congener.Acquisition]
    environment:
      <<: *settings
      CONGENER_REDIS: redis:6379,password=${REDIS_PASSWORD:?set it in .env}
    depends_on:
      migrate: {condition: service_completed_successfully}
      redis: {condition: service_healthy}
    ports: ["127.0.0.1:5101:5100", "127.0.0.1:5201:5200"]
    healthcheck:
      <<: *probe
      test: [CMD, /app/services/Acquisition/Congener.Acquisition, --probe]

  integration:
    <<: *service
    command: [/app/services/Integration/Congener.Integration]
    environment: *settings
    ports: ["127.0.0.1:5102:5100", "127.0.0.1:5202:5200"]
    healthcheck:
      <<: *probe
      test: [CMD, /app/services/Integration/Congener.Integration, --probe]

  calibration:
    <<: *service
    command: [/app/services/Calibration/Congener.Calibration]
    environment: *settings
    ports: ["127.0.0.1:5103:5100", "127.0.0.1:5203:5200"]
    healthcheck:
      <<: *probe
      test: [CMD, /app/services/Calibration/Congener.Calibration, --probe]

  quantitation:
    <<: *service
    command: [/app/services/Quantitation/Congener.Quantitation]
    environment: *settings
    ports: ["127.0.0.1:5104:5100", "127.0.0.1:5204:5200"]
    healthcheck:
      <<: *probe
      test: [CMD, /app/services/Quantitation/Congener.Quantitation, --probe]

  compliance:
    <<: *service
    command: [/app/services/Compliance/Congener.Compliance]
    environment:
      <<: *settings
      CONGENER_PUBLISH_KEYS: ${PUBLISH_KEYS:-}
      CONGENER_PUBLISH_PUBSUB: ${PUBLISH_PUBSUB:-}
    ports: ["127.0.0.1:5105:5100", "127.0.0.1:5205:5200"]
    healthcheck:
      <<: *probe
      test: [CMD, /app/services/Compliance/Congener.Compliance, --probe]

  central:
    <<: *service
    command: [/app/services/CentralQc/Congener.CentralQc]
    environment:
      <<: *settings
      CONGENER_SUBSCRIBE_PUBSUB: approvals
    ports: ["127.0.0.1:5106:5100", "127.0.0.1:5206:5200"]
    healthcheck:
      <<: *probe
      test: [CMD, /app/services/CentralQc/Congener.CentralQc, --probe]

  # A sidecar shares its service's network, and listens on loopback alone.
  compliance-dapr:
    <<: *sidecar
    network_mode: service:compliance
    command: [./daprd, --app-id=compliance, --resources-path=/components, --dapr-listen-addresses=127.0.0.1, --max-body-size=32Mi]
    environment:
      REDIS_PASSWORD: ${REDIS_PASSWORD:?set it in .env}
    depends_on:
      redis: {condition: service_healthy}

  central-dapr:
    <<: *sidecar
    network_mode: service:central
    command:
      [./daprd, --app-id=central, --resources-path=/components, --dapr-listen-addresses=127.0.0.1, --max-body-size=32Mi,
        --app-protocol=grpc, --app-port=5100]
    environment:
      REDIS_PASSWORD: ${REDIS_PASSWORD:?set it in .env}
      APP_API_TOKEN: ${SIDECAR_KEY:-}
    depends_on:
      redis: {condition: service_healthy}
      central: {condition: service_healthy}

  console:
    <<: *service
    command: [/app/clients/Web/Congener.Web]
    environment:
      CONGENER_LISTEN: 0.0.0.0:5080
      CONGENER_PLAINTEXT: "true"
      CONGENER_SERVER: *addresses
    ports: ["127.0.0.1:5080:5080"]
    healthcheck:
      <<: *probe
      # The image has no curl.
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/5080 && printf 'GET /healthz HTTP/1.0\r\nHost:localhost\r\n\r\n' >&3 && grep -q ' 200 ' <&3

  # docker compose run --rm tool user add anna --role admin
  tool:
    <<: *congener
    profiles: [tool]
    entrypoint: [congener]
    environment: *store
    volumes: ["backups:/backups"]
    depends_on:
      migrate: {condition: service_completed_successfully}

volumes:
  store:
  broker:
  backups:
