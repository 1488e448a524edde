package org.morsestreams.sensor.internal.spatial;

import java.util.Arrays;
import java.util.function.IntFunction;

/** The line, plane or space that some points fill, found by taking the farthest point from it until none is left. */
final class Span {
    private final double[][] directions = new double[3][3];
    private final int[] corners = new int[4];
    private int dimension;

    /** A point counts as inside if it is within {@code flat} times the points' width. */
    Span(int count, IntFunction<double[]> points, double flat) {
        double[] origin = points.apply(0);
        double[][] offsets = new double[count][];
        for (int point = 0; point < count; point++) {
            offsets[point] = points.apply(point);
            subtract(offsets[point], 1, origin);
        }
        double width = 0;
        for (; dimension < 3; dimension++) {
            int farthest = 0;
            for (int point = 0; point < count; point++) {
                if (dot(offsets[point], offsets[point]) > dot(offsets[farthest], offsets[farthest])) {
                    farthest = point;
                }
            }
            double length = Math.sqrt(dot(offsets[farthest], offsets[farthest]));
            width = Math.max(width, length);
            if (length <= flat * width) {
                break;
            }
            corners[dimension + 1] = farthest;
            subtract(directions[dimension], -1 / length, offsets[farthest]);
            for (double[] offset : offsets) {
                subtract(offset, along(dimension, offset), directions[dimension]);
            }
        }
    }

    /** The points that span it: one more than its dimension. */
    int[] corners() {
        return Arrays.copyOf(corners, dimension + 1);
    }

    /** A point's coordinate along one of its directions, which are at right angles; 0 beyond its dimension. */
    double along(int direction, double[] point) {
        return dot(directions[direction], point);
    }

    private static void subtract(double[] from, double times, double[] vector) {
        for (int axis = 0; axis < 3; axis++) {
            from[axis] -= times * vector[axis];
        }
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
