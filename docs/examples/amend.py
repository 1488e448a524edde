#!/usr/bin/env python3
"""Sends one whole frame and two amendments, and keeps the gradient up to date from the deltas.

    amend.py [BOOTSTRAP_SERVER [SCHEMA_REGISTRY_URL]]
"""
from service import events, send

# A path of four vertices that rises. Then its last vertex sinks, and then its first has no data.
send("morse.simplices", "Simplices", simplices=[[0, 1], [1, 2], [2, 3]])
send("morse.seals", "ComplexSeal", simplexCount=3, frameCount=3, gradientDeltas=True)
send("morse.vertex-values", "VertexValues", frame=0, vertices=[0, 1, 2, 3], values=[1.0, 2.0, 3.0, 4.0])
send("morse.vertex-values", "VertexValues", frame=1, base=0, changeCount=1, vertices=[3], values=[0.0])
send("morse.vertex-values", "VertexValues", frame=2, base=1, changeCount=1, vertices=[0], values=[float("nan")])

arrows, chunks, summaries = set(), [], []
for topic, event in events("morse.gradients", "morse.summaries"):
    (summaries if topic == "morse.summaries" else chunks).append(event)
    # Each topic is in order, and a summary says how many of the chunks are its frame's.
    while summaries and len(chunks) >= summaries[0]["chunks"]:
        summary = summaries.pop(0)
        own, chunks = chunks[:summary["chunks"]], chunks[summary["chunks"]:]
        if not own or own[0]["base"] is None:
            arrows.clear()
        new = {tuple(arrow) for chunk in own for arrow in chunk["heads"]}
        gone = {tuple(arrow) for chunk in own for arrow in chunk["removed"]}
        arrows = arrows - gone | new
        print(f"frame {summary['frame']}: {len(new)} new, {len(gone)} gone: {sorted(arrows)}")
        if summary["frame"] == 2:
            raise SystemExit
