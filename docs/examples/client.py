#!/usr/bin/env python3
"""Sends a small mesh to a running service and prints its critical cells.

    client.py [BOOTSTRAP_SERVER [SCHEMA_REGISTRY_URL]]
"""
from service import events, send

# A strip of four triangles, with a hollow at each end.
triangles = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 5]]
send("morse.simplices", "Simplices", simplices=triangles)
send("morse.vertex-values", "VertexValues", vertices=[0, 1, 2, 3, 4, 5], values=[1.0, 4.0, 7.0, 6.0, 8.0, 2.0])
send("morse.seals", "ComplexSeal", simplexCount=len(triangles), frameCount=1, persistence=0.5)

cells, summary = [], None
for topic, event in events("morse.critical-cells", "morse.summaries"):
    if topic == "morse.summaries":
        summary = event
    else:
        cells.append(event)
    # Nothing orders records across topics, so the summary's counts tell when the frame is whole.
    if summary and len(cells) == sum(summary["critical"]):
        break

print(f"cells {summary['cells']}, Betti numbers {summary['betti']}")
for cell in cells:
    lasts = "essential" if cell["essential"] else f"persistence {cell['persistence']}"
    print(f"critical {cell['vertices']}: value {cell['value']}, {lasts}")
