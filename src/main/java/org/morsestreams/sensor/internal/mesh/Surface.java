package org.morsestreams.sensor;

/** Where sensors stand: how their positions are laid out in a plane, and how far apart two of them are. */
interface Surface {
    /** One of a sensor's two coordinates in the plane. */
    double coordinate(int sensor, int axis);

    double distance(int sensor, int other);

    static Surface planar(double[][] positions) {
        return new Surface() {
            @Override
            public double coordinate(int sensor, int axis) {
                return positions[sensor][axis];
            }

            @Override
            public double distance(int sensor, int other) {
                return StrictMath.hypot(
                        positions[sensor][0] - positions[other][0], positions[sensor][1] - positions[other][1]);
            }
        };
    }
}
