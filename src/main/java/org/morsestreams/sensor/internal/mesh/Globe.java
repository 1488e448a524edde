package org.morsestreams.sensor.internal.mesh;

import java.util.Arrays;

/**
 * Longitudes and latitudes under the stereographic projection centred on their mean. It maps circles to circles, so
 * Delaunay triangles in the plane are Delaunay on the globe, and the date line is nothing special. {@link StrictMath}
 * keeps the mesh the same on every machine.
 */
final class Globe implements Surface {
    private static final double RADIUS_KM = 6371.0088;

    /** The projection sends the point opposite its centre to infinity, so that one is moved a few kilometres. */
    private static final double NEAREST_TO_ANTIPODE = 1e-6;

    private final double[] units;
    private final double[] plane;

    /** The positions are longitude and latitude by turns. */
    Globe(double[] positions) {
        int count = positions.length / 2;
        units = new double[3 * count];
        double[] sum = new double[3];
        for (int sensor = 0; sensor < count; sensor++) {
            System.arraycopy(unit(positions[2 * sensor], positions[2 * sensor + 1]), 0, units, 3 * sensor, 3);
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += inSpace(sensor, axis);
            }
        }
        double[] centre = dot(sum, sum) < 1e-18 ? new double[] {0, 0, 1} : normalised(sum);
        double[] pole = Math.abs(centre[2]) < 0.999999 ? new double[] {0, 0, 1} : new double[] {1, 0, 0};
        double[] east = normalised(cross(pole, centre));
        double[] north = cross(centre, east);
        plane = new double[2 * count];
        for (int sensor = 0; sensor < count; sensor++) {
            double[] unit = unitOf(sensor);
            double height = 1 + dot(unit, centre);
            if (height > NEAREST_TO_ANTIPODE) {
                plane[2 * sensor] = dot(unit, east) / height;
                plane[2 * sensor + 1] = dot(unit, north) / height;
            } else {
                double bearing = StrictMath.atan2(dot(unit, north), dot(unit, east));
                double farthest = Math.sqrt(2 / NEAREST_TO_ANTIPODE);
                plane[2 * sensor] = farthest * StrictMath.cos(bearing);
                plane[2 * sensor + 1] = farthest * StrictMath.sin(bearing);
            }
        }
    }

    private static double[] unit(double longitude, double latitude) {
        // One place must give one vector, though it is written as 180 and -180, or as a pole at any longitude.
        double turned = Math.IEEEremainder(longitude, 360);
        double lambda = Math.abs(latitude) == 90 ? 0 : Math.toRadians(turned == -180 ? 180 : turned);
        double phi = Math.toRadians(latitude);
        double across = StrictMath.cos(phi);
        return new double[] {across * StrictMath.cos(lambda), across * StrictMath.sin(lambda), StrictMath.sin(phi)};
    }

    @Override
    public double coordinate(int sensor, int axis) {
        return plane[2 * sensor + axis];
    }

    @Override
    public double distance(int sensor, int other) {
        double[] normal = cross(unitOf(sensor), unitOf(other));
        return RADIUS_KM * StrictMath.atan2(Math.sqrt(dot(normal, normal)), dot(unitOf(sensor), unitOf(other)));
    }

    @Override
    public double inSpace(int sensor, int axis) {
        return units[3 * sensor + axis];
    }

    @Override
    public double[] chordBounds(double distance) {
        double chord = 2 * StrictMath.sin(Math.min(distance / RADIUS_KM, Math.PI) / 2);
        double rounding = 1e-9 * chord + 1e-14;
        return new double[] {Math.max(0, chord - rounding), chord + rounding};
    }

    private double[] unitOf(int sensor) {
        return Arrays.copyOfRange(units, 3 * sensor, 3 * sensor + 3);
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private static double[] normalised(double[] a) {
        double length = Math.sqrt(dot(a, a));
        return new double[] {a[0] / length, a[1] / length, a[2] / length};
    }
}
