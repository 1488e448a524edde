package org.morsestreams.sensor.internal.mesh;

import com.carrotsearch.hppc.IntArrayList;
import org.morsestreams.complex.internal.Rings;

/** Takes the edges over a length out of a mesh, with their triangles. */
final class LongEdges {
    private final Surface surface;
    private final double maxEdge;
    private final Layout.Mesh mesh;

    /** Each node's three coordinates. The straight line between two settles all but the closest calls, and quickly. */
    private final double[] space;

    private final double shortSquare;
    private final double longSquare;

    LongEdges(Surface surface, double maxEdge, Layout.Mesh mesh) {
        this.surface = surface;
        this.maxEdge = maxEdge;
        this.mesh = mesh;
        int[] sensors = mesh.sensors();
        space = new double[3 * sensors.length];
        for (int node = 0; node < sensors.length; node++) {
            for (int axis = 0; axis < 3; axis++) {
                space[3 * node + axis] = surface.inSpace(sensors[node], axis);
            }
        }
        double[] chord = surface.chordBounds(maxEdge);
        shortSquare = chord[0] * chord[0];
        longSquare = chord[1] * chord[1];
    }

    Layout.Mesh cut() {
        IntArrayList looseEnds = new IntArrayList();
        int[] ends = mesh.looseEnds();
        for (int end = 0; end < ends.length; end += 2) {
            if (isKept(ends[end], ends[end + 1])) {
                looseEnds.add(ends[end], ends[end + 1]);
            }
        }
        return new Layout.Mesh(mesh.sensors(), cut(mesh.rings()), looseEnds.toArray());
    }

    private Rings cut(Rings rings) {
        int[] starts = new int[rings.size() + 1];
        IntArrayList entries = new IntArrayList(rings.places());
        for (int node = 0; node < rings.size(); node++) {
            boolean firstKept = isKept(node, rings.at(rings.start(node)));
            boolean kept = firstKept;
            for (int place = rings.start(node), end = rings.end(node); place < end; place++) {
                int next = rings.after(node, place);
                boolean nextKept = place + 1 == end ? firstKept : isKept(node, next);
                if (kept) {
                    entries.add(rings.at(place));
                    if (!nextKept || !isKept(rings.at(place), next)) {
                        entries.add(rings.gap());
                    }
                }
                kept = nextKept;
            }
            if (entries.size() == starts[node]) {
                entries.add(rings.gap());
            }
            starts[node + 1] = entries.size();
        }
        return new Rings(starts, entries.buffer);
    }

    private boolean isKept(int node, int other) {
        if (other == mesh.rings().gap()) {
            return false;
        }
        double dx = space[3 * node] - space[3 * other];
        double dy = space[3 * node + 1] - space[3 * other + 1];
        double dz = space[3 * node + 2] - space[3 * other + 2];
        double square = dx * dx + dy * dy + dz * dz;
        return square < shortSquare
                || (square <= longSquare && surface.distance(mesh.sensors()[node], mesh.sensors()[other]) <= maxEdge);
    }
}
