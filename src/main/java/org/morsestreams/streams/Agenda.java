package org.morsestreams.streams;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Shares a stream thread between reading input and the complexes that have work. Streams commits only between calls,
 * so all work comes in short slices: one straight after the record that caused it, and the rest from a punctuation.
 */
final class Agenda implements AutoCloseable {
    private static final long MS = 1_000_000;
    private static final Duration ROUND_EVERY = Duration.ofMillis(15);
    private static final long INLINE_SLICE = 40 * MS;
    private static final long INLINE_BETWEEN_PUNCTUATIONS = 200 * MS;
    private static final long ROUND = 80 * MS;
    private static final long SHORTEST_SLICE = 5 * MS;

    /** With more frames waiting than this, rounds get long and input gets next to no time: that is backpressure. */
    private static final int BACKLOG_TO_HOLD_INPUT = 256;

    private static final long ROUND_HOLDING_INPUT = 500 * MS;

    private final Task task;
    private final ProcessorContext<byte[], byte[]> context;
    private final Pipeline pipeline;
    private final Consumer<Ledger> save;
    private final Map<String, Turn> turns = new LinkedHashMap<>();
    private @Nullable Cancellable rounds;
    private long inlineNanos;
    private long inputsAtLastRound;
    private long inputsTurnEnds;

    Agenda(Task task, ProcessorContext<byte[], byte[]> context, Pipeline pipeline, Consumer<Ledger> save) {
        this.task = task;
        this.context = context;
        this.pipeline = pipeline;
        this.save = save;
        this.inputsTurnEnds = task.instance().nanoTime();
    }

    /** Does a complex's work now if it is brief, and otherwise keeps it for the rounds. The caller saves the ledger. */
    void attend(Ledger ledger) {
        Turn turn = enter(ledger);
        if (turn != null && inlineNanos < INLINE_BETWEEN_PUNCTUATIONS) {
            long start = task.instance().nanoTime();
            work(ledger, turn, task.instance().slice(INLINE_SLICE, false));
            inlineNanos += task.instance().nanoTime() - start;
        }
        keepRoundsGoing();
    }

    /** For when output cannot be written yet. */
    void attendLater(Ledger ledger) {
        enter(ledger);
        keepRoundsGoing();
    }

    private @Nullable Turn enter(Ledger ledger) {
        if (!pipeline.hasWork(ledger)) {
            return null;
        }
        Turn turn =
                turns.computeIfAbsent(ledger.id, id -> new Turn(task.instance().workers()));
        turn.framesWaiting(pipeline.framesWaiting(ledger));
        return turn;
    }

    /** Tells that Streams has had a chance to commit. */
    void punctuated() {
        inlineNanos = 0;
    }

    /** Each punctuation costs a transaction, so none is scheduled without work. */
    private void keepRoundsGoing() {
        if (rounds == null && !turns.isEmpty()) {
            rounds = context.schedule(ROUND_EVERY, PunctuationType.WALL_CLOCK_TIME, time -> round());
        } else if (rounds != null && turns.isEmpty()) {
            rounds.cancel();
            rounds = null;
        }
    }

    private void round() {
        punctuated();
        long start = task.instance().nanoTime();
        boolean holdsInput = turns.values().stream().mapToLong(Turn::backlog).sum() > BACKLOG_TO_HOLD_INPUT;
        long inputs = task.instance().inputsTaken();
        boolean inputFlows = inputs != inputsAtLastRound;
        inputsAtLastRound = inputs;
        // Streams reads only a record or so between two punctuations, so input would starve under rounds on end.
        if (inputFlows && !holdsInput && start - inputsTurnEnds < 0) {
            return;
        }
        Slice whole = task.instance().slice(holdsInput ? ROUND_HOLDING_INPUT : ROUND, false);
        long share = Math.max(SHORTEST_SLICE, (whole.endNanos() - start) / Math.max(1, turns.size()));
        for (Map.Entry<String, Turn> next : List.copyOf(turns.entrySet())) {
            if (whole.isOver()) {
                break;
            }
            String complexId = next.getKey();
            Turn turn = next.getValue();
            turns.remove(complexId);
            turns.put(complexId, turn);
            Ledger ledger = task.state().ledger(complexId);
            work(ledger, turn, task.instance().slice(share, holdsInput));
            save.accept(ledger);
        }
        inputsTurnEnds = 2 * task.instance().nanoTime() - start;
        keepRoundsGoing();
    }

    private void work(Ledger ledger, Turn turn, Slice slice) {
        boolean goesOn = true;
        while (goesOn && pipeline.hasWork(ledger)) {
            goesOn = pipeline.step(ledger, turn, slice) && !slice.isOver();
            turn.framesWaiting(pipeline.framesWaiting(ledger));
        }
        if (!pipeline.hasWork(ledger)) {
            turn.close();
            turns.remove(ledger.id);
        }
    }

    @Override
    public void close() {
        turns.values().forEach(Turn::close);
        turns.clear();
        keepRoundsGoing();
    }
}
