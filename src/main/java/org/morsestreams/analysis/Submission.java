package org.morsestreams.analysis;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.analysis.internal.Boxed;
import org.morsestreams.analysis.internal.ValueRecords;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

/** A whole complex with its values or readings, for {@link LocalAnalysis} or for sending to a service. */
public final class Submission {
    /** Keeps the largest record, of ten-byte ids, far below Kafka's default limit of 1 MB. */
    private static final int NUMBERS_PER_RECORD = 16_384;

    /** The same for sites and readings, whose names may be several hundred bytes. */
    private static final int NAMED_PER_RECORD = 1_000;

    private final ComplexSeal seal;
    private final SimplexList simplices;
    private final Sites sites;
    private final List<Values> frames = new ArrayList<>();
    private final Map<Long, Long> bases = new HashMap<>();
    private Iterable<Reading> readings = List.of();

    /**
     * The values of one frame.
     *
     * @param frame its number
     * @param vertices distinct vertex ids
     * @param values one for each id, NaN for no data
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Values(long frame, long[] vertices, double[] values) {}

    /** A complex under the options in a seal, whose two counts are filled in here. Simplices may repeat. */
    public Submission(ComplexSeal options, SimplexList simplices, Sites sites) {
        this.simplices = simplices.distinct();
        this.sites = sites;
        this.seal = new ComplexSeal(
                options.getComplexId(),
                options.getRevision(),
                (long) this.simplices.size(),
                (long) sites.size(),
                options.getFrameCount(),
                options.getPersistence(),
                options.getAlgorithm(),
                options.getPublishGradient(),
                options.getTrackFeatures(),
                options.getSensors(),
                options.getSpots(),
                options.getGradientDeltas());
    }

    /** Adds a frame, which must have a value for every vertex. The arrays are not copied. */
    public Submission addFrame(long frame, long[] vertices, double[] values) {
        if (seal.getSensors() != null) {
            throw new IllegalStateException("a sensor network takes readings, not frames");
        }
        if (vertices.length != values.length) {
            throw new IllegalArgumentException(vertices.length + " vertices but " + values.length + " values");
        }
        frames.add(new Values(frame, vertices, values));
        return this;
    }

    /**
     * Adds a frame that is the one added last, with some distinct vertices changed. The arrays are not copied.
     *
     * @throws IllegalArgumentException unless that frame has a lower number
     */
    public Submission addAmendedFrame(long frame, long[] vertices, double[] values) {
        if (frames.isEmpty() || frames.get(frames.size() - 1).frame >= frame) {
            throw new IllegalArgumentException(
                    "frame " + frame + " must follow a frame with a lower number to amend it");
        }
        long base = frames.get(frames.size() - 1).frame;
        addFrame(frame, vertices, values);
        bases.put(frame, base);
        return this;
    }

    boolean isAmended(Values frame) {
        return bases.containsKey(frame.frame);
    }

    /** Sets all of a sensor network's readings, in the order of their times. They may be iterated more than once. */
    public Submission readings(Iterable<Reading> byTime) {
        if (seal.getSensors() == null) {
            throw new IllegalStateException("readings need sensor options in the seal");
        }
        readings = byTime;
        return this;
    }

    /** The seal, with its counts. */
    public ComplexSeal seal() {
        return seal;
    }

    /** The distinct simplices. */
    public SimplexList simplices() {
        return simplices;
    }

    /** The sites. */
    public Sites sites() {
        return sites;
    }

    /** The frames, in the order they were added. An amended one has only its changes. */
    public List<Values> frames() {
        return List.copyOf(frames);
    }

    /**
     * Makes the checks that the service makes on each record.
     *
     * @throws RejectedException if one fails
     */
    public void check(Limits limits) {
        RecordChecks checks = new RecordChecks(limits);
        checks.id(seal.getComplexId());
        checks.seal(seal);
        limits.require(Limit.SIMPLEX_VERTICES, simplices.widest(), "vertices in a simplex");
        for (int site = 0; site < sites.size(); site++) {
            String name = Objects.requireNonNullElse(sites.name(site), "");
            limits.require(Limit.ID_LENGTH, name.length(), "characters in a site's name");
        }
        frames.forEach(frame -> forEachValuesRecord(frame, checks::values));
    }

    /** Visits the input records that carry all this to a service, in batches that fit a broker's default limit. */
    public void forEachRecord(Consumer<? super SpecificRecord> action) {
        action.accept(seal);
        forEachShapeRecord(action);
        frames.forEach(frame -> forEachValuesRecord(frame, action));
        forEachReadingsRecord(action);
    }

    private void forEachShapeRecord(Consumer<? super Simplices> action) {
        for (int next = 0; next < simplices.size(); ) {
            List<List<Long>> batch = new ArrayList<>();
            for (int ids = 0; ids < NUMBERS_PER_RECORD && next < simplices.size(); ) {
                long[] simplex = simplices.get(next++);
                batch.add(Boxed.longs(simplex));
                ids += simplex.length;
            }
            action.accept(new Simplices(seal.getComplexId(), seal.getRevision(), batch, List.of()));
        }
        for (int next = 0; next < sites.size(); ) {
            List<Site> batch = new ArrayList<>();
            for (; batch.size() < NAMED_PER_RECORD && next < sites.size(); next++) {
                batch.add(new Site(sites.id(next), sites.name(next), Boxed.doubles(sites.position(next))));
            }
            action.accept(new Simplices(seal.getComplexId(), seal.getRevision(), List.of(), batch));
        }
    }

    private void forEachValuesRecord(Values frame, Consumer<? super VertexValues> action) {
        ValueRecords.forEach(
                seal.getComplexId(),
                seal.getRevision(),
                frame.frame,
                bases.get(frame.frame),
                frame.vertices,
                frame.values,
                action);
    }

    /** Visits the records of readings alone. Each closes the windows that no later reading can fall in. */
    public void forEachReadingsRecord(Consumer<? super Readings> action) {
        List<Reading> batch = new ArrayList<>();
        Instant latest = Instant.MIN;
        for (Iterator<Reading> rest = readings.iterator(); rest.hasNext(); ) {
            Reading reading = rest.next();
            if (reading.getTime().isBefore(latest)) {
                throw new IllegalArgumentException("the reading at " + reading.getTime() + " comes after a later one");
            }
            latest = reading.getTime();
            if (batch.size() == NAMED_PER_RECORD) {
                action.accept(new Readings(seal.getComplexId(), batch, latest.minusMillis(1)));
                batch = new ArrayList<>();
            }
            batch.add(reading);
        }
        if (!batch.isEmpty()) {
            Instant end = latest.plusMillis(seal.getSensors().getWindowMs());
            action.accept(new Readings(seal.getComplexId(), batch, end));
        }
    }
}
