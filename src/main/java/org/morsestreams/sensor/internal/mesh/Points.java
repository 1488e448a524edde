package org.morsestreams.sensor.internal.mesh;

/**
 * Points with the whole coordinates of a {@link Box}, and exact tests on them. One more point, {@link #infinity}, makes
 * a triangle with each edge of the hull, so that the hull needs no cases of its own elsewhere.
 */
final class Points {
    private final int[] coordinates;
    private final int infinity;

    /** The coordinates are x and y by turns. */
    Points(int[] coordinates) {
        this.coordinates = coordinates;
        this.infinity = coordinates.length / 2;
    }

    /** The number after the last point's. */
    int infinity() {
        return infinity;
    }

    long x(int point) {
        return coordinates[2 * point];
    }

    long y(int point) {
        return coordinates[2 * point + 1];
    }

    /** Twice the area of a triangle, positive if it runs anticlockwise. At most 2<sup>62</sup> either way. */
    long turn(int a, int b, int c) {
        return (x(b) - x(a)) * (y(c) - y(a)) - (y(b) - y(a)) * (x(c) - x(a));
    }

    /** The dot product of the ways from a corner to two different points. Under 2<sup>63</sup> either way. */
    private long dot(int corner, int a, int b) {
        return (x(a) - x(corner)) * (x(b) - x(corner)) + (y(a) - y(corner)) * (y(b) - y(corner));
    }

    /**
     * Whether a point is inside the circle of an anticlockwise triangle, which then is not Delaunay. With a corner at
     * infinity the circle is the half-plane beyond the opposite edge, and that edge. The four must differ.
     */
    boolean isInCircle(int a, int b, int c, int point) {
        if (Math.max(a, Math.max(b, c)) == infinity) {
            return a == infinity
                    ? isBeyond(b, c, point)
                    : b == infinity ? isBeyond(c, a, point) : isBeyond(a, b, point);
        }
        // The angles that the edge from a to b spans at c and at the point, compared by their cotangents.
        int side = compareProducts(turn(a, b, point), dot(c, a, b), turn(a, b, c), dot(point, a, b));
        return side != 0 ? side > 0 : isInsideOnceLifted(a, b, c, point);
    }

    private boolean isBeyond(int a, int b, int point) {
        long turn = turn(a, b, point);
        return turn != 0 ? turn > 0 : dot(point, a, b) < 0;
    }

    private static int compareProducts(long a, long b, long c, long d) {
        long left = Math.multiplyHigh(a, b);
        long right = Math.multiplyHigh(c, d);
        return left != right ? Long.compare(left, right) : Long.compareUnsigned(a * b, c * d);
    }

    /**
     * Of four points on a circle, the last by x and then y counts as just outside the circle of the other three. That
     * is one consistent perturbation of all points, so any set of them has exactly one triangulation, however it is
     * reached. On a square grid every diagonal runs from upper left to lower right.
     */
    private boolean isInsideOnceLifted(int a, int b, int c, int point) {
        int last = later(later(a, b), later(c, point));
        return last != point && turn(last == a ? point : a, last == b ? point : b, last == c ? point : c) > 0;
    }

    private int later(int one, int other) {
        return x(one) > x(other) || (x(one) == x(other) && y(one) > y(other)) ? one : other;
    }
}
