#!/usr/bin/env bash
# Starts the one-node Kafka of docker-compose.yml: kafka-start.sh COMMAND...
#
# After a kill, a node of Kafka 4.3 or 4.4 that is both broker and controller can lose transaction markers: see
# docs/brokers.md. So its controller first runs alone, until it has fenced the killed broker.
set -euo pipefail

# The controller logs each change of a registration, also those that it reads back from its log.
is_fenced() {
  cat "$work"/*.log >"$work/all"
  grep -q 'Becoming the active controller' "$work/all" &&
    ! grep -oE 'Replayed .*(RegisterBroker|BrokerRegistrationChange)Record\(.*fenced=(true|false|1|-1)' "$work/all" |
      tail -n 1 | grep -qE 'fenced=(false|-1)$'
}

fence_killed_broker() {
  work=$(mktemp -d)
  cat >"$work/controller.properties" <<END
process.roles=controller
node.id=$KAFKA_NODE_ID
log.dirs=$KAFKA_LOG_DIRS
listeners=CONTROLLER://${KAFKA_CONTROLLER_QUORUM_VOTERS#*@}
controller.listener.names=CONTROLLER
controller.quorum.voters=$KAFKA_CONTROLLER_QUORUM_VOTERS
broker.session.timeout.ms=1000
broker.heartbeat.interval.ms=200
END
  touch "$work/output.log"
  LOG_DIR=$work "${KAFKA_HOME:-/opt/kafka}/bin/kafka-server-start.sh" "$work/controller.properties" \
    >"$work/output.log" 2>&1 &
  controller=$!
  SECONDS=0
  until is_fenced || ! kill -0 "$controller" 2>/dev/null || [ "$SECONDS" -gt 180 ]; do
    sleep 1
  done
  # The fence is logged just before it is written.
  sleep 1
  kill "$controller" 2>/dev/null || true
  wait "$controller" || true
  if is_fenced; then
    echo "kafka-start: the killed broker is fenced"
  else
    tail -n 20 "$work/output.log"
    echo "kafka-start: saw no fence, so this start can lose transaction markers"
  fi
  rm -rf "$work"
}

if [ -f "$KAFKA_LOG_DIRS/meta.properties" ] && [ ! -f "$KAFKA_LOG_DIRS/.kafka_cleanshutdown" ]; then
  fence_killed_broker
fi
exec "$@"
