package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;

/**
 * The coordinates that a {@link Trend} is fitted in, and the sensors that it is fitted to. Outposts are left out: a
 * plane would pass through a sensor far off the others' field, line or floor, and hide whatever it reads.
 */
final class TrendAxes {
    /** A direction in which the sensors spread less than this share of their width has no slope. */
    private static final double FLAT = 1e-6;

    /** Sensors cover only part of the globe if their mean lies further than this from its middle, in radii. */
    private static final double REGIONAL = 0.6;

    /** An outpost has more than this share in what a plane says at its own place, as each of three together has. */
    private static final double OUTPOST_LEVERAGE = 0.3;

    /** Among few sensors every share is large, so it must also be this many times the mean, or be nearly all. */
    private static final double TIMES_THE_MEAN = 3;

    private static final double NEARLY_ALL = 0.9;

    /** With fewer left for each term of the plane, no sensor can be spared. */
    private static final int SENSORS_PER_TERM = 2;

    /** One outpost can hide a nearer one. */
    private static final int MOST_ROUNDS = 4;

    private final Nodes nodes;
    private final int[] sensors;
    private final double[] origin = new double[Space.AXES];

    /** Up to three directions at right angles, each divided by the sensors' extent along it. */
    private final double[][] directions;

    /** Mixtures of the plane's terms that are orthonormal over the sensors. */
    private final double[][] basis;

    private final double mostLeverage;

    private TrendAxes(Nodes nodes, int[] sensors) {
        this.nodes = nodes;
        this.sensors = sensors;
        for (int node : sensors) {
            Arrays.setAll(origin, axis -> origin[axis] + nodes.coordinate(node, axis) / sensors.length);
        }
        this.directions = directions(sensors);
        this.basis = orthonormalTerms();
        this.mostLeverage =
                Math.max(OUTPOST_LEVERAGE, Math.min(NEARLY_ALL, TIMES_THE_MEAN * planeTerms() / sensors.length));
    }

    /** A plane passes through any three sensors, so with that few the first alone is left, and no slope. */
    static TrendAxes withoutOutposts(Nodes nodes, int[] sample) {
        TrendAxes axes = new TrendAxes(nodes, sample);
        if (sample.length <= axes.planeTerms()) {
            return new TrendAxes(nodes, new int[] {sample[0]});
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int[] inner = axes.inner();
            if (inner.length == axes.sensors.length || inner.length < SENSORS_PER_TERM * axes.planeTerms()) {
                break;
            }
            axes = new TrendAxes(nodes, inner);
        }
        return axes;
    }

    private int[] inner() {
        double[] terms = new double[planeTerms()];
        return Arrays.stream(sensors)
                .filter(node -> leverage(terms(node, terms)) <= mostLeverage)
                .toArray();
    }

    int[] sensors() {
        return sensors;
    }

    int planeTerms() {
        return directions.length + 1;
    }

    /** One of the fitted sensors is none, even if it could not be spared. */
    boolean isOutpost(int node, double[] terms) {
        return leverage(terms) > mostLeverage && Arrays.stream(sensors).noneMatch(each -> each == node);
    }

    /** The variance of a fitted plane at the place with these terms, in variances of one reading. */
    double leverage(double[] terms) {
        double sum = 0;
        for (double[] mixture : basis) {
            double along = RobustFit.dot(mixture, terms);
            sum += along * along;
        }
        return sum;
    }

    private double[][] orthonormalTerms() {
        double[][] rows = new double[sensors.length][];
        Arrays.setAll(rows, i -> terms(sensors[i], new double[planeTerms()]));
        double[][] found = new double[planeTerms()][planeTerms()];
        for (int term = 0; term < found.length; term++) {
            double[] mixture = found[term];
            mixture[term] = 1;
            for (double[] earlier : Arrays.copyOf(found, term)) {
                double share = product(rows, mixture, earlier);
                Arrays.setAll(mixture, i -> mixture[i] - share * earlier[i]);
            }
            double length = Math.sqrt(product(rows, mixture, mixture));
            Arrays.setAll(mixture, i -> mixture[i] / length);
        }
        return found;
    }

    private static double product(double[][] rows, double[] one, double[] other) {
        double sum = 0;
        for (double[] row : rows) {
            sum += RobustFit.dot(one, row) * RobustFit.dot(other, row);
        }
        return sum;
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
    double[] terms(int node, double[] terms) {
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
}
