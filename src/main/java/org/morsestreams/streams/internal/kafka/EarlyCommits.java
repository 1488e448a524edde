package org.morsestreams.streams.internal.kafka;

import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Lets the tasks of an instance commit before the interval ends, when someone waits for what they wrote. */
public final class EarlyCommits {
    /** A commit takes some milliseconds, so a busy instance asks for an early one no more often than this. */
    private static final long EVERY_NANOS = 30_000_000;

    /** Input that has waited this long queues up, and commits that come on each other's heels would starve it. */
    private static final long BEHIND_MS = 300;

    private static final long NONE_WHILE_BEHIND_NANOS = 200_000_000;

    private final LongSupplier nanoTime;
    private volatile long next;

    public EarlyCommits(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        this.next = nanoTime.getAsLong();
    }

    /** Tells how long after it was written a record is being read. */
    public void sawAge(long ms) {
        if (ms > BEHIND_MS) {
            next = nanoTime.getAsLong() + NONE_WHILE_BEHIND_NANOS;
        }
    }

    public void request(ProcessorContext<?, ?> context) {
        long now = nanoTime.getAsLong();
        if (now - next >= 0) {
            next = now + EVERY_NANOS;
            context.commit();
        }
    }
}
