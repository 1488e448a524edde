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

    /** A direction in which the sensors spread less than this share of their width has no slope. */
    private static final double FLAT = 1e-6;

    /** Sensors cover only part of the globe if their mean lies further than this from its middle, in radii. */
    private static final double REGIONAL = 0.6;

    private final Nodes nodes;
    private final double[] origin = new double[Space.AXES];

    /** Up to three directions at right angles, each divided by the sensors' extent along it. */
    private final double[][] directions;

    private Trend(Nodes nodes, int[] sample) {
        this.nodes = nodes;
        for (int node : sample) {
            Arrays.setAll(origin, axis -> origin[axis] + nodes.coordinate(node, axis) / sample.length);
        }
        this.directions = directions(sample);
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
        Trend trend = new Trend(nodes, sample);
        double[] coefficients = trend.fit(graph, sample, values, NEGLIGIBLE * threshold);
        double[] rest = values.clone();
        double[] terms = new double[coefficients.length];
        for (int node : live) {
            double level = RobustFit.dot(coefficients, trend.terms(node, terms));
            rest[node] -= Double.isFinite(level) ? level : 0;
        }
        return rest;
    }

    /** Gram-Schmidt, taking the farthest sensor each time. */
    private double[][] directions(int[] sample) {
        double[][] offsets = new double[sample.length][Space.AXES];
        for (int i = 0; i < sample.length; i++) {
            int node = sample[i];
            Arrays.setAll(offsets[i], axis -> nodes.coordinate(node, axis) - origin[axis]);
        }
        int most = Space.AXES;
        if (nodes.space().isGlobe()) {
            double[] pole = nodes.space().point(new double[] {0, 90});
            // In a region, up is no direction of slope: a plane along it would be a dome.
            if (RobustFit.dot(origin, origin) > REGIONAL * REGIONAL * RobustFit.dot(pole, pole)) {
                flatten(offsets, origin);
                most--;
            }
        }
        double[][] found = new double[most][];
        double width = 0;
        for (int count = 0; count < most; count++) {
            double[] farthest = Arrays.stream(offsets)
                    .reduce((a, b) -> RobustFit.dot(a, a) >= RobustFit.dot(b, b) ? a : b)
                    .orElseThrow()
                    .clone();
            double squared = RobustFit.dot(farthest, farthest);
            width = Math.max(width, squared);
            if (squared <= FLAT * FLAT * width) {
                return Arrays.copyOf(found, count);
            }
            found[count] = Arrays.stream(farthest).map(x -> x / squared).toArray();
            flatten(offsets, farthest);
        }
        return found;
    }

    private static void flatten(double[][] offsets, double[] direction) {
        double squared = RobustFit.dot(direction, direction);
        for (double[] offset : offsets) {
            double share = RobustFit.dot(offset, direction) / squared;
            for (int axis = 0; axis < Space.AXES; axis++) {
                offset[axis] -= share * direction[axis];
            }
        }
    }

    /** Fills in 1, the coordinates and, if there is room, their products. */
    private double[] terms(int node, double[] terms) {
        terms[0] = 1;
        int count = 1;
        for (double[] direction : directions) {
            double along = 0;
            for (int axis = 0; axis < Space.AXES; axis++) {
                along += direction[axis] * (nodes.coordinate(node, axis) - origin[axis]);
            }
            terms[count++] = along;
        }
        for (int i = 1; count < terms.length; i++) {
            for (int j = 1; j <= i; j++) {
                terms[count++] = terms[i] * terms[j];
            }
        }
        return terms;
    }

    private double[] fit(Graph graph, int[] sample, double[] values, double negligible) {
        int planeTerms = directions.length + 1;
        int curveTerms = planeTerms * (planeTerms + 1) / 2;
        RobustFit plane = fit(sample, values, planeTerms, negligible);
        if (sample.length < SENSORS_PER_CURVE_TERM * curveTerms || plane.scatter() <= negligible) {
            return plane.coefficients();
        }
        RobustFit curve = fit(sample, values, curveTerms, negligible);
        double roughest = Math.max(negligible, CURVE_ROUGHNESS * roughness(graph, sample, values, curve));
        return curve.scatter() <= Math.min(CURVE_GAIN * plane.scatter(), roughest)
                ? curve.coefficients()
                : plane.coefficients();
    }

    private RobustFit fit(int[] sample, double[] values, int termCount, double negligible) {
        double[][] rows = new double[sample.length][];
        Arrays.setAll(rows, i -> terms(sample[i], new double[termCount]));
        return new RobustFit(
                rows, Arrays.stream(sample).mapToDouble(node -> values[node]).toArray(), negligible);
    }

    /** The median difference between neighbours in what a fit leaves. */
    private double roughness(Graph graph, int[] sample, double[] values, RobustFit fit) {
        double[] coefficients = fit.coefficients();
        double[] terms = new double[coefficients.length];
        double[] differences = new double[sample.length];
        for (int i = 0; i < sample.length; i++) {
            int node = sample[i];
            differences[i] = Double.NaN;
            if (graph.degree(node) > 0) {
                int other = graph.neighbour(graph.first(node) + i % graph.degree(node));
                double here = values[node] - RobustFit.dot(coefficients, terms(node, terms));
                differences[i] = Math.abs(here - values[other] + RobustFit.dot(coefficients, terms(other, terms)));
            }
        }
        return Median.of(differences);
    }
}
