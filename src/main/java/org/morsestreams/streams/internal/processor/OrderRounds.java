package org.morsestreams.streams.internal.processor;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.order.Sequencer;
import org.morsestreams.streams.internal.publish.TimeBudget;

/** Gives the {@link Sequencer} its share of the stream thread, for as long as it has anything to do. */
final class OrderRounds implements AutoCloseable {
    private static final long MS = 1_000_000;
    private static final Duration ROUND_EVERY = Duration.ofMillis(25);
    private static final long ROUND = 60 * MS;

    /** For releasing straight after a watermark, so that it need not wait for the round. */
    private static final long INLINE_BETWEEN_ROUNDS = 60 * MS;

    private final ProcessorContext<byte[], byte[]> context;
    private final Sequencer sequencer;
    private final LongSupplier nanoTime;
    private final Runnable punctuated;
    private @Nullable Cancellable rounds;
    private long inlineNanos;
    private boolean hasExchanged;

    OrderRounds(
            ProcessorContext<byte[], byte[]> context, Sequencer sequencer, LongSupplier nanoTime, Runnable punctuated) {
        this.context = context;
        this.sequencer = sequencer;
        this.nanoTime = nanoTime;
        this.punctuated = punctuated;
        schedule();
    }

    /** After a record or a tick, either of which may have left something waiting. */
    void attend() {
        if ((rounds == null || !hasExchanged) && !sequencer.isIdle()) {
            schedule();
            exchange();
        }
    }

    void afterMessage() {
        if (inlineNanos < INLINE_BETWEEN_ROUNDS) {
            long start = nanoTime.getAsLong();
            sequencer.releaseDue(TimeBudget.startingNow(nanoTime, INLINE_BETWEEN_ROUNDS - inlineNanos, false)::isOver);
            inlineNanos += nanoTime.getAsLong() - start;
        }
    }

    /** Each punctuation costs a transaction, so none is scheduled while nothing waits. */
    private void schedule() {
        if (rounds == null && !sequencer.isIdle()) {
            rounds = context.schedule(ROUND_EVERY, PunctuationType.WALL_CLOCK_TIME, time -> round());
        }
    }

    private void exchange() {
        hasExchanged = true;
        sequencer.exchange();
    }

    private void round() {
        punctuated.run();
        inlineNanos = 0;
        sequencer.releaseDue(TimeBudget.startingNow(nanoTime, ROUND, false)::isOver);
        exchange();
        if (sequencer.isIdle()) {
            close();
        }
    }

    @Override
    public void close() {
        if (rounds != null) {
            rounds.cancel();
            rounds = null;
        }
    }
}
