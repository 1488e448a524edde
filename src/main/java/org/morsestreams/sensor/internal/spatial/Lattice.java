package org.morsestreams.sensor.internal.spatial;

/**
 * Points with whole coordinates from 0 to 2^30, and the two exact tests that a Delaunay mesh needs.
 *
 * <p>Each test is a determinant, first worked out in doubles with a bound on the error. If that leaves the sign open,
 * the determinant is small. Integers that wrap round then give it exactly, however large its terms are.
 */
final class Lattice {
    static final int BITS = 30;

    /** Well above the relative error of either determinant in doubles (Shewchuk 1997: 2^-50 and 2^-49). */
    private static final double ERROR = 0x1p-46;

    private final int[] coordinates;

    /** Three coordinates for each point. */
    Lattice(int[] coordinates) {
        this.coordinates = coordinates;
    }

    int size() {
        return coordinates.length / 3;
    }

    int coordinate(int point, int axis) {
        return coordinates[3 * point + axis];
    }

    private long offset(int point, int origin, int axis) {
        return (long) coordinate(point, axis) - coordinate(origin, axis);
    }

    /** The determinant of two points' x and y, seen from an origin. It fits in 62 bits. */
    private long minor(int a, int b, int origin) {
        return offset(a, origin, 0) * offset(b, origin, 1) - offset(b, origin, 0) * offset(a, origin, 1);
    }

    private long squaredDistance(int point, int origin) {
        long x = offset(point, origin, 0);
        long y = offset(point, origin, 1);
        long z = offset(point, origin, 2);
        return x * x + y * y + z * z;
    }

    /** 0 if the four lie in a plane. Exchanging any two turns the sign. */
    int orientation(int a, int b, int c, int d) {
        long az = offset(a, d, 2);
        long bz = offset(b, d, 2);
        long cz = offset(c, d, 2);
        long bc = minor(b, c, d);
        long ca = minor(c, a, d);
        long ab = minor(a, b, d);
        double first = (double) az * (double) bc;
        double second = (double) bz * (double) ca;
        double third = (double) cz * (double) ab;
        double rough = first + second + third;
        if (Math.abs(rough) > ERROR * (Math.abs(first) + Math.abs(second) + Math.abs(third))) {
            return rough > 0 ? 1 : -1;
        }
        return Long.signum(az * bc + bz * ca + cz * ab);
    }

    /** Above 0 if {@code e} is inside the sphere through four points whose orientation is above 0, and 0 if on it. */
    int inSphere(int a, int b, int c, int d, int e) {
        long ab = minor(a, b, e);
        long ac = minor(a, c, e);
        long ad = minor(a, d, e);
        long bc = minor(b, c, e);
        long bd = minor(b, d, e);
        long cd = minor(c, d, e);
        long az = offset(a, e, 2);
        long bz = offset(b, e, 2);
        long cz = offset(c, e, 2);
        long dz = offset(d, e, 2);
        // Each row: a squared distance, and the three products whose sum is the volume opposite.
        long[] terms = {
            squaredDistance(d, e),
            az,
            bc,
            -bz,
            ac,
            cz,
            ab,
            -squaredDistance(c, e),
            az,
            bd,
            -bz,
            ad,
            dz,
            ab,
            squaredDistance(b, e),
            az,
            cd,
            -cz,
            ad,
            dz,
            ac,
            -squaredDistance(a, e),
            bz,
            cd,
            -cz,
            bd,
            dz,
            bc
        };
        double rough = 0;
        double size = 0;
        for (int row = 0; row < terms.length; row += 7) {
            for (int i = row + 1; i < row + 7; i += 2) {
                double product = (double) terms[row] * (double) terms[i] * (double) terms[i + 1];
                rough += product;
                size += Math.abs(product);
            }
        }
        if (Math.abs(rough) > ERROR * size) {
            return rough > 0 ? 1 : -1;
        }
        return signIn128Bits(terms);
    }

    private static int signIn128Bits(long[] terms) {
        long high = 0;
        long low = 0;
        for (int row = 0; row < terms.length; row += 7) {
            for (int i = row + 1; i < row + 7; i += 2) {
                long pairLow = terms[i] * terms[i + 1];
                // The product is pairHigh * 2^64 + pairLow, with pairLow taken as signed.
                long pairHigh = Math.multiplyHigh(terms[i], terms[i + 1]) + (pairLow >>> 63);
                long productLow = pairLow * terms[row];
                low += productLow;
                high += Math.multiplyHigh(pairLow, terms[row])
                        + pairHigh * terms[row]
                        + (Long.compareUnsigned(low, productLow) < 0 ? 1 : 0);
            }
        }
        if (high != 0) {
            return Long.signum(high);
        }
        return low == 0 ? 0 : 1;
    }
}
