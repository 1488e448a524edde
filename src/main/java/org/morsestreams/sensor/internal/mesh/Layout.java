package org.morsestreams.sensor.internal.mesh;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.internal.KeyOrder;
import org.morsestreams.complex.internal.Rings;

/**
 * Sensors snapped to the points of one {@link Box} and put in order along a Z-curve, with the triangulation of all those
 * points. A frame's mesh is that triangulation, mended around the points where no sensor is live.
 */
final class Layout {
    private static final int NONE = -1;

    /** Mending is quicker than triangulating afresh while at most one point in this many is silent. */
    private static final int MENDED_UP_TO_ONE_IN = 5;

    private final Box box;

    /** Along the curve. Those at one point follow each other, ascending. */
    private final int[] sensors;

    private final int[] pointOfSensors;
    private final Points points;
    private @Nullable Rings whole;

    /**
     * A mesh whose nodes are the live sensors along the curve.
     *
     * @param sensors the sensor that each node is
     * @param looseEnds the two nodes of each edge that is in no ring
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Mesh(int[] sensors, Rings rings, int[] looseEnds) {}

    Layout(Surface surface, Box box, BitSet chosen) {
        this.box = box;
        int[] ascending = chosen.stream().toArray();
        int[] snapped = box.snap(surface, ascending);
        long[] keys = new long[ascending.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (spread(snapped[2 * i]) << 1 | spread(snapped[2 * i + 1])) ^ Long.MIN_VALUE;
        }
        int[] order = KeyOrder.ascending(keys);
        sensors = new int[order.length];
        pointOfSensors = new int[order.length];
        int[] distinct = new int[snapped.length];
        int end = 0;
        for (int i = 0; i < order.length; i++) {
            int x = snapped[2 * order[i]];
            int y = snapped[2 * order[i] + 1];
            if (end == 0 || x != distinct[end - 2] || y != distinct[end - 1]) {
                distinct[end++] = x;
                distinct[end++] = y;
            }
            sensors[i] = ascending[order[i]];
            pointOfSensors[i] = end / 2 - 1;
        }
        points = new Points(end == distinct.length ? distinct : Arrays.copyOf(distinct, end));
    }

    /** A coordinate, counted from the box's corner, with a zero before each of its bits. */
    private static long spread(int coordinate) {
        long bits = coordinate + (1L << Box.BITS);
        bits = (bits | bits << 16) & 0x0000_FFFF_0000_FFFFL;
        bits = (bits | bits << 8) & 0x00FF_00FF_00FF_00FFL;
        bits = (bits | bits << 4) & 0x0F0F_0F0F_0F0F_0F0FL;
        bits = (bits | bits << 2) & 0x3333_3333_3333_3333L;
        return (bits | bits << 1) & 0x5555_5555_5555_5555L;
    }

    Box box() {
        return box;
    }

    /** The mesh of some of the sensors. At each point the first live one takes the ring, and the others hang on it. */
    Mesh mesh(BitSet live) {
        int count = live.cardinality();
        int[] sensorOfNode = new int[count];
        int[] pointOfNode = new int[count];
        int[] nodeOfPoint = new int[points.infinity() + 1];
        Arrays.fill(nodeOfPoint, NONE);
        nodeOfPoint[points.infinity()] = count;
        IntArrayList looseEnds = new IntArrayList();
        for (int i = 0, node = 0; i < sensors.length; i++) {
            if (live.get(sensors[i])) {
                int point = pointOfSensors[i];
                if (nodeOfPoint[point] == NONE) {
                    nodeOfPoint[point] = node;
                    pointOfNode[node] = point;
                } else {
                    looseEnds.add(nodeOfPoint[point], node);
                    pointOfNode[node] = points.infinity();
                }
                sensorOfNode[node++] = sensors[i];
            }
        }
        int[] taken = new int[count - looseEnds.size() / 2];
        int[] silent = new int[points.infinity() - taken.length];
        split(nodeOfPoint, taken, silent);
        int[] path = Line.through(points, taken, point -> sensorOfNode[nodeOfPoint[point]]);
        if (path == null) {
            Rings rings = triangulate(taken, silent).renumbered(pointOfNode, nodeOfPoint);
            return new Mesh(sensorOfNode, rings, looseEnds.toArray());
        }
        for (int i = 1; i < path.length; i++) {
            looseEnds.add(nodeOfPoint[path[i - 1]], nodeOfPoint[path[i]]);
        }
        return new Mesh(sensorOfNode, Rings.ofLoneNodes(count), looseEnds.toArray());
    }

    private void split(int[] nodeOfPoint, int[] taken, int[] silent) {
        for (int point = 0, found = 0; point < points.infinity(); point++) {
            if (nodeOfPoint[point] == NONE) {
                silent[point - found] = point;
            } else {
                taken[found++] = point;
            }
        }
    }

    private Mending triangulate(int[] taken, int[] silent) {
        if (silent.length <= points.infinity() / MENDED_UP_TO_ONE_IN) {
            Mending mending = new Mending(points, whole());
            if (mending.remove(silent)) {
                return mending;
            }
        }
        return new Mending(points, Delaunay.of(points, taken));
    }

    private synchronized Rings whole() {
        if (whole == null) {
            int[] all = new int[points.infinity()];
            Arrays.setAll(all, point -> point);
            whole = Delaunay.of(points, all);
        }
        return whole;
    }
}
