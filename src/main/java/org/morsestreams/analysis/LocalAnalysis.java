package org.morsestreams.analysis;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongHashSet;
import java.time.Clock;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.Amendment;
import org.morsestreams.analysis.internal.BaseFrame;
import org.morsestreams.analysis.internal.FrameHistory;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.sensor.LiveSensors;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.Window;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.sensor.Windows;
import org.morsestreams.sensor.internal.spots.OpenSpots;

/** Gives the events that the service would publish for a submission, in this process and without Kafka. */
public final class LocalAnalysis {
    private final SealedComplex complex;
    private final ComplexSeal seal;
    private final Consumer<? super SpecificRecord> events;
    private final Consumer<? super FrameResult> results;
    private Tracks tracks = Tracks.startingAt(1);
    private OpenSpots spots = OpenSpots.none(0);
    private LiveSensors live = LiveSensors.none();
    private @Nullable BaseFrame latest;
    private long published;

    private LocalAnalysis(
            SealedComplex complex, Consumer<? super SpecificRecord> events, Consumer<? super FrameResult> results) {
        this.complex = complex;
        this.seal = complex.seal();
        this.events = events;
        this.results = results;
    }

    /**
     * Hands over each event in the order of publishing. Readings that are left out come as {@code Rejection} events.
     *
     * @throws RejectedException if the complex or one of its frames cannot be analysed
     */
    public static void run(Submission submission, Limits limits, Consumer<? super SpecificRecord> events) {
        run(submission, limits, events, result -> {});
    }

    /** The same, and after each frame's events also hands over its whole result, with the gradient. */
    public static void run(
            Submission submission,
            Limits limits,
            Consumer<? super SpecificRecord> events,
            Consumer<? super FrameResult> results) {
        submission.check(limits);
        SealedComplex complex =
                SealedComplex.build(submission.seal(), submission.simplices(), submission.sites(), limits);
        LocalAnalysis analysis = new LocalAnalysis(complex, events, results);
        for (Submission.Values values : submission.frames()) {
            if (submission.isAmended(values)) {
                analysis.amend(values);
            } else {
                analysis.publish(analysis.frameOf(values), null);
            }
        }
        if (submission.seal().getSensors() != null) {
            analysis.replay(submission, limits);
        }
    }

    private Frame frameOf(Submission.Values given) {
        HasseDiagram diagram = complex.diagram();
        double[] values = new double[diagram.vertexCount()];
        BitSet valued = new BitSet();
        LongHashSet ignored = new LongHashSet() {
            // The default hash piles up ids that differ only in their top bits.
            @Override
            protected int hashKey(long id) {
                return (int) BitMixer.mix64(id);
            }
        };
        for (int i = 0; i < given.vertices().length; i++) {
            int vertex = diagram.vertex(given.vertices()[i]);
            double value = given.values()[i] + 0.0;
            if (vertex == HasseDiagram.NONE) {
                ignored.add(given.vertices()[i]);
            } else if (valued.get(vertex) && Double.compare(values[vertex], value) != 0) {
                throw new RejectedException(
                        RejectionCode.CONFLICT,
                        "vertex " + given.vertices()[i] + " has two values in frame " + given.frame() + "; give one");
            } else {
                values[vertex] = value;
                valued.set(vertex);
            }
        }
        if (valued.cardinality() < values.length) {
            throw new RejectedException(
                    RejectionCode.INVALID_VALUE,
                    "vertex " + diagram.vertexId(valued.nextClearBit(0)) + " has no value in frame " + given.frame()
                            + "; give NaN for no data");
        }
        return new Frame(given.frame(), values, ignored.size());
    }

    private void amend(Submission.Values given) {
        Map<Long, Double> changes = new HashMap<>();
        for (int i = 0; i < given.vertices().length; i++) {
            changes.put(given.vertices()[i], given.values()[i] + 0.0);
        }
        Amendment amendment = Amendment.of(
                Objects.requireNonNull(latest),
                complex.diagram(),
                given.vertices(),
                id -> Objects.requireNonNull(changes.get(id)));
        publish(new Frame(given.frame(), amendment.allValues(), amendment.ignored()), amendment);
    }

    private void replay(Submission submission, Limits limits) {
        WindowRule rule = RecordChecks.ruleOf(seal.getSensors());
        HeapShelf shelf = new HeapShelf();
        Windows windows = new Windows(rule, shelf);
        ReadingIntake intake = new ReadingIntake(limits, windows, complex.sites(), name -> false);
        submission.forEachReadingsRecord(record -> {
            intake.accept(
                    record,
                    Clock.systemUTC().millis(),
                    (fault, count) -> events.accept(fault.toEvent(seal.getComplexId(), seal.getRevision(), null)));
            for (OptionalLong next = windows.nextClosed(); next.isPresent(); next = windows.nextClosed()) {
                live = live.next(next.getAsLong(), shelf.window(next.getAsLong()), rule);
                publish(complex.frameOf(next.getAsLong(), live), null);
                windows.take();
            }
        });
    }

    private void publish(Frame frame, @Nullable Amendment amendment) {
        if (seal.getFrameCount() != null && published++ >= seal.getFrameCount()) {
            return;
        }
        FrameResult result = complex.analyse(frame, new FrameHistory(tracks, spots, amendment), Long.MAX_VALUE);
        for (int index = 0; index < result.size(); index++) {
            events.accept(result.event(index));
        }
        results.accept(result);
        tracks = result.tracks();
        spots = result.spots().open();
        latest = result.asBase();
    }

    private static final class HeapShelf implements Windows.Shelf {
        private final Map<Long, Window> windows = new HashMap<>();

        @Override
        public Window window(long start) {
            return windows.computeIfAbsent(start, unused -> new Window());
        }

        @Override
        public void added(long start, String sensor, long time, double value) {
            // The window itself holds the reading, and nothing outlives the process.
        }

        @Override
        public void discard(long start) {
            windows.remove(start);
        }
    }
}
