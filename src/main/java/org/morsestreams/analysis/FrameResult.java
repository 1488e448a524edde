package org.morsestreams.analysis;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.gradient.Extract;
import org.morsestreams.gradient.ExtractRaw;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.Persistence;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Spot;
import org.morsestreams.sensor.Tracks;

/**
 * The events of one frame: gradient chunks, critical cells, features, and last the summary. Each is made when asked
 * for, and the same input always gives the same event at the same index, so publishing can resume from a number.
 */
public final class FrameResult {
    private final ComplexSeal seal;
    private final Sites sites;
    private final Frame frame;
    private final Gradient gradient;
    private final @Nullable Persistence persistence;
    private final @Nullable HeadChunks chunks;
    private final int[] critical;
    private final Tracks tracks;
    private final List<FeatureEvent> features = new ArrayList<>();

    FrameResult(SealedComplex complex, Frame frame, ScalarField field, Tracks previous, WorkBudget budget) {
        this.seal = complex.seal();
        this.sites = complex.sites();
        this.frame = frame;
        Double threshold = seal.getPersistence();
        Gradient raw = switch (seal.getAlgorithm()) {
            case RIGHT_CHILD -> ExtractRightChild.of(field);
            case EXTRACT_RAW -> ExtractRaw.asPrinted(field, budget);
            case EXTRACT -> Extract.of(field, threshold, budget);
        };
        if (threshold == null) {
            persistence = null;
            gradient = raw;
        } else if (seal.getAlgorithm() == Algorithm.EXTRACT) {
            // Extract's own cancelling leaves nothing to pair. This serves the Betti numbers alone.
            persistence = Persistence.of(ExtractRightChild.of(field), budget);
            gradient = raw;
        } else {
            persistence = Persistence.of(raw, budget);
            gradient = persistence.cancel(threshold);
        }
        chunks = seal.getPublishGradient() ? new HeadChunks(gradient) : null;
        critical = IntStream.rangeClosed(0, field.diagram().dimension())
                .flatMap(dimension -> Arrays.stream(gradient.criticalCells(dimension)))
                .toArray();
        tracks = seal.getTrackFeatures() ? previous.next(field, threshold, sites) : previous;
        if (seal.getTrackFeatures()) {
            tracks.spots()
                    .forEach(spot -> add(spot, spot.appeared() ? FeatureChange.APPEARED : FeatureChange.CONTINUED));
            previous.vanishedIn(tracks).forEach(spot -> add(spot, FeatureChange.VANISHED));
        }
    }

    private void add(Spot spot, FeatureChange change) {
        features.add(new FeatureEvent(
                seal.getComplexId(),
                seal.getRevision(),
                frame.number(),
                spot.trackId(),
                spot.peak() ? FeatureKind.PEAK : FeatureKind.PIT,
                change,
                spot.vertexId(),
                spot.name(),
                spot.position(),
                spot.value(),
                Double.isInfinite(spot.persistence()) ? null : spot.persistence(),
                (long) spot.basinSize()));
    }

    /** The number of events, the summary included. */
    public int size() {
        return chunkCount() + critical.length + features.size() + 1;
    }

    private int chunkCount() {
        return chunks == null ? 0 : chunks.count();
    }

    /** The event at an index. */
    public SpecificRecord event(int index) {
        Objects.checkIndex(index, size());
        if (chunks != null && index < chunks.count()) {
            return new GradientChunk(
                    seal.getComplexId(), seal.getRevision(), frame.number(), index, chunks.heads(index));
        }
        int rest = index - chunkCount();
        if (rest < critical.length) {
            return criticalCell(critical[rest]);
        }
        return rest - critical.length < features.size() ? features.get(rest - critical.length) : summary();
    }

    private @Nullable Persistence pairing() {
        return seal.getAlgorithm() == Algorithm.EXTRACT ? null : persistence;
    }

    private CriticalCell criticalCell(int cell) {
        HasseDiagram diagram = gradient.diagram();
        long[] vertices = diagram.vertexIds(cell);
        int highest = gradient.field().highestVertex(cell);
        int site = sites.withId(diagram.vertexId(highest));
        CriticalCell event = new CriticalCell(
                seal.getComplexId(),
                seal.getRevision(),
                frame.number(),
                vertices.length - 1,
                Boxed.longs(vertices),
                diagram.vertexId(highest),
                sites.name(site),
                Boxed.doubles(sites.position(site)),
                gradient.field().value(highest),
                null,
                null,
                null);
        Persistence pairs = pairing();
        if (pairs != null) {
            event.setEssential(pairs.isEssential(cell));
            if (!pairs.isEssential(cell)) {
                event.setPersistence(pairs.persistence(cell));
                event.setPartner(Boxed.longs(diagram.vertexIds(pairs.partner(cell))));
            }
        }
        return event;
    }

    /** Up to that many critical cells: the most persistent, or without persistence the first. */
    public List<CriticalCell> strongestCriticalCells(int limit) {
        Persistence pairs = pairing();
        IntStream places = IntStream.range(0, critical.length);
        if (pairs != null && critical.length > limit) {
            double[] strengths =
                    Arrays.stream(critical).mapToDouble(pairs::persistence).toArray();
            places = Arrays.stream(
                    IndirectSort.mergesort(0, critical.length, (a, b) -> Double.compare(strengths[b], strengths[a])));
        }
        return places.limit(limit)
                .sorted()
                .mapToObj(place -> criticalCell(critical[place]))
                .toList();
    }

    /** The feature events. */
    public List<FeatureEvent> features() {
        return List.copyOf(features);
    }

    /** The last event. */
    public FrameSummary summary() {
        HasseDiagram diagram = gradient.diagram();
        int[] cells = new int[diagram.dimension() + 1];
        Arrays.setAll(cells, dimension -> diagram.level(dimension).size());
        return new FrameSummary(
                seal.getComplexId(),
                seal.getRevision(),
                frame.number(),
                Boxed.counts(cells),
                Boxed.counts(gradient.criticalCounts()),
                persistence == null ? null : Boxed.counts(persistence.betti()),
                chunkCount(),
                features.size(),
                (long) frame.values().length - diagram.vertexCount(),
                frame.ignored());
    }

    /** The options that it was analysed under. */
    public ComplexSeal seal() {
        return seal;
    }

    /** The persistence of a critical cell of {@link #gradient}: infinite if it is essential, NaN if none is given. */
    public double persistence(int criticalCell) {
        Persistence pairs = pairing();
        return pairs == null ? Double.NaN : pairs.persistence(criticalCell);
    }

    /** The values that were analysed. */
    public Frame frame() {
        return frame;
    }

    /** The gradient that the events describe, after any cancelling. */
    public Gradient gradient() {
        return gradient;
    }

    /** The tracks to continue in the next frame. */
    public Tracks tracks() {
        return tracks;
    }
}
