package org.morsestreams.streams.internal.publish;

import java.util.function.LongSupplier;

/**
 * A share of a stream thread's time, in which no commit can happen.
 *
 * @param endNanos when it ends, by {@code nanoTime}
 * @param waitsForWorkers whether it may be spent waiting, so as to hold input back
 */
public record TimeBudget(LongSupplier nanoTime, long endNanos, boolean waitsForWorkers) {
    public static TimeBudget startingNow(LongSupplier nanoTime, long nanos, boolean waitsForWorkers) {
        return new TimeBudget(nanoTime, nanoTime.getAsLong() + nanos, waitsForWorkers);
    }

    public boolean isOver() {
        return nanoTime.getAsLong() - endNanos >= 0;
    }

    public long waitNanos() {
        return waitsForWorkers ? endNanos - nanoTime.getAsLong() : 0;
    }
}
