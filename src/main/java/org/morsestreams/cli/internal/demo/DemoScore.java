package org.morsestreams.cli.internal.demo;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.report.Columns;
import org.morsestreams.cli.internal.report.Words;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.io.Messages;

/** Compares the features that were reported with the spots that the simulation planted. */
public final class DemoScore implements Consumer<SpecificRecord> {
    /** A feature this near a spot counts as that spot. Its own sensor may be silent, so it is over one spacing. */
    private static final double REACH = 2 * SimulatedField.SPACING;

    private static final class Tally {
        final SimulatedField.Spot spot;
        final Set<Long> frames = new HashSet<>();
        final Set<Long> tracks = new HashSet<>();
        double distances;

        Tally(SimulatedField.Spot spot) {
            this.spot = spot;
        }
    }

    private final long start;
    private final long windowMs;
    private final List<Tally> tallies = new ArrayList<>();
    private long frames;
    private long falseAlarms;

    /** For a field whose step 0 is the window at {@code start}. */
    public DemoScore(long start, long windowMs) {
        this.start = start;
        this.windowMs = windowMs;
        SimulatedField.SPOTS.forEach(spot -> tallies.add(new Tally(spot)));
    }

    @Override
    public void accept(SpecificRecord event) {
        if (event instanceof FrameSummary) {
            frames++;
        } else if (event instanceof FeatureEvent feature && feature.getChange() != FeatureChange.VANISHED) {
            match(feature);
        }
    }

    private void match(FeatureEvent feature) {
        long step = (feature.getFrame() - start) / windowMs;
        List<Double> position = feature.getPosition();
        for (Tally tally : tallies) {
            double distance = tally.spot.distance(step, position.get(0), position.get(1));
            if (tally.spot.kind() == feature.getKind() && distance <= REACH && tally.frames.add(step)) {
                tally.tracks.add(feature.getTrackId());
                tally.distances += distance;
                return;
            }
        }
        falseAlarms++;
    }

    /** Whether each spot was found in every frame, as one track, and nothing else was. */
    boolean isPerfect() {
        return falseAlarms == 0
                && tallies.stream().allMatch(tally -> tally.frames.size() == frames && tally.tracks.size() == 1);
    }

    public void print(Terminal terminal) {
        Columns table = new Columns("lrlr").row("planted", "found in frames", "as track", "off by, on average");
        for (Tally tally : tallies) {
            table.row(
                    tally.spot.name(),
                    tally.frames.size() + " of " + frames,
                    tally.tracks.stream().sorted().map(String::valueOf).collect(Collectors.joining(", ")),
                    tally.frames.isEmpty()
                            ? ""
                            : String.format(Locale.ROOT, "%.1f m", tally.distances / tally.frames.size()));
        }
        terminal.print("");
        terminal.print(
                "Compared with what was planted (sensors are " + Words.number(SimulatedField.SPACING) + " m apart)");
        table.print(terminal);
        terminal.print("");
        terminal.print(
                isPerfect()
                        ? "Every planted spot was found in every frame and followed as one track, with no false alarm."
                        : "Not all was found and followed as planted: "
                                + Messages.count(falseAlarms, "false alarm", "false alarms") + ".");
    }
}
