package org.morsestreams.complex;

import java.util.Arrays;

/**
 * Sorts tuples of vertices lexicographically and finds the repeats. One counting pass groups them by their first entry;
 * the groups are small in a mesh, and are then sorted entry by entry.
 */
final class TupleSort {
    private static final int INSERTION_SORT_LIMIT = 32;
    private static final long REPEAT = -1L << 32;

    private final int[] tuples;
    private final int width;

    /** The tuple's number in the low half. The high half is the entry being sorted on, and at last marks repeats. */
    private final long[] order;

    private int repeats;

    /** Sorts {@code tuples.length / width} tuples of at least two entries, each from 0 up to {@code bound}. */
    TupleSort(int[] tuples, int width, int bound) {
        this.tuples = tuples;
        this.width = width;
        this.order = new long[tuples.length / width];
        int[] ends = new int[bound + 1];
        for (int slot = 0; slot < tuples.length; slot += width) {
            ends[tuples[slot] + 1]++;
        }
        for (int entry = 0; entry < bound; entry++) {
            ends[entry + 1] += ends[entry];
        }
        for (int tuple = 0, slot = 0; tuple < order.length; tuple++, slot += width) {
            order[ends[tuples[slot]]++] = (long) tuples[slot + 1] << 32 | tuple;
        }
        for (int entry = 0, from = 0; entry < bound; from = ends[entry++]) {
            if (ends[entry] - from > 1) {
                sort(from, ends[entry], 1);
            }
        }
    }

    int size() {
        return order.length;
    }

    int distinct() {
        return order.length - repeats;
    }

    /** The number of the tuple at a place in the order. */
    int tuple(int place) {
        return (int) order[place];
    }

    /** Whether the tuple at a place equals the one before it. */
    boolean isRepeat(int place) {
        return order[place] < 0;
    }

    private void sort(int from, int to, int depth) {
        sortRange(from, to);
        int runStart = from;
        for (int place = from + 1; place <= to; place++) {
            if (place == to || order[place] >>> 32 != order[runStart] >>> 32) {
                if (place - runStart > 1) {
                    breakTie(runStart, place, depth + 1);
                }
                runStart = place;
            }
        }
    }

    private void breakTie(int from, int to, int depth) {
        if (depth == width) {
            for (int place = from + 1; place < to; place++) {
                order[place] |= REPEAT;
            }
            repeats += to - from - 1;
            return;
        }
        for (int place = from; place < to; place++) {
            int tuple = tuple(place);
            order[place] = (long) tuples[tuple * width + depth] << 32 | tuple;
        }
        sort(from, to, depth);
    }

    private void sortRange(int from, int to) {
        if (to - from > INSERTION_SORT_LIMIT) {
            Arrays.sort(order, from, to);
            return;
        }
        for (int next = from + 1; next < to; next++) {
            long moving = order[next];
            int place = next;
            for (; place > from && order[place - 1] > moving; place--) {
                order[place] = order[place - 1];
            }
            order[place] = moving;
        }
    }
}
