package org.morsestreams.streams.internal.publish;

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
import org.morsestreams.analysis.internal.Amendment;
import org.morsestreams.analysis.internal.FrameHistory;
import org.morsestreams.analysis.internal.FrameSpots;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.sensor.LiveSensors;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.Window;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.sensor.internal.spots.OpenSpots;
import org.morsestreams.streams.internal.lifecycle.Cleanup;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.Faults;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.publish.ComplexJob.Analysed;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.StoredFrame;
import org.morsestreams.streams.internal.store.StoredSpots;
import org.morsestreams.streams.internal.store.StoredWindows;

/**
 * Analyses the first finished frame of a complex and publishes its events, over as many transactions as it takes. The
 * ledger counts the events that are out, and commits with them.
 */
public final class FramePublisher {
    /** A frame within both is analysed on the stream thread, in some tens of milliseconds at most. */
    private static final long MOST_CELLS_INLINE = 100_000;

    private static final long MOST_STEPS_INLINE = 3_000_000;
    private static final int FRAME_BYTES_PER_CELL = 48;
    private static final int RECENT_FRAMES_KEPT = 8;

    /** While frames queue up, queries are shown only this often a new one. */
    private static final long LATEST_EVERY_NANOS = 200_000_000;

    private final PartitionStores stores;
    private final EventWriter output;
    private final Cleanup cleanup;
    private final ServiceMetrics metrics;
    private final MeshMark meshMark;
    private final AmendmentChain chain;

    public FramePublisher(PartitionStores stores, EventWriter output, Cleanup cleanup, ServiceMetrics metrics) {
        this.stores = stores;
        this.output = output;
        this.cleanup = cleanup;
        this.metrics = metrics;
        this.meshMark = new MeshMark(stores);
        this.chain = new AmendmentChain(stores);
    }

    public int finishedFrames(Revision active) {
        return active.isSensorNetwork() ? stores.windows(active).windows().closedCount() : active.readyFrames.size();
    }

    /** Returns false if it waits for a worker. */
    public boolean advance(
            ComplexLedger ledger, Revision active, SealedComplex complex, ComplexJob job, TimeBudget budget) {
        output.trace(ledger.traces.ofFirst());
        try {
            return publishFirst(ledger, active, complex, job, budget);
        } finally {
            output.trace(null);
        }
    }

    private boolean publishFirst(
            ComplexLedger ledger, Revision active, SealedComplex complex, ComplexJob job, TimeBudget budget) {
        long frame = active.isSensorNetwork()
                ? stores.windows(active).windows().nextClosed().orElseThrow()
                : active.readyFrames.iterator().next();
        Analysed analysed = job.analysed;
        if (analysed == null) {
            try {
                analysed = analyse(ledger, active, complex, frame, job, budget);
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                output.reject(withNextStep(Faults.asRejection(e), active), active, frame);
                job.frameDone();
                meshMark.clear(active);
                active.amended.latestFailed = true;
                finish(ledger, active, frame);
                return true;
            }
            if (analysed == null) {
                return false;
            }
            job.analysed = analysed;
        }
        FrameResult result = analysed.result();
        byte[] key = ledger.id.getBytes(StandardCharsets.UTF_8);
        boolean begins = ledger.eventsOut == 0;
        ledger.changed();
        do {
            if (ledger.eventsOut == result.size() - 1) {
                rememberSpots(key, result);
            }
            output.publish(key, result.event(ledger.eventsOut++));
        } while (ledger.eventsOut < result.size() && !budget.isOver());
        if (ledger.eventsOut < result.size()) {
            if (begins) {
                meshMark.set(active);
            }
        } else {
            if (!begins) {
                meshMark.clear(active);
            }
            remember(ledger, active, analysed, job);
            chain.published(active, result, analysed.amendment(), complex.diagram());
            active.amended.latestFailed = false;
            metrics.published(job.frameDone());
            finish(ledger, active, frame);
        }
        return true;
    }

    /** A rejected frame is done with, so sent again it would be taken for a repeat. A conflict says so itself. */
    private static RejectedException withNextStep(RejectedException fault, Revision active) {
        if (active.isSensorNetwork() || fault.code() == RejectionCode.CONFLICT) {
            return fault;
        }
        String anew = isLastFrame(active) ? "a higher revision" : "a new frame number";
        return new RejectedException(
                fault.code(), fault.getMessage() + "; to try the frame again, send it under " + anew);
    }

    private @Nullable Analysed analyse(
            ComplexLedger ledger,
            Revision active,
            SealedComplex complex,
            long frame,
            ComplexJob job,
            TimeBudget budget) {
        Future<Analysed> analysing = job.analysing;
        if (analysing == null) {
            boolean isSmall = complex.cells() <= MOST_CELLS_INLINE;
            if (!isSmall && !job.reserve(FRAME_BYTES_PER_CELL * complex.cells())) {
                return null;
            }
            LongFunction<Analysed> analysis = analysis(ledger, active, complex, frame);
            Analysed quick = isSmall ? tryInline(analysis) : null;
            if (quick != null) {
                return quick;
            }
            boolean closes = isLastFrame(active);
            analysing = job.start(() -> {
                Analysed done = analysis.apply(Long.MAX_VALUE);
                return new Analysed(
                        done.result(), done.amendment(), done.live(), StoredFrame.toBytes(done.result(), closes));
            });
            job.analysing = analysing;
        }
        return ComplexJob.outcome(analysing, budget.waitNanos());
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
    private LongFunction<Analysed> analysis(ComplexLedger ledger, Revision active, SealedComplex complex, long number) {
        ComplexSeal seal = active.requireSeal();
        Tracks tracks = seal.getTrackFeatures() ? stores.tracks(active.complexId) : Tracks.startingAt(1);
        OpenSpots spots = stores.spots(active.complexId).open();
        if (!active.isSensorNetwork()) {
            Amendment amendment = chain.amendment(active, number, complex.diagram());
            Frame frame = amendment == null
                    ? stores.values(active, number).toFrame(number, complex.diagram())
                    : new Frame(number, amendment.allValues(), amendment.ignored());
            FrameHistory history = new FrameHistory(tracks, spots, amendment);
            return steps -> new Analysed(complex.analyse(frame, history, steps), amendment, null, null);
        }
        WindowRule rule = RecordChecks.ruleOf(seal.getSensors());
        Window window = stores.windows(active).window(number);
        LiveSensors held = rule.holdMs() > 0 ? stores.heldValues(active.complexId) : LiveSensors.none();
        FrameHistory history = new FrameHistory(tracks, spots, null, meshMark.wasBegunByVersion1(ledger, active));
        return steps -> {
            LiveSensors live = held.next(number, window, rule);
            FrameResult result = complex.analyse(complex.frameOf(number, live), history, steps);
            return new Analysed(result, null, rule.holdMs() > 0 ? live : null, null);
        };
    }

    private static boolean isLastFrame(Revision active) {
        Long frameCount = active.requireSeal().getFrameCount();
        return frameCount != null && active.framesOut + 1 >= frameCount;
    }

    /**
     * The current spots go out with the summary and just before it, so they need no place in the count of events. Under
     * a seal without spots, only the frame that ends those of an earlier revision has any.
     */
    private void rememberSpots(byte[] key, FrameResult result) {
        FrameSpots spots = result.spots();
        if (result.seal().getSpots() != null
                || !stores.spots(spots.complexId()).open().isEmpty()) {
            output.publish(key, spots.current());
            stores.saveSpots(spots.complexId(), StoredSpots.after(spots));
        }
    }

    private void remember(ComplexLedger ledger, Revision active, Analysed analysed, ComplexJob job) {
        if (active.requireSeal().getTrackFeatures()) {
            stores.saveTracks(active.complexId, analysed.result().tracks());
        }
        if (analysed.live() != null) {
            stores.saveHeldValues(active.complexId, analysed.live());
        }
        boolean closes = isLastFrame(active);
        if (closes || finishedFrames(active) == 1 || System.nanoTime() - job.latestSavedAt > LATEST_EVERY_NANOS) {
            ledger.shownFrame.set(
                    analysed.result().summary(),
                    analysed.latest() != null ? analysed.latest() : StoredFrame.toBytes(analysed.result(), closes));
            job.latestSavedAt = System.nanoTime();
        }
    }

    private void finish(ComplexLedger ledger, Revision active, long frame) {
        if (active.isSensorNetwork()) {
            StoredWindows stored = stores.windows(active);
            stored.windows().take();
            stored.save();
        } else {
            active.readyFrames.remove(frame);
            active.published.add(frame);
            active.recentFrames.add(frame);
            stores.cache().remove(active.valuesKey(frame));
            if (active.recentFrames.size() > RECENT_FRAMES_KEPT) {
                long oldest = active.recentFrames.iterator().next();
                active.recentFrames.remove(oldest);
                active.amended.remove(oldest);
                stores.delete(active.valuesKey(oldest));
            }
        }
        boolean closes = isLastFrame(active);
        active.framesOut++;
        ledger.traces.remove(0);
        ledger.eventsOut = 0;
        ledger.changed();
        if (closes) {
            cleanup.close(
                    ledger, active, RejectionCode.CLOSED, "the seal's frameCount of " + active.framesOut + " is out");
        }
    }
}
