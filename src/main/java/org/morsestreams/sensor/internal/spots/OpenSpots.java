package org.morsestreams.sensor.internal.spots;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.internal.spots.Change.Step;

/** All that one frame hands on to the next: the spots that have not ended, and the count for new ids. Immutable. */
public final class OpenSpots {
    /** Stands for the end of a frame that is no window: no later frame leaves a gap after it. */
    private static final long NO_TIME = Long.MAX_VALUE;

    /** More empty windows than any gap allows. */
    private static final long MOST_ELAPSED = 1L << 40;

    final long incarnation;
    final long announced;
    final long windowEnd;
    final List<OpenSpot> spots;

    /**
     * What a frame did.
     *
     * @param changes in the order of publishing
     * @param open what it hands on
     */
    public record Outcome(List<Change> changes, OpenSpots open) {}

    OpenSpots(long incarnation, long announced, long windowEnd, List<OpenSpot> spots) {
        this.incarnation = incarnation;
        this.announced = announced;
        this.windowEnd = windowEnd;
        this.spots = List.copyOf(spots);
    }

    /** No spots yet. {@code incarnation} counts the earlier lives of the complex's id, and keeps their ids apart. */
    public static OpenSpots none(long incarnation) {
        return new OpenSpots(incarnation, 0, NO_TIME, List.of());
    }

    /** Whether no spot is open, nor waits to be confirmed. */
    public boolean isEmpty() {
        return spots.isEmpty();
    }

    /** The incarnation for the next life of the complex's id. It is the same if this one used no spot id. */
    public long nextIncarnation() {
        return incarnation + (announced > 0 ? 1 : 0);
    }

    Outcome next(Terrain terrain) {
        long windowMs = terrain.rule().windowMs();
        long frame = terrain.frame();
        long empty = windowMs == 0 || frame <= windowEnd ? 0 : (frame - windowEnd) / windowMs;
        long[] count = {announced};
        List<Change> changes = new ArrayList<>();
        List<OpenSpot> open = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            LifeCycle cycle =
                    new LifeCycle(terrain, kind, spots, 1 + Math.min(empty, MOST_ELAPSED), of -> id(of, ++count[0]));
            changes.addAll(cycle.changes());
            open.addAll(cycle.open());
        }
        return new Outcome(
                changes, new OpenSpots(incarnation, count[0], windowMs == 0 ? NO_TIME : frame + windowMs, open));
    }

    private String id(Kind kind, long number) {
        return kind.name().toLowerCase(Locale.ROOT) + "-" + number + (incarnation == 0 ? "" : "-" + incarnation);
    }

    /** Ends every spot. The count goes on, so that no id is used again. */
    public Outcome endAll(EndReason reason) {
        List<Change> changes = spots.stream()
                .filter(spot -> !spot.isWaiting())
                .map(spot -> Change.ended(spot, reason))
                .toList();
        return new Outcome(changes, new OpenSpots(incarnation, announced, NO_TIME, List.of()));
    }

    /** The announced spots, each as {@code MERGED} with its host, or else as {@code UPDATED}. */
    public List<Change> alive() {
        List<Change> alive = new ArrayList<>();
        for (OpenSpot spot : spots) {
            OpenSpot.Merger merger = spot.merger();
            if (merger != null) {
                alive.add(Change.of(spot, Step.MERGED, merger.host()));
            } else if (!spot.isWaiting()) {
                alive.add(Change.of(spot, Step.UPDATED, null));
            }
        }
        return alive;
    }

    /** The same spots after the sites were revised. */
    public OpenSpots renumbered(Sites before, Sites after) {
        Succession succession = new Succession(before, after);
        List<OpenSpot> moved = spots.stream()
                .map(spot -> spot.withPeaks(peak -> peak.renumbered(succession::newId)))
                .toList();
        return new OpenSpots(incarnation, announced, windowEnd, moved);
    }

    /** About how much heap this keeps. */
    public long bytes() {
        return 128
                + spots.stream()
                        .mapToLong(spot -> 512
                                + 8L
                                        * (spot.peak().region().length
                                                + spot.peak().skirt().length))
                        .sum();
    }

    /** The stored form, with a format version. */
    public byte[] toBytes() {
        return OpenSpotsFormat.write(this);
    }

    /** Reads what {@link #toBytes} wrote. */
    public static OpenSpots fromBytes(byte[] bytes) {
        return OpenSpotsFormat.read(bytes);
    }
}
