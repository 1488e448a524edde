package org.morsestreams.sensor.internal.spots;

import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.internal.KeyOrder;
import org.morsestreams.persistence.internal.Catchments;

/** One frame as heights above its median. */
final class Heights {
    /** Heights are cut off here, so that their sums and differences stay finite. */
    private static final double HIGHEST = Double.MAX_VALUE / 4;

    private final Nodes nodes;
    private final Graph graph;
    private final SpotRule rule;
    private final double[] values;
    private final double[] heights;
    private @Nullable Catchments basins;

    /** {@code byVertex} has a value for each of the space's vertices. All else here is by node. */
    Heights(Neighbourhood neighbourhood, SpotRule rule, double[] byVertex) {
        this.nodes = neighbourhood.nodes();
        this.rule = rule;
        values = new double[nodes.size()];
        for (int node = 0; node < values.length; node++) {
            values[node] = byVertex[nodes.vertex(node)];
        }
        double[] levels =
                rule.detrend() ? Trend.removed(nodes, neighbourhood.graph(), values, rule.threshold()) : values;
        double median = Median.of(levels);
        heights = new double[values.length];
        boolean hasGaps = false;
        for (int node = 0; node < heights.length; node++) {
            double height = levels[node] - median;
            heights[node] = Math.abs(height) > HIGHEST ? Math.copySign(HIGHEST, height) : height;
            hasGaps |= Double.isNaN(height);
        }
        graph = neighbourhood.graphFor(heights, rule.followedAbove());
        for (int node = 0; hasGaps && node < heights.length; node++) {
            if (!isLive(node)) {
                heights[node] = standIn(node);
            }
        }
    }

    /**
     * A silent vertex of a given mesh is no valley, and must not cut a spot in two. It gets the mean of its live
     * neighbours, a hair nearer the median so that it is never a peak itself.
     */
    private double standIn(int node) {
        double mean = 0;
        int count = 0;
        for (int slot = graph.first(node); slot < graph.end(node); slot++) {
            if (isLive(graph.neighbour(slot))) {
                mean += (heights[graph.neighbour(slot)] - mean) / ++count;
            }
        }
        return Math.nextAfter(mean, 0);
    }

    /** The basins of the peaks above the median and the pits below it. No saddle beyond the median counts. */
    Catchments basins() {
        if (basins == null) {
            // In the order of the ids, which decides between equal values as it does for features.
            long[] keys = new long[heights.length];
            for (int node = 0; node < keys.length; node++) {
                keys[nodes.place(node)] = KeyOrder.keyOf(heights[node]);
            }
            int[] rankAtPlace = KeyOrder.ranks(keys);
            int[] ranks = new int[keys.length];
            for (int node = 0; node < ranks.length; node++) {
                ranks[node] = rankAtPlace[nodes.place(node)];
            }
            basins = graph.basins(ranks, heights, rule.followedAbove());
        }
        return basins;
    }

    /** Which sensors are neighbours in this frame. */
    Graph graph() {
        return graph;
    }

    boolean risesAbove(Kind kind, double least) {
        for (int node = 0; node < heights.length; node++) {
            if (height(kind, node) > least) {
                return true;
            }
        }
        return false;
    }

    boolean isLive(int node) {
        return !Double.isNaN(values[node]);
    }

    /** The reading as it came. */
    double value(int node) {
        return values[node] + 0.0;
    }

    /** How far a node lies above the median, or for a cold spot below it. */
    double height(Kind kind, int node) {
        return kind.sign * heights[node];
    }
}
