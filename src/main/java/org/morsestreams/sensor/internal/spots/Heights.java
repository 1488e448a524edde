package org.morsestreams.sensor.internal.spots;

/** One frame as heights above its median. */
final class Heights {
    /** Heights are cut off here, so that their sums and differences stay finite. */
    private static final double HIGHEST = Double.MAX_VALUE / 4;

    private final double[] values;
    private final double[] heights;

    Heights(Space space, Graph graph, SpotRule rule, double[] values) {
        this.values = values;
        double[] levels = rule.detrend() ? Trend.removed(space, graph, values, rule.threshold()) : values;
        double median = Median.of(levels);
        heights = new double[values.length];
        boolean hasGaps = false;
        for (int vertex = 0; vertex < heights.length; vertex++) {
            double height = levels[vertex] - median;
            heights[vertex] = Math.abs(height) > HIGHEST ? Math.copySign(HIGHEST, height) : height;
            hasGaps |= Double.isNaN(height);
        }
        for (int vertex = 0; hasGaps && vertex < heights.length; vertex++) {
            if (!isLive(vertex)) {
                heights[vertex] = standIn(graph, vertex);
            }
        }
    }

    /**
     * A silent vertex of a given mesh is no valley, and must not cut a spot in two. It gets the mean of its live
     * neighbours, a hair nearer the median so that it is never a peak itself.
     */
    private double standIn(Graph graph, int vertex) {
        double mean = 0;
        int count = 0;
        for (int slot = graph.first(vertex); slot < graph.end(vertex); slot++) {
            if (isLive(graph.neighbour(slot))) {
                mean += (heights[graph.neighbour(slot)] - mean) / ++count;
            }
        }
        return Math.nextAfter(mean, 0);
    }

    boolean isLive(int vertex) {
        return !Double.isNaN(values[vertex]);
    }

    /** The reading as it came. */
    double value(int vertex) {
        return values[vertex] + 0.0;
    }

    /** How far a vertex lies above the median, or for a cold spot below it. */
    double height(Kind kind, int vertex) {
        return kind.sign * heights[vertex];
    }
}
