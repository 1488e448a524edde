package org.morsestreams.complex.internal;

import java.util.Arrays;

/** Sorts the places of an array by their 64-bit keys, ties by place: on the leading 32 bits, then again where they tie. */
public final class KeyOrder {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int RADIX_SORT_FROM = 512;

    private KeyOrder() {}

    /** A key that compares as the value does, with -0.0 equal to 0.0. */
    public static long keyOf(double value) {
        return flipNegatives(Double.doubleToRawLongBits(value + 0.0));
    }

    /** The value that a key was made from. */
    public static double valueOf(long key) {
        return Double.longBitsToDouble(flipNegatives(key));
    }

    private static long flipNegatives(long bits) {
        return bits ^ (bits >> 63 >>> 1);
    }

    /** The places, from that of the lowest key up. */
    public static int[] ascending(long[] keys) {
        long[] order = sorted(keys);
        int[] places = new int[keys.length];
        for (int rank = 0; rank < order.length; rank++) {
            places[rank] = (int) order[rank];
        }
        return places;
    }

    /** For each place, the number of places that come before it. */
    public static int[] ranks(long[] keys) {
        long[] order = sorted(keys);
        int[] ranks = new int[keys.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[(int) order[rank]] = rank;
        }
        return ranks;
    }

    /** Whether no two keys are equal. */
    public static boolean allDiffer(long[] keys) {
        long[] order = sorted(keys);
        for (int rank = 1; rank < order.length; rank++) {
            // Equal keys were last sorted on equal bits, so few keys need to be looked up.
            if (order[rank] >>> 32 == order[rank - 1] >>> 32
                    && keys[(int) order[rank]] == keys[(int) order[rank - 1]]) {
                return false;
            }
        }
        return true;
    }

    /** The places are in the low halves. The high halves hold the bits that were last sorted on. */
    private static long[] sorted(long[] keys) {
        long[] order = new long[keys.length];
        for (int place = 0; place < order.length; place++) {
            order[place] = place;
        }
        sort(keys, order, 0, order.length);
        return order;
    }

    private static void sort(long[] keys, long[] order, int from, int to) {
        int shift = takeLeadingBits(keys, order, from, to);
        if (shift < 0) {
            return;
        }
        if (to - from < RADIX_SORT_FROM) {
            Arrays.sort(order, from, to);
        } else {
            radixSort(order, from, to);
        }
        if (shift > 0) {
            breakTies(keys, order, from, to);
        }
    }

    /** Returns how many bits of the keys did not fit, or -1 if all keys are equal. */
    private static int takeLeadingBits(long[] keys, long[] order, int from, int to) {
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        for (int rank = from; rank < to; rank++) {
            lowest = Math.min(lowest, keys[(int) order[rank]]);
            highest = Math.max(highest, keys[(int) order[rank]]);
        }
        if (lowest >= highest) {
            return -1;
        }
        int shift = Math.max(0, 33 - Long.numberOfLeadingZeros(highest - lowest));
        for (int rank = from; rank < to; rank++) {
            int place = (int) order[rank];
            order[rank] = (keys[place] - lowest) >>> shift << 32 | place;
        }
        return shift;
    }

    private static void breakTies(long[] keys, long[] order, int from, int to) {
        for (int rank = from + 1, runStart = from; rank <= to; rank++) {
            if (rank == to || order[rank] >>> 32 != order[runStart] >>> 32) {
                if (rank - runStart > 1) {
                    sort(keys, order, runStart, rank);
                }
                runStart = rank;
            }
        }
    }

    private static void radixSort(long[] order, int from, int to) {
        long[] spare = Arrays.copyOfRange(order, from, to);
        int[][] counts = countDigits(spare);
        distribute(spare, 0, order, from, spare.length, 32, counts[0]);
        distribute(order, from, spare, 0, spare.length, 32 + DIGIT_BITS, counts[1]);
        distribute(spare, 0, order, from, spare.length, 32 + 2 * DIGIT_BITS, counts[2]);
    }

    private static int[][] countDigits(long[] entries) {
        int[] low = new int[DIGITS];
        int[] middle = new int[DIGITS];
        int[] high = new int[DIGITS];
        for (long entry : entries) {
            low[(int) (entry >>> 32) & (DIGITS - 1)]++;
            middle[(int) (entry >>> (32 + DIGIT_BITS)) & (DIGITS - 1)]++;
            high[(int) (entry >>> (32 + 2 * DIGIT_BITS))]++;
        }
        return new int[][] {low, middle, high};
    }

    private static void distribute(
            long[] source, int sourceFrom, long[] target, int targetFrom, int count, int shift, int[] next) {
        for (int digit = 0, start = targetFrom; digit < DIGITS; digit++) {
            int size = next[digit];
            next[digit] = start;
            start += size;
        }
        for (int i = sourceFrom; i < sourceFrom + count; i++) {
            target[next[(int) (source[i] >>> shift) & (DIGITS - 1)]++] = source[i];
        }
    }
}
