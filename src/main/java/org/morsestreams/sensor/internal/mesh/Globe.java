package org.morsestreams.sensor;

/**
 * Longitudes and latitudes under the stereographic projection centred on their mean. It maps circles to circles, so
 * Delaunay triangles in the plane are Delaunay on the globe, and the date line is nothing special. {@link StrictMath}
 * keeps the mesh the same on every machine.
 */
final class Globe implements Surface {
    private static final double RADIUS_KM = 6371.0088;

    /** The projection sends the point opposite its centre to infinity, so that one is moved a few kilometres. */
    private static final double NEAREST_TO_ANTIPODE = 1e-6;

    private final double[][] units;
    private final double[][] plane;

    Globe(double[][] positions) {
        units = new double[positions.length][];
        double[] sum = new double[3];
        for (int sensor = 0; sensor < positions.length; sensor++) {
            units[sensor] = unit(positions[sensor][0], positions[sensor][1]);
            for (int axis = 0; axis < 3; axis++) {
                sum[axis] += units[sensor][axis];
            }
        }
        double[] centre = dot(sum, sum) < 1e-18 ? new double[] {0, 0, 1} : normalised(sum);
        double[] pole = Math.abs(centre[2]) < 0.999999 ? new double[] {0, 0, 1} : new double[] {1, 0, 0};
        double[] east = normalised(cross(pole, centre));
        double[] north = cross(centre, east);
        plane = new double[positions.length][];
        for (int sensor = 0; sensor < positions.length; sensor++) {
            double[] unit = units[sensor];
            double height = 1 + dot(unit, centre);
            double bearing = StrictMath.atan2(dot(unit, north), dot(unit, east));
            double farthest = Math.sqrt(2 / NEAREST_TO_ANTIPODE);
            plane[sensor] = height > NEAREST_TO_ANTIPODE
                    ? new double[] {dot(unit, east) / height, dot(unit, north) / height}
                    : new double[] {farthest * StrictMath.cos(bearing), farthest * StrictMath.sin(bearing)};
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
        return plane[sensor][axis];
    }

    @Override
    public double distance(int sensor, int other) {
        double[] normal = cross(units[sensor], units[other]);
        return RADIUS_KM * StrictMath.atan2(Math.sqrt(dot(normal, normal)), dot(units[sensor], units[other]));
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
