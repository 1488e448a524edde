package org.morsestreams.complex;

import java.util.Arrays;

/** Ranks vertices by 64-bit keys, ties by number. It sorts on the leading 32 bits and then refines where they tie. */
final class VertexRanks {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int RADIX_SORT_FROM = 1024;

    private VertexRanks() {}

    static int[] of(long[] keys) {
        long[] order = new long[keys.length];
        Arrays.setAll(order, vertex -> vertex);
        sort(keys, order, 0, order.length);
        int[] ranks = new int[keys.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[(int) order[rank]] = rank;
        }
        return ranks;
    }

    private static void sort(long[] keys, long[] order, int from, int to) {
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        for (int place = from; place < to; place++) {
            lowest = Math.min(lowest, keys[(int) order[place]]);
            highest = Math.max(highest, keys[(int) order[place]]);
        }
        if (lowest >= highest) {
            return;
        }
        int shift = Math.max(0, 33 - Long.numberOfLeadingZeros(highest - lowest));
        for (int place = from; place < to; place++) {
            int vertex = (int) order[place];
            order[place] = (keys[vertex] - lowest) >>> shift << 32 | vertex;
        }
        if (to - from < RADIX_SORT_FROM) {
            Arrays.sort(order, from, to);
        } else {
            radixSort(order, from, to);
        }
        for (int place = from + 1, runStart = from; shift > 0 && place <= to; place++) {
            if (place == to || order[place] >>> 32 != order[runStart] >>> 32) {
                if (place - runStart > 1) {
                    sort(keys, order, runStart, place);
                }
                runStart = place;
            }
        }
    }

    private static void radixSort(long[] order, int from, int to) {
        long[] spare = Arrays.copyOfRange(order, from, to);
        distribute(spare, 0, order, from, spare.length, 32);
        distribute(order, from, spare, 0, spare.length, 32 + DIGIT_BITS);
        distribute(spare, 0, order, from, spare.length, 32 + 2 * DIGIT_BITS);
    }

    private static void distribute(long[] source, int sourceFrom, long[] target, int targetFrom, int count, int shift) {
        int[] next = new int[DIGITS + 1];
        next[0] = targetFrom;
        for (int i = sourceFrom; i < sourceFrom + count; i++) {
            next[((int) (source[i] >>> shift) & (DIGITS - 1)) + 1]++;
        }
        for (int digit = 0; digit < DIGITS; digit++) {
            next[digit + 1] += next[digit];
        }
        for (int i = sourceFrom; i < sourceFrom + count; i++) {
            target[next[(int) (source[i] >>> shift) & (DIGITS - 1)]++] = source[i];
        }
    }
}
