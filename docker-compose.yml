# Kafka, Confluent Schema Registry and the service on one machine, for trying it out. See docs/operations.md.
# Nothing here asks for a login, so every port is published on loopback only.
services:
  kafka:
    image: apache/kafka:4.4.0
    # The image's own command, after a step that keeps a killed broker from losing transaction markers.
    command: [bash, /kafka-start.sh, /etc/kafka/docker/run]
    stop_grace_period: 40s
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,CONTAINERS://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,CONTAINERS://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,CONTAINERS:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # A topic made on demand would have one partition, and the input topics must all have the same number.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes:
      - kafka:/var/lib/kafka/data
      - ./deploy/kafka-start.sh:/kafka-start.sh:ro
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      timeout: 20s
      retries: 12

  registry:
    image: confluentinc/cp-schema-registry:8.0.0
    depends_on:
      kafka:
        condition: service_healthy
    ports:
      - "127.0.0.1:8081:8081"
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1

  morse:
    build:
      context: .
      dockerfile: deploy/Dockerfile
    depends_on:
      kafka:
        condition: service_healthy
      registry:
        condition: service_started
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      MORSE_BOOTSTRAP_SERVERS: kafka:19092
      MORSE_SCHEMA_REGISTRY_URL: http://registry:8081
      MORSE_GROUP_INSTANCE_ID: morse
      # Without a token only health and metrics are served.
      MORSE_HTTP_TOKEN: ${MORSE_HTTP_TOKEN:-}
    volumes:
      - state:/var/lib/morse
    mem_limit: 2g
    stop_grace_period: 40s
    restart: unless-stopped

volumes:
  kafka:
  state:
