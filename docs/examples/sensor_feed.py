#!/usr/bin/env python3
"""Registers a grid of thermometers, streams ten seconds of readings, and prints the hot spot that drifts across.

    sensor_feed.py [BOOTSTRAP_SERVER [SCHEMA_REGISTRY_URL]]
"""
import math
import threading
import time
from datetime import datetime, timedelta, timezone

from service import events, send

SECONDS = 10

# Once: where the sensors are, and how their readings become frames. The service makes the mesh.
places = {f"x{x}-y{y}": [float(x), float(y)] for x in range(10) for y in range(5)}
sites = [{"id": number, "name": name, "position": at} for number, (name, at) in enumerate(places.items())]
windows = {"windowMs": 1000, "graceMs": 0, "holdMs": 5000, "idleMs": 3000,
           "aggregate": "MEAN", "meshing": "PLANAR", "maxEdge": None, "spatial": False}
spots = {"kinds": "HOT", "confirmFrames": 2, "gapFrames": 3, "reach": None, "detrend": False}
send("morse.simplices", "Simplices", sites=sites)
send("morse.seals", "ComplexSeal", simplexCount=0, siteCount=len(sites), sensors=windows,
     persistence=2.0, spots=spots, publishGradient=False)

start = datetime.now(timezone.utc).replace(microsecond=0)


def feed():
    """From then on: readings. Each closes the windows before its own, and idleMs closes the last."""
    for second in range(SECONDS):
        send("morse.readings", "Readings", readings=[
            {"sensor": name, "time": start + timedelta(seconds=second),
             "value": 20 + 15 * math.exp(-math.dist(at, (second, 2)) ** 2 / 4)}
            for name, at in places.items()])
        time.sleep(1)


threading.Thread(target=feed, daemon=True).start()
for _, spot in events("morse.spots"):
    print("{frame} spot {spotId} {change} at {name}: {value:.1f}".format(**spot), flush=True)
    if spot["frame"] == (int(start.timestamp()) + SECONDS - 1) * 1000:
        break
