package org.morsestreams.streams;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.Future;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.sensor.LiveSensors;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.Window;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.streams.Turn.Analysed;

/**
 * Analyses the first finished frame of a complex and publishes its events, over as many transactions as it takes. The
 * ledger counts the events that are out, and commits with them.
 */
final class Publishing {
    /** A frame within both is analysed on the stream thread, in some tens of milliseconds at most. */
    private static final long MOST_CELLS_INLINE = 100_000;

    private static final long MOST_STEPS_INLINE = 3_000_000;
    private static final int FRAME_BYTES_PER_CELL = 48;
    private static final int RECENT_FRAMES_KEPT = 8;

    /** While frames queue up, queries are shown only this often a new one. */
    private static final long LATEST_EVERY_NANOS = 200_000_000;

    private final Task task;
    private final State state;
    private final Retirement retirement;

    Publishing(Task task, Retirement retirement) {
        this.task = task;
        this.state = task.state();
        this.retirement = retirement;
    }

    int finishedFrames(Revision active) {
        return active.isSensorNetwork() ? state.windows(active).windows().closedCount() : active.readyFrames.size();
    }

    /** Returns false if it waits for a worker. */
    boolean advance(Ledger ledger, Revision active, SealedComplex complex, Turn turn, Slice slice) {
        long frame = active.isSensorNetwork()
                ? state.windows(active).windows().nextClosed().orElseThrow()
                : active.readyFrames.iterator().next();
        Analysed analysed = turn.analysed;
        if (analysed == null) {
            try {
                analysed = analyse(active, complex, frame, turn, slice);
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                task.outbox().reject(Faults.asRejection(e), active, frame);
                turn.frameDone();
                finish(ledger, active, frame);
                return true;
            }
            if (analysed == null) {
                return false;
            }
            turn.analysed = analysed;
        }
        FrameResult result = analysed.result();
        byte[] key = ledger.id.getBytes(StandardCharsets.UTF_8);
        ledger.changed();
        do {
            task.outbox().publish(key, result.event(ledger.eventsOut++));
        } while (ledger.eventsOut < result.size() && !slice.isOver());
        if (ledger.eventsOut == result.size()) {
            remember(active, analysed, turn);
            task.instance().meters().published(turn.frameDone());
            finish(ledger, active, frame);
        }
        return true;
    }

    private @Nullable Analysed analyse(Revision active, SealedComplex complex, long frame, Turn turn, Slice slice) {
        Future<Analysed> analysing = turn.analysing;
        if (analysing == null) {
            boolean isSmall = complex.cells() <= MOST_CELLS_INLINE;
            if (!isSmall && !turn.reserve(FRAME_BYTES_PER_CELL * complex.cells())) {
                return null;
            }
            LongFunction<Analysed> analysis = analysis(active, complex, frame);
            Analysed quick = isSmall ? tryInline(analysis) : null;
            if (quick != null) {
                return quick;
            }
            boolean closes = isLastFrame(active);
            analysing = turn.start(() -> {
                Analysed done = analysis.apply(Long.MAX_VALUE);
                return new Analysed(done.result(), done.live(), LatestFrame.toBytes(done.result(), closes));
            });
            turn.analysing = analysing;
        }
        return Turn.outcome(analysing, slice.patienceNanos());
    }

    /** A small complex can still be hard. Null leaves it to a worker, which has the whole budget. */
    private static @Nullable Analysed tryInline(LongFunction<Analysed> analysis) {
        try {
            return analysis.apply(MOST_STEPS_INLINE);
        } catch (RejectedException e) {
            return null;
        }
    }

    /** Reads the stores now. The function reads only parts that no longer change, and may run on any thread. */
    private LongFunction<Analysed> analysis(Revision active, SealedComplex complex, long number) {
        ComplexSeal seal = active.requireSeal();
        Tracks tracks = seal.getTrackFeatures() ? state.tracks(active.complexId) : Tracks.startingAt(1);
        if (!active.isSensorNetwork()) {
            Frame frame = state.values(active, number).toFrame(number, complex.diagram());
            return steps -> new Analysed(complex.analyse(frame, tracks, steps), null, null);
        }
        WindowRule rule = RecordChecks.ruleOf(seal.getSensors());
        Window window = state.windows(active).window(number);
        LiveSensors held = rule.holdMs() > 0 ? state.heldValues(active.complexId) : LiveSensors.none();
        return steps -> {
            LiveSensors live = held.next(number, window, rule);
            FrameResult result = complex.analyse(complex.frameOf(number, live), tracks, steps);
            return new Analysed(result, rule.holdMs() > 0 ? live : null, null);
        };
    }

    private static boolean isLastFrame(Revision active) {
        Long frameCount = active.requireSeal().getFrameCount();
        return frameCount != null && active.framesOut + 1 >= frameCount;
    }

    private void remember(Revision active, Analysed analysed, Turn turn) {
        if (active.requireSeal().getTrackFeatures()) {
            state.saveTracks(active.complexId, analysed.result().tracks());
        }
        if (analysed.live() != null) {
            state.saveHeldValues(active.complexId, analysed.live());
        }
        boolean closes = isLastFrame(active);
        if (closes || finishedFrames(active) == 1 || System.nanoTime() - turn.latestSavedAt > LATEST_EVERY_NANOS) {
            state.putWhole(
                    PartKey.of(active.complexId, PartKey.Kind.LATEST_FRAME),
                    analysed.latest() != null ? analysed.latest() : LatestFrame.toBytes(analysed.result(), closes));
            turn.latestSavedAt = System.nanoTime();
        }
    }

    private void finish(Ledger ledger, Revision active, long frame) {
        if (active.isSensorNetwork()) {
            StoredWindows stored = state.windows(active);
            stored.windows().take();
            stored.save();
        } else {
            active.readyFrames.remove(frame);
            active.published.add(frame);
            active.recentFrames.add(frame);
            state.cache().remove(active.valuesKey(frame));
            if (active.recentFrames.size() > RECENT_FRAMES_KEPT) {
                long oldest = active.recentFrames.iterator().next();
                active.recentFrames.remove(oldest);
                state.delete(active.valuesKey(oldest));
            }
        }
        boolean closes = isLastFrame(active);
        active.framesOut++;
        ledger.eventsOut = 0;
        ledger.changed();
        if (closes) {
            retirement.close(
                    ledger, active, RejectionCode.CLOSED, "the seal's frameCount of " + active.framesOut + " is out");
        }
    }
}
