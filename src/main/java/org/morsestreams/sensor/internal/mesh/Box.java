package org.morsestreams.sensor.internal.mesh;

import java.util.BitSet;

/**
 * The smallest upright rectangle around some sensors. Positions in it are snapped to whole numbers of at most
 * 2<sup>30</sup> either way from its middle: to a millimetre in a thousand kilometres.
 */
record Box(double left, double right, double bottom, double top) {
    static final int BITS = 30;

    static Box around(Surface surface, BitSet sensors) {
        double left = Double.POSITIVE_INFINITY;
        double right = Double.NEGATIVE_INFINITY;
        double bottom = Double.POSITIVE_INFINITY;
        double top = Double.NEGATIVE_INFINITY;
        for (int sensor = 0, end = sensors.length(); sensor < end; sensor++) {
            double x = surface.coordinate(sensor, 0);
            double y = surface.coordinate(sensor, 1);
            if ((x < left || x > right || y < bottom || y > top) && sensors.get(sensor)) {
                left = Math.min(left, x);
                right = Math.max(right, x);
                bottom = Math.min(bottom, y);
                top = Math.max(top, y);
            }
        }
        return new Box(left, right, bottom, top);
    }

    /** Those of the first {@code count} sensors that are in the box. */
    BitSet holding(Surface surface, int count) {
        BitSet inside = new BitSet(count);
        for (int sensor = 0; sensor < count; sensor++) {
            double x = surface.coordinate(sensor, 0);
            double y = surface.coordinate(sensor, 1);
            if (x >= left && x <= right && y >= bottom && y <= top) {
                inside.set(sensor);
            }
        }
        return inside;
    }

    /** The snapped x and y of each sensor, by turns. */
    int[] snap(Surface surface, int[] sensors) {
        double reach = Math.max(Double.MIN_NORMAL, Math.max(right / 2 - left / 2, top / 2 - bottom / 2));
        // A power of two scales without rounding, so points on a grid stay on one.
        double scale = Math.scalb(1.0, -Math.getExponent(reach) - 1);
        double middleX = left / 2 + right / 2;
        double middleY = bottom / 2 + top / 2;
        int[] snapped = new int[2 * sensors.length];
        for (int i = 0; i < sensors.length; i++) {
            snapped[2 * i] = (int) Math.rint((surface.coordinate(sensors[i], 0) - middleX) * scale * (1 << BITS));
            snapped[2 * i + 1] = (int) Math.rint((surface.coordinate(sensors[i], 1) - middleY) * scale * (1 << BITS));
        }
        return snapped;
    }
}
