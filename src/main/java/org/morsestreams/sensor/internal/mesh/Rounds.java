package org.morsestreams.sensor.internal.mesh;

import com.carrotsearch.hppc.BitMixer;

/**
 * An order in which to add or remove points: rounds of growing random samples, each along the space-filling curve
 * (Amenta, Choi and Rote). Along the curve alone, sensors on the two sides of a road would take quadratic time.
 */
final class Rounds {
    /** Each round is about eight times the one before. */
    private static final int BITS_PER_ROUND = 3;

    private static final int LAST_ROUND = Integer.SIZE / BITS_PER_ROUND;

    private Rounds() {}

    /** The same points, which are given along the curve. */
    static int[] of(int[] points) {
        int[] next = new int[LAST_ROUND + 2];
        for (int point : points) {
            next[round(point) + 1]++;
        }
        for (int round = 0; round <= LAST_ROUND; round++) {
            next[round + 1] += next[round];
        }
        int[] ordered = new int[points.length];
        for (int point : points) {
            ordered[next[round(point)]++] = point;
        }
        return ordered;
    }

    private static int round(int point) {
        return LAST_ROUND - Integer.numberOfLeadingZeros(BitMixer.mix32(point)) / BITS_PER_ROUND;
    }
}
