# A whole grid on one machine. Build the images first, with deploy/build-images.
name: qgrid

x-client: &client
  read_only: true
  cap_drop: [ALL]
  security_opt: [no-new-privileges]
  depends_on:
    kafka:
      condition: service_healthy
  environment: &environment
    QGRID_BOOTSTRAP_SERVERS: kafka:19092

x-solver: &solver
  <<: *client
  restart: unless-stopped
  environment:
    <<: *environment
    QGRID_THREADS: ${QGRID_THREADS:-2}
  # Not tmpfs: libraries are loaded from the first, and the crash journal in the second has to outlive a restart.
  volumes: [/tmp, /data]

services:
  kafka:
    image: ${QGRID_KAFKA_IMAGE:-docker.io/apache/kafka:4.1.2}
    restart: unless-stopped
    ports: ["127.0.0.1:${QGRID_KAFKA_PORT:-9092}:9092"]
    environment:
      CLUSTER_ID: cWdyaWQtY29tcG9zZS0wMQ
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,GRID://:19092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:${QGRID_KAFKA_PORT:-9092},GRID://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,GRID:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: GRID
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: 1
      # 100 years. Were a stopped solver's offsets to expire, it would do every job in its topic again.
      KAFKA_OFFSETS_RETENTION_MINUTES: 52560000
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/19092"]
      interval: 2s
      retries: 60

  aggregator:
    <<: *client
    image: localhost/qgrid/aggregator:0.1.0
    restart: unless-stopped
    mem_limit: 1280m
    ports: ["127.0.0.1:${QGRID_PORT:-8080}:8080"]
    environment:
      <<: *environment
      QGRID_TOKEN: ${QGRID_TOKEN:?choose a token for the dashboard, and export it as QGRID_TOKEN}
    volumes: [/tmp, "aggregator:/data"]

  classical:
    <<: *solver
    image: localhost/qgrid/classical:0.1.0
    mem_limit: 2g

  annealer:
    <<: *solver
    image: localhost/qgrid/annealer:0.1.0
    mem_limit: 1g

  qaoa:
    <<: *solver
    image: localhost/qgrid/qaoa:0.1.0
    # 2g holds 27 qubits, and each doubling one more.
    mem_limit: 2g

  ocean:
    <<: *solver
    image: localhost/qgrid/python:0.1.0
    command: [ocean]
    mem_limit: 1g

  qiskit:
    <<: *solver
    image: localhost/qgrid/python:0.1.0
    command: [qiskit]
    mem_limit: 2g

  producer:
    <<: *client
    image: localhost/qgrid/producer:0.1.0
    profiles: [submit]
    mem_limit: 1g
    working_dir: /experiment
    volumes: [/tmp]

volumes:
  kafka:
  aggregator:
