package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.sensor.Sites;

/**
 * Where the vertices stand, as points in three dimensions whose straight distances order pairs as their true distances
 * do. Points are scaled to a width of about 1, so that no unit of length overflows or underflows.
 */
public final class Space {
    /** How positions are read. */
    public enum Geometry {
        /** x and y count; z is only carried along. */
        PLANE,
        /** All the coordinates that there are count. */
        VOLUME,
        /** Longitude and latitude in degrees, with lengths in kilometres. */
        GLOBE
    }

    static final int AXES = 3;

    private static final double EARTH_RADIUS_KM = 6371.0088;
    private static final double[] NOWHERE = {};

    private final Geometry geometry;
    private final HasseDiagram vertices;
    private final Sites sites;
    private final double[] points;
    private final double scale;

    /** The space of a diagram's vertices. It has positions only if every vertex has one. */
    public Space(Geometry geometry, HasseDiagram vertices, Sites sites) {
        this.geometry = geometry;
        this.vertices = vertices;
        this.sites = sites;
        this.points = unscaledPoints();
        double halfWidth = 0;
        for (int i = 0; i < points.length; i++) {
            halfWidth = Math.max(halfWidth, Math.abs(points[i] / 2 - points[i % AXES] / 2));
        }
        // A power of two scales without rounding.
        this.scale = halfWidth < Double.MIN_NORMAL ? 1 : Math.scalb(0.5, -Math.getExponent(halfWidth));
        Arrays.setAll(points, i -> points[i] * scale);
    }

    private double[] unscaledPoints() {
        double[] all = new double[sites.size() < size() ? 0 : AXES * size()];
        for (int at = 0; at < all.length; at += AXES) {
            double[] position = position(at / AXES);
            if (position.length == 0) {
                return NOWHERE;
            }
            System.arraycopy(unscaled(position), 0, all, at, AXES);
        }
        return all;
    }

    private double[] unscaled(double[] position) {
        if (geometry != Geometry.GLOBE) {
            boolean hasHeight = geometry == Geometry.VOLUME && position.length > 2;
            return new double[] {position[0], position[1], hasHeight ? position[2] : 0};
        }
        double longitude = Math.toRadians(position[0]);
        double latitude = Math.toRadians(position[1]);
        double across = StrictMath.cos(latitude);
        return new double[] {
            across * StrictMath.cos(longitude), across * StrictMath.sin(longitude), StrictMath.sin(latitude)
        };
    }

    /** Whether every vertex has a position. */
    public boolean hasPositions() {
        return points.length > 0;
    }

    boolean isGlobe() {
        return geometry == Geometry.GLOBE;
    }

    HasseDiagram vertices() {
        return vertices;
    }

    Sites sites() {
        return sites;
    }

    int size() {
        return vertices.vertexCount();
    }

    /** A vertex's position as it was given. */
    double[] position(int vertex) {
        return sites.position(sites.withId(vertices.vertexId(vertex)));
    }

    double coordinate(int vertex, int axis) {
        return points[AXES * vertex + axis];
    }

    /** The point for a position as it is given. */
    double[] point(double[] position) {
        double[] point = unscaled(position);
        Arrays.setAll(point, axis -> point[axis] * scale);
        return point;
    }

    static double squaredChord(double[] point, double[] other) {
        double sum = 0;
        for (int axis = 0; axis < AXES; axis++) {
            sum += (point[axis] - other[axis]) * (point[axis] - other[axis]);
        }
        return sum;
    }

    /** The length, in the user's unit, that a squared chord stands for. */
    double length(double squaredChord) {
        double chord = Math.sqrt(squaredChord) / scale;
        return isGlobe() ? 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.min(1, chord / 2)) : chord;
    }

    /** The distance between two positions; infinite if one is empty. */
    double distance(double[] position, double[] other) {
        if (position.length == 0 || other.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        return Arrays.equals(position, other) ? 0 : length(squaredChord(point(position), point(other)));
    }

    /** The weighted mean position of some vertices, in the form of the first one's. */
    double[] centre(int[] members, double[] shares) {
        double[] centre = hasPositions() ? position(members[0]) : NOWHERE;
        if (centre.length == 0 || members.length == 1) {
            return centre;
        }
        double sum = 0;
        for (int i = 0; i < members.length; i++) {
            sum += shares[i];
        }
        double[] weights = new double[members.length];
        for (int i = 0; i < members.length; i++) {
            weights[i] = shares[i] / sum;
        }
        double[] mean = new double[AXES];
        for (int axis = 0; axis < AXES; axis++) {
            double first = coordinate(members[0], axis);
            double shift = 0;
            for (int i = 1; i < members.length; i++) {
                shift += weights[i] * (coordinate(members[i], axis) - first);
            }
            mean[axis] = (first + shift) / scale;
        }
        if (centre.length > 2) {
            centre[2] = geometry == Geometry.VOLUME ? mean[2] : meanHeight(members, weights, centre[2]);
        }
        if (isGlobe()) {
            double longitude = Math.toDegrees(StrictMath.atan2(mean[1], mean[0]));
            // Some networks count longitudes from 0 to 360.
            centre[0] = centre[0] > 180 && longitude < 0 ? longitude + 360 : longitude;
            centre[1] = Math.toDegrees(StrictMath.atan2(mean[2], StrictMath.hypot(mean[0], mean[1])));
        } else {
            System.arraycopy(mean, 0, centre, 0, 2);
        }
        return centre;
    }

    private double meanHeight(int[] members, double[] weights, double first) {
        double mean = first;
        for (int i = 1; i < members.length; i++) {
            double[] position = position(members[i]);
            mean += position.length > 2 ? weights[i] * position[2] - weights[i] * first : 0;
        }
        return mean;
    }
}
