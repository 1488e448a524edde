package org.morsestreams.streams;

import java.util.function.LongSupplier;

/**
 * A share of a stream thread's time, in which no commit can happen.
 *
 * @param endNanos when it ends, by {@code nanoTime}
 * @param waitsForWorkers whether it may be spent waiting, so as to hold input back
 */
record Slice(LongSupplier nanoTime, long endNanos, boolean waitsForWorkers) {
    boolean isOver() {
        return nanoTime.getAsLong() - endNanos >= 0;
    }

    long patienceNanos() {
        return waitsForWorkers ? endNanos - nanoTime.getAsLong() : 0;
    }
}
