#!/usr/bin/env python3
"""Sends a small mesh to a running service and prints its critical cells.

    client.py [BOOTSTRAP_SERVER [SCHEMA_REGISTRY_URL]]

Needs Confluent's client: Debian's python3-confluent-kafka, python3-avro and python3-requests.
"""
import sys
import time
import uuid
from pathlib import Path

from confluent_kafka import Consumer, KafkaException, Producer, avro
from confluent_kafka.avro.serializer.message_serializer import MessageSerializer

SCHEMAS = Path(__file__).resolve().parents[2] / "schemas"
brokers = sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092"
registry = sys.argv[2] if len(sys.argv) > 2 else "http://127.0.0.1:8081"
codec = MessageSerializer(avro.CachedSchemaRegistryClient({"url": registry}))
producer = Producer({"bootstrap.servers": brokers, "enable.idempotence": True})
complex_id = f"strip-{uuid.uuid4().hex[:8]}"


def check(error, _message):
    if error:
        raise KafkaException(error)


def send(topic, record_type, **fields):
    schema = avro.load(SCHEMAS / f"{record_type}.avsc")
    # Avro's Python writer does not fill in the defaults.
    defaults = {field.name: field.default for field in schema.fields if field.has_default}
    value = codec.encode_record_with_schema(topic, schema, {**defaults, "complexId": complex_id, **fields})
    producer.produce(topic, value, key=complex_id, on_delivery=check)


# A strip of four triangles, with a hollow at each end.
triangles = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]
send("morse.simplices", "Simplices", simplices=triangles)
send("morse.vertex-values", "VertexValues", vertices=[0, 1, 2, 3, 4, 5], values=[1.0, 4.0, 7.0, 6.0, 8.0, 2.0])
send("morse.seals", "ComplexSeal", simplexCount=len(triangles), frameCount=1, persistence=0.5)
if producer.flush(30):
    sys.exit(f"no answer from Kafka at {brokers}")

consumer = Consumer({
    "bootstrap.servers": brokers,
    "group.id": complex_id,
    "auto.offset.reset": "earliest",
    "enable.auto.commit": False,
    "isolation.level": "read_committed",
})
consumer.subscribe(["morse.critical-cells", "morse.summaries", "morse.rejections"])
cells, summary = [], None
deadline = time.monotonic() + 120
try:
    # Nothing orders records across topics, so the summary's counts tell when the frame is whole.
    while summary is None or len(cells) < sum(summary["critical"]):
        if time.monotonic() > deadline:
            sys.exit("no result came; is the service running?")
        message = consumer.poll(1)
        if message is None:
            continue
        check(message.error(), message)
        if message.key() != complex_id.encode():
            continue
        event = codec.decode_message(message.value())
        if message.topic() == "morse.rejections":
            sys.exit(f"{event['code']}: {event['message']}")
        elif message.topic() == "morse.summaries":
            summary = event
        else:
            cells.append(event)
finally:
    consumer.close()

print(f"cells {summary['cells']}, Betti numbers {summary['betti']}")
for cell in cells:
    lasts = "essential" if cell["essential"] else f"persistence {cell['persistence']}"
    print(f"critical {cell['vertices']}: value {cell['value']}, {lasts}")
