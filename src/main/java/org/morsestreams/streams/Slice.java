package org.morsestreams.streams;

/**
 * A share of a stream thread's time, in which no commit can happen.
 *
 * @param endNanos when it ends, by {@link System#nanoTime}
 * @param waitsForWorkers whether it may be spent waiting, so as to hold input back
 */
record Slice(long endNanos, boolean waitsForWorkers) {
    boolean isOver() {
        return System.nanoTime() - endNanos >= 0;
    }

    long patienceNanos() {
        return waitsForWorkers ? endNanos - System.nanoTime() : 0;
    }
}
