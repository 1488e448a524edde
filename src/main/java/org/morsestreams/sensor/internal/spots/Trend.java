package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The steady background of a frame: a plane, or a gentle curve where that accounts for all but the noise and the spots.
 */
final class Trend {
    /** More sensors than this would hardly move the fit. */
    private static final int MOST_SAMPLED = 1024;

    /** With fewer sensors for each of its terms, a curve could bend to fit a spot. */
    private static final int SENSORS_PER_CURVE_TERM = 12;

    /** A curve must leave at most this share of the scatter that the plane leaves. */
    private static final double CURVE_GAIN = 0.7;

    /** And at most this many times the scatter between neighbours. A broad spot leaves more, as it is no parabola. */
    private static final double CURVE_ROUGHNESS = 1.0;

    /** Scatter under this share of the threshold counts as none. */
    private static final double NEGLIGIBLE = 0.02;

    /** A slope is trusted as far as this many standard errors. */
    private static final double SURE = 4;

    private final Nodes nodes;
    private final double[] values;
    private final TrendAxes axes;
    private final RobustFit plane;
    private final double[] coefficients;
    private final double deviation;

    private Trend(Nodes nodes, Graph graph, TrendAxes axes, double[] values, double negligible) {
        this.nodes = nodes;
        this.values = values;
        this.axes = axes;
        this.plane = fit(axes.planeTerms(), negligible);
        this.coefficients = planeOrCurve(graph, negligible).coefficients();
        this.deviation = Math.max(negligible, plane.scatter()) / RobustFit.MEDIAN_DEVIATION;
    }

    /** The values less their trend. NaN stays NaN. */
    static double[] removed(Nodes nodes, Graph graph, double[] values, double threshold) {
        int[] live = IntStream.range(0, values.length)
                .filter(node -> !Double.isNaN(values[node]))
                .toArray();
        if (live.length == 0) {
            return values;
        }
        int[] sample = Arrays.stream(Sampling.spread(live.length, MOST_SAMPLED))
                .map(place -> live[place])
                .toArray();
        TrendAxes axes = TrendAxes.withoutOutposts(nodes, sample);
        Trend trend = new Trend(nodes, graph, axes, values, NEGLIGIBLE * threshold);
        double[] rest = values.clone();
        double[] terms = new double[trend.coefficients.length];
        for (int node : live) {
            axes.terms(node, terms);
            double level = axes.isOutpost(node, terms)
                    ? trend.atOutpost(node, threshold)
                    : RobustFit.dot(trend.coefficients, terms);
            rest[node] -= Double.isFinite(level) ? level : 0;
        }
        return rest;
    }

    /**
     * The trend at the nearest of the others. If they surely slope towards the outpost, that is carried on to it, and
     * their doubt about it counts against a spot. An unsure slope accounts for one threshold at most.
     */
    private double atOutpost(int outpost, double threshold) {
        int nearest = Arrays.stream(axes.sensors())
                .reduce((a, b) -> nodes.squaredChord(outpost, a) <= nodes.squaredChord(outpost, b) ? a : b)
                .orElseThrow();
        double[] near = axes.terms(nearest, new double[coefficients.length]);
        double[] far = axes.terms(outpost, new double[coefficients.length]);
        double level = RobustFit.dot(coefficients, near);
        double rise = RobustFit.dot(plane.coefficients(), far) - RobustFit.dot(plane.coefficients(), near);
        double doubt = SURE * deviation * Math.sqrt(axes.leverage(far));

        // Noise now and then passes for a slope, so one that is barely sure may also be none.
        double least = Math.abs(rise) > 2 * doubt ? Math.abs(rise) - doubt : 0;
        double most = Math.abs(rise) > doubt ? Math.abs(rise) + doubt : Math.min(Math.abs(rise), threshold);
        double sign = Math.signum(rise);
        return level + sign * Math.max(least, Math.min(sign * (values[outpost] - level), most));
    }

    private RobustFit planeOrCurve(Graph graph, double negligible) {
        int curveTerms = axes.planeTerms() * (axes.planeTerms() + 1) / 2;
        if (axes.sensors().length < SENSORS_PER_CURVE_TERM * curveTerms || plane.scatter() <= negligible) {
            return plane;
        }
        RobustFit curve = fit(curveTerms, negligible);
        double roughest = Math.max(negligible, CURVE_ROUGHNESS * roughness(graph, curve));
        return curve.scatter() <= Math.min(CURVE_GAIN * plane.scatter(), roughest) ? curve : plane;
    }

    private RobustFit fit(int termCount, double negligible) {
        int[] sample = axes.sensors();
        double[][] rows = new double[sample.length][];
        Arrays.setAll(rows, i -> axes.terms(sample[i], new double[termCount]));
        return new RobustFit(
                rows, Arrays.stream(sample).mapToDouble(node -> values[node]).toArray(), negligible);
    }

    /** The median difference between neighbours in what a fit leaves. */
    private double roughness(Graph graph, RobustFit fit) {
        int[] sample = axes.sensors();
        double[] fitted = fit.coefficients();
        double[] terms = new double[fitted.length];
        double[] differences = new double[sample.length];
        for (int i = 0; i < sample.length; i++) {
            int node = sample[i];
            differences[i] = Double.NaN;
            if (graph.degree(node) > 0) {
                int other = graph.neighbour(graph.first(node) + i % graph.degree(node));
                double here = values[node] - RobustFit.dot(fitted, axes.terms(node, terms));
                differences[i] = Math.abs(here - values[other] + RobustFit.dot(fitted, axes.terms(other, terms)));
            }
        }
        return Median.of(differences);
    }
}
