#!/usr/bin/env python3
"""Registers a grid of thermometers, streams ten seconds of readings, and prints the hot spot that drifts across.

    sensor_feed.py [BOOTSTRAP_SERVER [SCHEMA_REGISTRY_URL]]

Needs Confluent's client: Debian's python3-confluent-kafka, python3-avro and python3-requests.
"""
import math
import sys
import time
import uuid
from datetime import datetime, timedelta, timezone
from pathlib import Path

from confluent_kafka import Consumer, KafkaException, Producer, avro
from confluent_kafka.avro.serializer.message_serializer import MessageSerializer

SCHEMAS = Path(__file__).resolve().parents[2] / "schemas"
SECONDS = 10
brokers = sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:9092"
registry = sys.argv[2] if len(sys.argv) > 2 else "http://127.0.0.1:8081"
codec = MessageSerializer(avro.CachedSchemaRegistryClient({"url": registry}))
producer = Producer({"bootstrap.servers": brokers, "enable.idempotence": True})
network = f"hall-{uuid.uuid4().hex[:8]}"
consumer = Consumer({
    "bootstrap.servers": brokers,
    "group.id": network,
    "auto.offset.reset": "earliest",
    "enable.auto.commit": False,
    "isolation.level": "read_committed",
})
consumer.subscribe(["morse.spots", "morse.rejections"])


def check(error, _message):
    if error:
        raise KafkaException(error)


def send(topic, record_type, **fields):
    schema = avro.load(SCHEMAS / f"{record_type}.avsc")
    # Avro's Python writer does not fill in the defaults.
    defaults = {field.name: field.default for field in schema.fields if field.has_default}
    value = codec.encode_record_with_schema(topic, schema, {**defaults, "complexId": network, **fields})
    producer.produce(topic, value, key=network, on_delivery=check)
    if producer.flush(30):
        sys.exit(f"no answer from Kafka at {brokers}")


def print_spots(seconds, last_frame):
    """Listens for that long, or until a spot of the last frame has come, and says whether it has."""
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        message = consumer.poll(0.05)
        if message is None:
            continue
        check(message.error(), message)
        if message.key() != network.encode():
            continue
        event = codec.decode_message(message.value())
        if message.topic() == "morse.rejections":
            print(f"{event['code']}: {event['message']}", file=sys.stderr)
        else:
            print("{frame} spot {spotId} {change} at {name}: {value:.1f}".format(**event))
            if event["frame"] == last_frame:
                return True
    return False


# Once: where the sensors are, and how their readings become frames. The service makes the mesh.
places = {f"x{x}-y{y}": [float(x), float(y)] for x in range(10) for y in range(5)}
sites = [{"id": number, "name": name, "position": at} for number, (name, at) in enumerate(places.items())]
windows = {"windowMs": 1000, "graceMs": 0, "holdMs": 5000, "idleMs": 3000,
           "aggregate": "MEAN", "meshing": "PLANAR", "maxEdge": None, "spatial": False}
spots = {"kinds": "HOT", "confirmFrames": 2, "gapFrames": 3, "reach": None, "detrend": False}
send("morse.simplices", "Simplices", sites=sites)
send("morse.seals", "ComplexSeal", simplexCount=0, siteCount=len(sites), sensors=windows,
     persistence=2.0, spots=spots, publishGradient=False)

# From then on: readings. Each closes the windows before its own, and idleMs closes the last.
start = datetime.now(timezone.utc).replace(microsecond=0)
last_frame = (int(start.timestamp()) + SECONDS - 1) * 1000
for second in range(SECONDS):
    send("morse.readings", "Readings", readings=[
        {"sensor": name, "time": start + timedelta(seconds=second),
         "value": 20 + 15 * math.exp(-math.dist(at, (second, 2)) ** 2 / 4)}
        for name, at in places.items()])
    finished = print_spots(1 if second < SECONDS - 1 else 120, last_frame)
consumer.close()
sys.exit(None if finished else "the last frame did not come; is the service running?")
