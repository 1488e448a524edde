package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;

/**
 * The long edges that must stay, because they join groups of sensors that the short ones leave apart. Each pair of
 * groups keeps its shortest edge at most. That gives a minimum spanning tree, and the few more edges that make a
 * cluster of sensors the neighbour of all the clusters around it.
 */
final class Bridges {
    /** Two groups are neighbours unless a way round has only steps this many times shorter. */
    private static final double SHORTER_WAY_ROUND = 1.5;

    /** A look for a way round gives up after this many edges, and leaves it to a pass over the whole graph. */
    private static final int NEARBY_EDGES = 600;

    private final Nodes nodes;
    private final Graph pruned;

    private Bridges(Nodes nodes, Graph pruned) {
        this.nodes = nodes;
        this.pruned = pruned;
    }

    /** The ends of those among the dropped edges that must come back. {@code pruned} is {@code whole} without them. */
    static IntArrayList among(IntArrayList dropped, Nodes nodes, Graph whole, Graph pruned) {
        Bridges bridges = new Bridges(nodes, pruned);
        for (int i = 0; i < dropped.size(); i += 2) {
            int from = dropped.get(i);
            int to = dropped.get(i + 1);
            if (!bridges.isLongestOfATriangle(whole, from, to) && !bridges.hasWayRoundNearby(from, to)) {
                return bridges.find(dropped);
            }
        }
        return new IntArrayList();
    }

    /** Such an edge is in no minimum spanning tree. */
    private boolean isLongestOfATriangle(Graph whole, int from, int to) {
        if ((long) whole.degree(from) * whole.degree(to) > NEARBY_EDGES) {
            return false;
        }
        double chord = nodes.squaredChord(from, to);
        for (int slot = whole.first(from); slot < whole.end(from); slot++) {
            int apex = whole.neighbour(slot);
            for (int back = whole.first(to); back < whole.end(to); back++) {
                if (whole.neighbour(back) == apex
                        && nodes.squaredChord(from, apex) < chord
                        && nodes.squaredChord(to, apex) < chord) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean hasWayRoundNearby(int from, int to) {
        IntArrayList found = IntArrayList.from(from);
        IntHashSet known = IntHashSet.from(from);
        for (int next = 0, left = NEARBY_EDGES; next < found.size() && !known.contains(to); next++) {
            int node = found.get(next);
            for (int slot = pruned.first(node); slot < pruned.end(node) && left-- > 0; slot++) {
                if (known.add(pruned.neighbour(slot))) {
                    found.add(pruned.neighbour(slot));
                }
            }
        }
        return known.contains(to);
    }

    private IntArrayList find(IntArrayList dropped) {
        int[] groups = groups();
        IntArrayList between = new IntArrayList();
        for (int i = 0; i < dropped.size(); i += 2) {
            if (root(groups, dropped.get(i)) != root(groups, dropped.get(i + 1))) {
                between.add(dropped.get(i), dropped.get(i + 1));
            }
        }
        double[] chords = new double[between.size() / 2];
        Arrays.setAll(chords, edge -> nodes.squaredChord(between.get(2 * edge), between.get(2 * edge + 1)));
        int[] shortestFirst = IndirectSort.mergesort(0, chords.length, (a, b) -> Double.compare(chords[a], chords[b]));
        int[] byShorterSteps = groups.clone();
        LongHashSet pairs = new LongHashSet();
        IntArrayList bridges = new IntArrayList();
        int shorter = 0;
        for (int edge : shortestFirst) {
            while (chords[shortestFirst[shorter]] * SHORTER_WAY_ROUND * SHORTER_WAY_ROUND < chords[edge]) {
                int step = shortestFirst[shorter++];
                join(byShorterSteps, between.get(2 * step), between.get(2 * step + 1));
            }
            int from = between.get(2 * edge);
            int to = between.get(2 * edge + 1);
            long one = root(groups, from);
            long other = root(groups, to);
            if (root(byShorterSteps, from) != root(byShorterSteps, to)
                    && pairs.add(Math.min(one, other) * groups.length + Math.max(one, other))) {
                bridges.add(from, to);
            }
        }
        return bridges;
    }

    private int[] groups() {
        int[] groups = new int[pruned.size()];
        Arrays.setAll(groups, node -> node);
        for (int node = 0; node < groups.length; node++) {
            for (int slot = pruned.first(node); slot < pruned.end(node); slot++) {
                if (groups[pruned.neighbour(slot)] != groups[node]) {
                    join(groups, node, pruned.neighbour(slot));
                }
            }
        }
        return groups;
    }

    private static void join(int[] groups, int one, int other) {
        int a = root(groups, one);
        int b = root(groups, other);
        int eldest = Math.min(a, b);
        groups[Math.max(a, b)] = eldest;
        groups[one] = eldest;
        groups[other] = eldest;
    }

    private static int root(int[] groups, int start) {
        int node = start;
        while (groups[node] != node) {
            groups[node] = groups[groups[node]];
            node = groups[node];
        }
        return node;
    }
}
