"""What the examples share: writing and reading the records of one new complex.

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
complex_id = f"example-{uuid.uuid4().hex[:8]}"


def check(error, _message):
    if error:
        raise KafkaException(error)


def send(topic, record_type, **fields):
    schema = avro.load(SCHEMAS / f"{record_type}.avsc")
    # Avro's Python writer does not fill in the defaults.
    defaults = {field.name: field.default for field in schema.fields if field.has_default}
    value = codec.encode_record_with_schema(topic, schema, {**defaults, "complexId": complex_id, **fields})
    producer.produce(topic, value, key=complex_id, on_delivery=check)
    if producer.flush(30):
        sys.exit(f"no answer from Kafka at {brokers}")


def events(*topics):
    """Yields each event of the complex with its topic. A rejection ends the program, as do two minutes."""
    consumer = Consumer({
        "bootstrap.servers": brokers,
        "group.id": complex_id,
        "auto.offset.reset": "earliest",
        "enable.auto.commit": False,
        "isolation.level": "read_committed",
    })
    consumer.subscribe([*topics, "morse.rejections"])
    deadline = time.monotonic() + 120
    try:
        while time.monotonic() < deadline:
            message = consumer.poll(1)
            if message is None:
                continue
            check(message.error(), message)
            if message.key() != complex_id.encode():
                continue
            event = codec.decode_message(message.value())
            if message.topic() == "morse.rejections":
                sys.exit(f"{event['code']}: {event['message']}")
            yield message.topic(), event
    finally:
        consumer.close()
    sys.exit("no result came; is the service running?")
