package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * Finds the Delaunay edges that join no real neighbours: the slivers along a rim, and the edges across a yard. They
 * would make one spot of two that lie far apart.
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

    private final Nodes nodes;
    private final Graph graph;

    /** Squared. 0 until it is asked for, and infinite at a sensor with too few others in reach. */
    private final double[] spacings;

    private final int[] nearest = new int[NEAREST];
    private final double[] nearestChords = new double[NEAREST];

    LongEdges(Nodes nodes, Graph delaunay) {
        this.nodes = nodes;
        this.graph = delaunay;
        this.spacings = new double[delaunay.size()];
    }

    /**
     * For each of the space's vertices, a squared length up to which no edge of it is long. That still holds when some
     * of these sensors fall silent, and spares nearly every sensor the search for its nearest in every such frame.
     */
    double[] surelyShort() {
        double[] chords = new double[nodes.space().size()];
        for (int node = 0; node < graph.size(); node++) {
            chords[nodes.vertex(node)] = graph.degree(node) == 0 ? 0 : LONG * LONG * findNearest(node);
        }
        return chords;
    }

    /** The ends of the long edges, given what {@link #surelyShort} found among these sensors or more. */
    IntArrayList find(double[] surelyShort) {
        double[] bounds = new double[graph.size()];
        for (int node = 0; node < bounds.length; node++) {
            bounds[node] = surelyShort[nodes.vertex(node)];
        }
        IntArrayList found = new IntArrayList();
        for (int from = 0; from < graph.size(); from++) {
            for (int slot = graph.first(from), end = graph.end(from); slot < end; slot++) {
                int to = graph.neighbour(slot);
                double chord = nodes.squaredChord(from, to);
                if (chord > bounds[from] && chord > bounds[to] && to < from && isLong(from, to)) {
                    found.add(from, to);
                }
            }
        }
        return found;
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
     * Fills in the nearest sensors and returns the squared distance to the last.
     * In a Delaunay mesh each next nearest is a neighbour of the sensor or of a nearer one.
     */
    private double findNearest(int sensor) {
        Arrays.fill(nearest, -1);
        Arrays.fill(nearestChords, Double.POSITIVE_INFINITY);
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
        boolean crosses = cosine(from, along, to) < ACROSS;
        for (int i = 0; crosses && i < NEAREST; i++) {
            crosses = cosine(from, along, nearest[i]) > ALONG;
        }
        return crosses;
    }

    /** Of the angle between two lines through a corner. */
    private double cosine(int corner, int one, int other) {
        double a = nodes.squaredChord(corner, one);
        double b = nodes.squaredChord(corner, other);
        return Math.abs(a + b - nodes.squaredChord(one, other)) / (2 * Math.sqrt(a * b));
    }
}
