package org.morsestreams.streams.internal.processor;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.lifecycle.Ledgers;
import org.morsestreams.streams.internal.publish.ComplexJob;
import org.morsestreams.streams.internal.publish.TimeBudget;
import org.morsestreams.streams.internal.publish.WorkerPool;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;

/**
 * Shares a stream thread between reading input and the complexes that have work. Streams commits only between calls,
 * so all work comes in short slices: one straight after the record that caused it, and the rest from a punctuation.
 */
final class WorkQueue implements AutoCloseable {
    private static final long MS = 1_000_000;
    private static final Duration ROUND_EVERY = Duration.ofMillis(15);
    private static final long INLINE_SLICE = 40 * MS;
    private static final long INLINE_BETWEEN_PUNCTUATIONS = 200 * MS;
    private static final long ROUND = 80 * MS;
    private static final long SHORTEST_SLICE = 5 * MS;

    /** With more frames waiting than this, rounds get long and input gets next to no time: that is backpressure. */
    private static final int BACKLOG_TO_HOLD_INPUT = 256;

    private static final long ROUND_HOLDING_INPUT = 500 * MS;

    private final ProcessorContext<byte[], byte[]> context;
    private final PartitionStores stores;
    private final Ledgers ledgers;
    private final ComplexSteps steps;
    private final WorkerPool workers;
    private final LongSupplier nanoTime;
    private final LongSupplier inputsTaken;
    private final Map<String, ComplexJob> jobs = new LinkedHashMap<>();
    private @Nullable Cancellable rounds;
    private long inlineNanos;
    private long inputsAtLastRound;
    private long inputsTurnEnds;

    /** @param inputsTaken counts the records that all tasks of the instance have read */
    WorkQueue(
            ProcessorContext<byte[], byte[]> context,
            PartitionStores stores,
            Ledgers ledgers,
            ComplexSteps steps,
            WorkerPool workers,
            LongSupplier nanoTime,
            LongSupplier inputsTaken) {
        this.context = context;
        this.stores = stores;
        this.ledgers = ledgers;
        this.steps = steps;
        this.workers = workers;
        this.nanoTime = nanoTime;
        this.inputsTaken = inputsTaken;
        this.inputsTurnEnds = nanoTime.getAsLong();
    }

    /** Does a complex's work now if it is brief, and otherwise keeps it for the rounds. The caller saves the ledger. */
    void attend(ComplexLedger ledger) {
        ComplexJob job = enter(ledger);
        if (job != null && inlineNanos < INLINE_BETWEEN_PUNCTUATIONS) {
            long start = nanoTime.getAsLong();
            work(ledger, job, TimeBudget.startingNow(nanoTime, INLINE_SLICE, false));
            inlineNanos += nanoTime.getAsLong() - start;
        }
        keepRoundsGoing();
    }

    /** For when output cannot be written yet. */
    void attendLater(ComplexLedger ledger) {
        enter(ledger);
        keepRoundsGoing();
    }

    private @Nullable ComplexJob enter(ComplexLedger ledger) {
        if (!steps.hasWork(ledger)) {
            return null;
        }
        ComplexJob job = jobs.computeIfAbsent(ledger.id, id -> new ComplexJob(workers));
        job.framesWaiting(steps.framesWaiting(ledger));
        return job;
    }

    /** The number of complexes that have work. */
    int size() {
        return jobs.size();
    }

    /** Tells that Streams has had a chance to commit. */
    void punctuated() {
        inlineNanos = 0;
    }

    /** Each punctuation costs a transaction, so none is scheduled without work. */
    private void keepRoundsGoing() {
        if (rounds == null && !jobs.isEmpty()) {
            rounds = context.schedule(ROUND_EVERY, PunctuationType.WALL_CLOCK_TIME, time -> round());
        } else if (rounds != null && jobs.isEmpty()) {
            rounds.cancel();
            rounds = null;
        }
    }

    private void round() {
        punctuated();
        long start = nanoTime.getAsLong();
        boolean holdsInput =
                jobs.values().stream().mapToLong(ComplexJob::backlog).sum() > BACKLOG_TO_HOLD_INPUT;
        long inputs = inputsTaken.getAsLong();
        boolean inputFlows = inputs != inputsAtLastRound;
        inputsAtLastRound = inputs;
        // Streams reads only a record or so between two punctuations, so input would starve under rounds on end.
        if (inputFlows && !holdsInput && start - inputsTurnEnds < 0) {
            return;
        }
        TimeBudget whole = TimeBudget.startingNow(nanoTime, holdsInput ? ROUND_HOLDING_INPUT : ROUND, false);
        long share = Math.max(SHORTEST_SLICE, (whole.endNanos() - start) / Math.max(1, jobs.size()));
        for (Map.Entry<String, ComplexJob> next : List.copyOf(jobs.entrySet())) {
            if (whole.isOver()) {
                break;
            }
            String complexId = next.getKey();
            ComplexJob job = next.getValue();
            jobs.remove(complexId);
            jobs.put(complexId, job);
            ComplexLedger ledger = stores.ledger(complexId);
            work(ledger, job, TimeBudget.startingNow(nanoTime, share, holdsInput));
            ledgers.save(ledger);
        }
        inputsTurnEnds = 2 * nanoTime.getAsLong() - start;
        keepRoundsGoing();
    }

    private void work(ComplexLedger ledger, ComplexJob job, TimeBudget budget) {
        boolean goesOn = true;
        while (goesOn && steps.hasWork(ledger)) {
            goesOn = steps.step(ledger, job, budget) && !budget.isOver();
            job.framesWaiting(steps.framesWaiting(ledger));
        }
        if (!steps.hasWork(ledger)) {
            job.close();
            jobs.remove(ledger.id);
        }
    }

    @Override
    public void close() {
        jobs.values().forEach(ComplexJob::close);
        jobs.clear();
        keepRoundsGoing();
    }
}
