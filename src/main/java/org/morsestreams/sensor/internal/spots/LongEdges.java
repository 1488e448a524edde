package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;

/**
 * Finds the Delaunay edges that join no real neighbours: the slivers along a rim, and the edges across a yard. They
 * would make one spot of two that lie far apart. What was connected stays so.
 */
final class LongEdges {
    /** The spacing at a sensor is the distance to this many others. Fewer would take a close pair for the spacing. */
    private static final int NEAREST = 4;

    /** An edge is long if it is over this many spacings at both ends. */
    private static final double LONG = 2;

    /** Rows of sensors, or columns through the floors of a building, are neighbours up to this many spacings apart. */
    private static final double WIDEST_AISLE = 5;

    /** The cosine of 25 degrees: a sensor is in a row if its nearest lie within that angle of one line. */
    private static final double ALONG = 0.9;

    /** The cosine of 60 degrees: an edge at a greater angle leaves the row, and is no sliver beside it. */
    private static final double ACROSS = 0.5;

    /** Two groups of sensors are neighbours unless a way round has only steps this many times shorter. */
    private static final double SHORTER_WAY_ROUND = 1.5;

    private final Nodes nodes;
    private final Graph graph;

    /** Squared. 0 until it is asked for, and infinite at a sensor that has no long edge. */
    private final double[] spacings;

    private final int[] nearest = new int[NEAREST];
    private final double[] nearestChords = new double[NEAREST];

    LongEdges(Nodes nodes, Graph delaunay) {
        this.nodes = nodes;
        this.graph = delaunay;
        this.spacings = new double[delaunay.size()];
    }

    /** The ends of the edges to leave out. */
    IntArrayList find() {
        IntArrayList dropped = new IntArrayList();
        int[] groups = new int[graph.size()];
        Arrays.setAll(groups, node -> node);
        for (int from = 0; from < graph.size(); from++) {
            for (int slot = graph.first(from); slot < graph.end(from); slot++) {
                int to = graph.neighbour(slot);
                if (to < from && isLong(from, to)) {
                    dropped.add(from, to);
                } else if (to < from && groups[to] != groups[from]) {
                    join(groups, from, to);
                }
            }
        }
        return withoutBridges(dropped, groups);
    }

    private boolean isLong(int from, int to) {
        return isOver(LONG, to, from) && isOver(LONG, from, to) && !(crossesAisle(from, to) && crossesAisle(to, from));
    }

    private boolean isOver(double spacingsLong, int from, int to) {
        if (spacings[from] == 0) {
            spacings[from] = findNearest(from);
        }
        return spacings[from] < Double.POSITIVE_INFINITY
                && nodes.squaredChord(from, to) > spacingsLong * spacingsLong * spacings[from];
    }

    /**
     * Fills in the nearest sensors and returns the squared distance to the last, looking no further than could make an
     * edge long. In a Delaunay mesh each next nearest is a neighbour of the sensor or of a nearer one.
     */
    private double findNearest(int sensor) {
        double longest = 0;
        double shortest = Double.POSITIVE_INFINITY;
        for (int slot = graph.first(sensor); slot < graph.end(sensor); slot++) {
            double chord = nodes.squaredChord(sensor, graph.neighbour(slot));
            longest = chord > longest ? chord : longest;
            shortest = chord < shortest ? chord : shortest;
        }
        if (longest <= LONG * LONG * shortest) {
            return Double.POSITIVE_INFINITY;
        }
        Arrays.fill(nearest, -1);
        Arrays.fill(nearestChords, longest / (LONG * LONG));
        for (int known = 0; known < NEAREST; known++) {
            int from = known == 0 ? sensor : nearest[known - 1];
            for (int slot = graph.first(from); slot < graph.end(from); slot++) {
                offer(sensor, graph.neighbour(slot), known);
            }
            if (nearest[known] < 0) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return nearestChords[NEAREST - 1];
    }

    private void offer(int sensor, int other, int known) {
        double chord = nodes.squaredChord(sensor, other);
        if (chord >= nearestChords[NEAREST - 1] || other == sensor) {
            return;
        }
        for (int held : nearest) {
            if (held == other) {
                return;
            }
        }
        int place = NEAREST - 1;
        for (; place > known && chord < nearestChords[place - 1]; place--) {
            nearest[place] = nearest[place - 1];
            nearestChords[place] = nearestChords[place - 1];
        }
        nearest[place] = other;
        nearestChords[place] = chord;
    }

    private boolean crossesAisle(int from, int to) {
        if (isOver(WIDEST_AISLE, from, to)) {
            return false;
        }
        findNearest(from);
        int along = nearest[NEAREST - 1];
        return cosine(from, along, to) < ACROSS
                && Arrays.stream(nearest).allMatch(other -> cosine(from, along, other) > ALONG);
    }

    /** Of the angle between two lines through a corner. */
    private double cosine(int corner, int one, int other) {
        double a = nodes.squaredChord(corner, one);
        double b = nodes.squaredChord(corner, other);
        return Math.abs(a + b - nodes.squaredChord(one, other)) / (2 * Math.sqrt(a * b));
    }

    /**
     * Spares the edges that join the groups which the short ones form, each pair by its shortest edge at most. That gives a minimum spanning
     * tree, and the few more edges that make clusters of sensors the neighbours of all the clusters around them.
     */
    private IntArrayList withoutBridges(IntArrayList dropped, int[] groups) {
        IntArrayList between = new IntArrayList();
        IntArrayList needless = new IntArrayList();
        for (int i = 0; i < dropped.size(); i += 2) {
            boolean isJoined = root(groups, dropped.get(i)) == root(groups, dropped.get(i + 1));
            (isJoined ? needless : between).add(dropped.get(i), dropped.get(i + 1));
        }
        double[] chords = new double[between.size() / 2];
        Arrays.setAll(chords, edge -> nodes.squaredChord(between.get(2 * edge), between.get(2 * edge + 1)));
        int[] shortestFirst = IndirectSort.mergesort(0, chords.length, (a, b) -> Double.compare(chords[a], chords[b]));
        int[] byShorterSteps = groups.clone();
        LongHashSet pairs = new LongHashSet();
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
            if (root(byShorterSteps, from) == root(byShorterSteps, to)
                    || !pairs.add(Math.min(one, other) * groups.length + Math.max(one, other))) {
                needless.add(from, to);
            }
        }
        return needless;
    }

    private static void join(int[] groups, int one, int other) {
        int a = root(groups, one);
        int b = root(groups, other);
        groups[Math.max(a, b)] = Math.min(a, b);
        groups[one] = Math.min(a, b);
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
