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

    private final Space space;
    private final Graph graph;

    /** Squared. 0 until it is asked for, and infinite at a sensor that has no long edge. */
    private final double[] spacings;

    private final int[] nearest = new int[NEAREST];
    private final double[] nearestChords = new double[NEAREST];

    LongEdges(Space space, Graph delaunay) {
        this.space = space;
        this.graph = delaunay;
        this.spacings = new double[delaunay.vertexCount()];
    }

    /** The ends of the edges that stay, out of those of the whole graph. */
    IntArrayList without(IntArrayList ends) {
        IntArrayList kept = new IntArrayList(ends.size());
        IntArrayList dropped = new IntArrayList();
        for (int i = 0; i < ends.size(); i += 2) {
            int from = ends.get(i);
            int to = ends.get(i + 1);
            boolean isLong = isOver(LONG, from, to) && isOver(LONG, to, from);
            (isLong && !(crossesAisle(from, to) && crossesAisle(to, from)) ? dropped : kept).add(from, to);
        }
        if (!dropped.isEmpty()) {
            addBridges(kept, dropped);
        }
        return kept;
    }

    private boolean isOver(double spacingsLong, int from, int to) {
        if (spacings[from] == 0) {
            spacings[from] = findNearest(from);
        }
        return spacings[from] < Double.POSITIVE_INFINITY
                && space.squaredChord(from, to) > spacingsLong * spacingsLong * spacings[from];
    }

    /**
     * Fills in the nearest sensors and returns the squared distance to the last, looking no further than could make an
     * edge long. In a Delaunay mesh each next nearest is a neighbour of the sensor or of a nearer one.
     */
    private double findNearest(int sensor) {
        double longest = 0;
        for (int slot = graph.first(sensor); slot < graph.end(sensor); slot++) {
            longest = Math.max(longest, space.squaredChord(sensor, graph.neighbour(slot)));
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
        double chord = space.squaredChord(sensor, other);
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
        double a = space.squaredChord(corner, one);
        double b = space.squaredChord(corner, other);
        return Math.abs(a + b - space.squaredChord(one, other)) / (2 * Math.sqrt(a * b));
    }

    /**
     * Joins the groups that the kept edges form, each pair by its shortest edge at most. That gives a minimum spanning
     * tree, and the few more edges that make clusters of sensors the neighbours of all the clusters around them.
     */
    private void addBridges(IntArrayList kept, IntArrayList dropped) {
        int[] groups = new int[graph.vertexCount()];
        Arrays.setAll(groups, vertex -> vertex);
        for (int i = 0; i < kept.size(); i += 2) {
            join(groups, kept.get(i), kept.get(i + 1));
        }
        IntArrayList between = new IntArrayList();
        for (int i = 0; i < dropped.size(); i += 2) {
            if (root(groups, dropped.get(i)) != root(groups, dropped.get(i + 1))) {
                between.add(dropped.get(i), dropped.get(i + 1));
            }
        }
        double[] chords = new double[between.size() / 2];
        Arrays.setAll(chords, edge -> space.squaredChord(between.get(2 * edge), between.get(2 * edge + 1)));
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
            if (root(byShorterSteps, from) != root(byShorterSteps, to)
                    && pairs.add(Math.min(one, other) * groups.length + Math.max(one, other))) {
                kept.add(from, to);
            }
        }
    }

    private static void join(int[] groups, int one, int other) {
        int a = root(groups, one);
        int b = root(groups, other);
        groups[Math.max(a, b)] = Math.min(a, b);
    }

    private static int root(int[] groups, int start) {
        int vertex = start;
        while (groups[vertex] != vertex) {
            groups[vertex] = groups[groups[vertex]];
            vertex = groups[vertex];
        }
        return vertex;
    }
}
