package org.morsestreams.sensor.internal.mesh;

/** Where sensors stand: how their positions are laid out in a plane, and how far apart two of them are. */
interface Surface {
    /** One of a sensor's two coordinates in the plane. */
    double coordinate(int sensor, int axis);

    double distance(int sensor, int other);

    /** One of a sensor's three coordinates in the space that the surface lies in. */
    double inSpace(int sensor, int axis);

    /** Bounds from below and above on the straight line, in that space, between two sensors this far apart. */
    double[] chordBounds(double distance);

    /** The positions are x and y by turns. */
    static Surface planar(double[] positions) {
        return new Surface() {
            @Override
            public double coordinate(int sensor, int axis) {
                return positions[2 * sensor + axis];
            }

            @Override
            public double distance(int sensor, int other) {
                return StrictMath.hypot(
                        coordinate(sensor, 0) - coordinate(other, 0), coordinate(sensor, 1) - coordinate(other, 1));
            }

            @Override
            public double inSpace(int sensor, int axis) {
                return axis == 2 ? 0 : coordinate(sensor, axis);
            }

            @Override
            public double[] chordBounds(double distance) {
                // Far from 1 the square of a length overflows or underflows, and tells nothing.
                return distance > 1e-150 && distance < 1e150
                        ? new double[] {distance * (1 - 1e-9), distance * (1 + 1e-9)}
                        : new double[] {0, Double.POSITIVE_INFINITY};
            }
        };
    }
}
