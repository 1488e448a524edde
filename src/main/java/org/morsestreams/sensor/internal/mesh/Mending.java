package org.morsestreams.sensor.internal.mesh;

import com.carrotsearch.hppc.IntArrayList;
import org.morsestreams.complex.internal.Rings;

/**
 * A Delaunay triangulation with some points taken out. The hole that a point leaves is the polygon of its ring, and
 * only the rings of that polygon's corners change. Those are written anew, and the original is left as it is.
 */
final class Mending {
    /** A corner's diagonals are the bits of a long. A larger hole is rare, and would take quadratic time. */
    private static final int LARGEST_HOLE = Long.SIZE;

    /** Beyond this many rewritten entries for each original one, triangulating afresh is quicker. */
    private static final int MOST_REWRITING = 3;

    private final Points points;
    private final Rings original;

    /** Each rewritten ring's length, then its entries. */
    private final IntArrayList rewritten = IntArrayList.from(0);

    /** Where each point's ring starts in {@link #rewritten}; 0 if it is the original one. */
    private final int[] rewrittenAt;

    private final int[] hole = new int[LARGEST_HOLE];
    private final long[] diagonals = new long[LARGEST_HOLE];

    Mending(Points points, Rings original) {
        this.points = points;
        this.original = original;
        this.rewrittenAt = new int[original.size()];
    }

    /** Takes points out, which must not leave the rest in a line. Returns false if it gave up. */
    boolean remove(int[] alongCurve) {
        for (int point : Rounds.of(alongCurve)) {
            int corners = length(point);
            if (corners > LARGEST_HOLE || rewritten.size() > (long) MOST_REWRITING * original.places()) {
                return false;
            }
            for (int i = 0; i < corners; i++) {
                hole[i] = entry(point, i);
                diagonals[i] = 0;
            }
            fill(0, corners - 1);
            for (int i = 0; i < corners; i++) {
                if (hole[i] != points.infinity()) {
                    rewrite(i, corners, point);
                }
            }
        }
        return true;
    }

    private int length(int point) {
        int at = rewrittenAt[point];
        return at == 0 ? original.end(point) - original.start(point) : rewritten.buffer[at];
    }

    private int entry(int point, int index) {
        int at = rewrittenAt[point];
        return at == 0 ? original.at(original.start(point) + index) : rewritten.buffer[at + 1 + index];
    }

    /** Triangulates the corners from one to another, which an edge joins already. */
    private void fill(int first, int last) {
        int apex = last - first == 2 ? first + 1 : apex(first, last);
        if (apex - first > 1) {
            addDiagonal(first, apex);
        }
        if (last - apex > 1) {
            addDiagonal(apex, last);
        }
    }

    private void addDiagonal(int first, int last) {
        diagonals[first] |= 1L << last;
        diagonals[last] |= 1L << first;
        fill(first, last);
    }

    /** Of the corners on the inner side of the edge, the one whose circle holds no other; failing any, infinity. */
    private int apex(int first, int last) {
        int from = hole[last];
        int to = hole[first];
        boolean finite = Math.max(from, to) != points.infinity();
        int apex = -1;
        int atInfinity = -1;
        for (int i = first + 1; i < last; i++) {
            if (hole[i] == points.infinity()) {
                atInfinity = i;
            } else if ((!finite || points.turn(from, to, hole[i]) > 0)
                    && (apex < 0 || points.isInCircle(from, to, hole[apex], hole[i]))) {
                apex = i;
            }
        }
        return apex < 0 ? atInfinity : apex;
    }

    /** In a corner's ring the diagonals take the place of the point, in the order of the hole from that corner on. */
    private void rewrite(int corner, int corners, int removed) {
        int point = hole[corner];
        int length = length(point);
        int at = rewritten.size();
        rewritten.ensureCapacity(at + length + corners);
        int[] out = rewritten.buffer;
        int end = at + 1;
        for (int i = 0; i < length; i++) {
            int neighbour = entry(point, i);
            if (neighbour != removed) {
                out[end++] = neighbour;
                continue;
            }
            for (long left = Long.rotateRight(diagonals[corner], corner); left != 0; left &= left - 1) {
                out[end++] = hole[(corner + Long.numberOfTrailingZeros(left)) % Long.SIZE];
            }
        }
        out[at] = end - at - 1;
        rewritten.elementsCount = end;
        rewrittenAt[point] = at;
    }

    /**
     * The rings as they are now, for nodes that are numbered anew.
     *
     * @param pointOfNode the point whose ring each node has, or infinity for none
     * @param nodeOfPoint the node for each point that is left, and the new gap for infinity
     */
    Rings renumbered(int[] pointOfNode, int[] nodeOfPoint) {
        int[] starts = new int[pointOfNode.length + 1];
        for (int node = 0; node < pointOfNode.length; node++) {
            int point = pointOfNode[node];
            starts[node + 1] = starts[node] + (point == points.infinity() ? 1 : length(point));
        }
        int[] entries = new int[starts[pointOfNode.length]];
        for (int node = 0; node < pointOfNode.length; ) {
            node = copyFrom(node, pointOfNode, starts, entries);
        }
        for (int place = 0; place < entries.length; place++) {
            entries[place] = nodeOfPoint[entries[place]];
        }
        return new Rings(starts, entries);
    }

    /** Copies one ring, or a whole run of original ones. Returns the node after the last. */
    private int copyFrom(int node, int[] pointOfNode, int[] starts, int[] entries) {
        int point = pointOfNode[node];
        int end = node + 1;
        if (point == points.infinity()) {
            entries[starts[node]] = point;
        } else if (rewrittenAt[point] != 0) {
            System.arraycopy(rewritten.buffer, rewrittenAt[point] + 1, entries, starts[node], length(point));
        } else {
            for (int next = point + 1;
                    end < pointOfNode.length
                            && next < points.infinity()
                            && pointOfNode[end] == next
                            && rewrittenAt[next] == 0;
                    next++) {
                end++;
            }
            original.copy(original.start(point), entries, starts[node], starts[end] - starts[node]);
        }
        return end;
    }
}
