package org.morsestreams.cli.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.io.Messages;

/** The lives of the strongest peaks, or pits. It keeps the tracks that are alive and the best that have ended. */
final class TrackTable {
    private static final class Track {
        final FeatureEvent first;
        FeatureEvent last;
        FeatureEvent strongest;
        double strength = -1;
        long frames;

        Track(FeatureEvent first) {
            this.first = first;
            this.last = first;
            this.strongest = first;
        }
    }

    private final FeatureKind kind;
    private final Map<Long, Track> alive = new HashMap<>();
    private final TopN<Track> best;
    private long sightings;
    private long tracks;

    TrackTable(FeatureKind kind, int top) {
        this.kind = kind;
        this.best = new TopN<>(
                top,
                Comparator.comparingDouble((Track track) -> -track.strength)
                        .thenComparingLong(track -> -track.frames)
                        .thenComparingLong(track -> track.first.getTrackId()));
    }

    /** Takes all the features of one frame, of both kinds. */
    void addFrame(List<FeatureEvent> features) {
        DoubleSummaryStatistics range = features.stream()
                .filter(feature -> feature.getChange() != FeatureChange.VANISHED)
                .mapToDouble(FeatureEvent::getValue)
                .summaryStatistics();
        for (FeatureEvent feature : features) {
            if (feature.getKind() == kind && feature.getChange() == FeatureChange.VANISHED) {
                end(feature.getTrackId());
            } else if (feature.getKind() == kind) {
                // The top spot merges into no other, so it is measured against the frame's opposite extreme.
                double opposite = kind == FeatureKind.PEAK ? range.getMin() : range.getMax();
                Double persistence = feature.getPersistence();
                follow(feature, persistence != null ? persistence : Math.abs(feature.getValue() - opposite));
            }
        }
    }

    private void follow(FeatureEvent feature, double strength) {
        Track track = alive.computeIfAbsent(feature.getTrackId(), unused -> new Track(feature));
        track.last = feature;
        track.frames++;
        sightings++;
        if (strength > track.strength) {
            track.strength = strength;
            track.strongest = feature;
        }
    }

    private void end(long trackId) {
        Track track = alive.remove(trackId);
        if (track != null) {
            tracks++;
            best.offer(track);
        }
    }

    /** Ends the tracks that are still alive. */
    void close() {
        new ArrayList<>(alive.keySet()).forEach(this::end);
    }

    /** Such as "120 peaks", summed over the frames. */
    String total() {
        return Messages.count(sightings, noun(), noun() + "s");
    }

    long tracks() {
        return tracks;
    }

    private String noun() {
        return kind == FeatureKind.PEAK ? "peak" : "pit";
    }

    private boolean printHeading(Terminal terminal) {
        int shown = best.inOrder().size();
        if (shown > 0) {
            terminal.print("");
            terminal.print((kind == FeatureKind.PEAK ? "Peaks (hot spots)" : "Pits (cold spots)")
                    + (shown < tracks
                            ? ", the strongest " + shown + " of " + Words.whole(tracks)
                            : ", strongest first"));
        }
        return shown > 0;
    }

    /** For a single frame, where nothing moves. */
    void printSpots(Terminal terminal) {
        Columns table = new Columns("rrrl").row("value", "stands out by", "vertices", "where");
        for (Track track : best.inOrder()) {
            FeatureEvent spot = track.strongest;
            table.row(
                    Words.number(spot.getValue()),
                    Words.number(track.strength),
                    Words.whole(spot.getBasinSize()),
                    Words.place(spot.getName(), spot.getVertex(), spot.getPosition()));
        }
        if (printHeading(terminal)) {
            table.print(terminal);
        }
    }

    void printTracks(LongFunction<String> time, long windowMs, Terminal terminal) {
        Columns table = new Columns("rrrllrl")
                .row("track", "stood out by", "value", "strongest at", "appeared", "lasted", "went from, to");
        for (Track track : best.inOrder()) {
            FeatureEvent top = track.strongest;
            table.row(
                    String.valueOf(top.getTrackId()),
                    Words.number(track.strength),
                    Words.number(top.getValue()),
                    Words.place(top.getName(), top.getVertex(), top.getPosition()),
                    time.apply(track.first.getFrame()),
                    Words.span(track.last.getFrame() - track.first.getFrame() + windowMs),
                    Words.label(track.first.getName(), track.first.getVertex()) + ", "
                            + Words.label(track.last.getName(), track.last.getVertex()));
        }
        if (printHeading(terminal)) {
            table.print(terminal);
        }
    }
}
