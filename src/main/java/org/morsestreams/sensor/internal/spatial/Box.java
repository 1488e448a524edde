package org.morsestreams.sensor.internal.spatial;

import java.util.Arrays;

/** The box around some positions, scaled by a power of two to a width under 1. That keeps points on a grid on one. */
final class Box {
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private int exponent;

    private Box() {}

    static Box around(double[][] positions, int[] sensors) {
        Box box = new Box();
        Arrays.fill(box.low, Double.POSITIVE_INFINITY);
        Arrays.fill(box.high, Double.NEGATIVE_INFINITY);
        double halfWidth = Double.MIN_NORMAL;
        for (int axis = 0; axis < 3; axis++) {
            for (int sensor : sensors) {
                box.low[axis] = Math.min(box.low[axis], positions[sensor][axis]);
                box.high[axis] = Math.max(box.high[axis], positions[sensor][axis]);
            }
            halfWidth = Math.max(halfWidth, box.high[axis] / 2 - box.low[axis] / 2);
        }
        box.exponent = -Math.getExponent(halfWidth) - 2;
        return box;
    }

    double scaled(double length) {
        return Math.scalb(length, exponent);
    }

    /** A position's place in the box, from 0 to 1 on each axis. */
    double[] offset(double[] position) {
        return new double[] {offset(position, 0), offset(position, 1), offset(position, 2)};
    }

    private double offset(double[] position, int axis) {
        return 2 * scaled(position[axis] / 2 - low[axis] / 2);
    }

    /** One coordinate of the nearest point of the {@link Lattice}. */
    int snap(double[] position, int axis) {
        return (int) Math.rint(Math.scalb(offset(position, axis), Lattice.BITS));
    }

    /** An axis on which all positions agree, z before the others; -1 if there is none. */
    int levelAxis() {
        int axis = 2;
        while (axis >= 0 && low[axis] != high[axis]) {
            axis--;
        }
        return axis;
    }
}
