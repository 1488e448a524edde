package org.morsestreams.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.BaseFrame;
import org.morsestreams.analysis.internal.Boxed;
import org.morsestreams.analysis.internal.FrameSpots;
import org.morsestreams.complex.internal.KeyOrder;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.persistence.internal.CriticalCells;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Spot;
import org.morsestreams.sensor.Tracks;

/**
 * The events of one frame: gradient chunks, critical cells, features, spots, and last the summary. Each is made when asked
 * for, and the same input always gives the same event at the same index, so publishing can resume from a number.
 */
public final class FrameResult {
    private final ComplexSeal seal;
    private final Sites sites;
    private final Frame frame;
    private final Supplier<FrameGradient> gradient;
    private final @Nullable ArrowChunks chunks;
    private final BaseFrame asBase;
    private final CriticalCells critical;
    private final Tracks tracks;
    private final List<FeatureEvent> features = new ArrayList<>();
    private final FrameSpots spots;

    FrameResult(
            SealedComplex complex, Frame frame, FrameTopology topology, Tracks previous, Supplier<FrameSpots> spots) {
        this.seal = complex.seal();
        this.sites = complex.sites();
        this.frame = frame;
        gradient = topology.gradient();
        critical = topology.criticalCells().get();
        chunks = topology.chunks();
        asBase = topology.asBase();
        tracks = seal.getTrackFeatures()
                ? previous.next(topology.landscape().get(), seal.getPersistence(), sites)
                : previous;
        if (seal.getTrackFeatures()) {
            tracks.spots()
                    .forEach(spot -> add(spot, spot.appeared() ? FeatureChange.APPEARED : FeatureChange.CONTINUED));
            previous.vanishedIn(tracks).forEach(spot -> add(spot, FeatureChange.VANISHED));
        }
        this.spots = spots.get();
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
        return chunkCount() + critical.size() + features.size() + spots.size() + 1;
    }

    private int chunkCount() {
        return chunks == null ? 0 : chunks.count();
    }

    /** The event at an index. */
    public SpecificRecord event(int index) {
        Objects.checkIndex(index, size());
        if (chunks != null && index < chunks.count()) {
            return chunks.chunk(seal, frame.number(), index);
        }
        int rest = index - chunkCount();
        if (rest < critical.size()) {
            return criticalCell(rest);
        }
        rest -= critical.size();
        if (rest < features.size()) {
            return features.get(rest);
        }
        rest -= features.size();
        return rest < spots.size() ? spots.event(rest) : summary();
    }

    private CriticalCell criticalCell(int index) {
        long[] vertices = critical.vertexIds(index);
        long highest = critical.highestId(index);
        int site = sites.withId(highest);
        double persistence = critical.persistence(index);
        boolean hasPartner = Double.isFinite(persistence);
        return new CriticalCell(
                seal.getComplexId(),
                seal.getRevision(),
                frame.number(),
                vertices.length - 1,
                Boxed.longs(vertices),
                highest,
                sites.name(site),
                Boxed.doubles(sites.position(site)),
                critical.value(index),
                Double.isNaN(persistence) ? null : !hasPartner,
                hasPartner ? persistence : null,
                hasPartner ? Boxed.longs(critical.partnerIds(index)) : null);
    }

    /** Up to that many critical cells: the most persistent, or without persistence the first. */
    public List<CriticalCell> strongestCriticalCells(int limit) {
        IntStream places = IntStream.range(0, critical.size());
        if (critical.size() > Math.max(0, limit) && !Double.isNaN(critical.persistence(0))) {
            long[] weakness = new long[critical.size()];
            Arrays.setAll(weakness, index -> KeyOrder.keyOf(-critical.persistence(index)));
            places = Arrays.stream(KeyOrder.ascending(weakness));
        }
        return places.limit(limit).sorted().mapToObj(this::criticalCell).toList();
    }

    /** The feature events. */
    public List<FeatureEvent> features() {
        return List.copyOf(features);
    }

    /** For the service. It is no part of the API, as its type is not. */
    public BaseFrame asBase() {
        return asBase;
    }

    /** For the service. It is no part of the API, as its type is not. */
    public FrameSpots spots() {
        return spots;
    }

    /** The last event. */
    public FrameSummary summary() {
        int[] cells = critical.cellCounts();
        int[] betti = critical.betti();
        return new FrameSummary(
                seal.getComplexId(),
                seal.getRevision(),
                frame.number(),
                Boxed.counts(cells),
                Boxed.counts(critical.criticalCounts()),
                betti == null ? null : Boxed.counts(betti),
                chunkCount(),
                features.size(),
                (long) frame.values().length - (cells.length == 0 ? 0 : cells[0]),
                frame.ignored(),
                spots.size());
    }

    /** The options that it was analysed under. */
    public ComplexSeal seal() {
        return seal;
    }

    /** The persistence of a critical cell of {@link #gradient}: infinite if it is essential, NaN if none is given. */
    public double persistence(int criticalCell) {
        return gradient.get().persistenceOfCell(criticalCell);
    }

    /** The values that were analysed. */
    public Frame frame() {
        return frame;
    }

    /** The gradient that the events describe, after any cancelling. If it is not published, it may be made only now. */
    public Gradient gradient() {
        return gradient.get().gradient();
    }

    /** The tracks to continue in the next frame. */
    public Tracks tracks() {
        return tracks;
    }
}
