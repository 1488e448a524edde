package org.morsestreams.cli.internal.demo;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.report.Columns;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKind;
import org.morsestreams.io.Messages;

/** Compares the spots that were reported with what the simulation planted, over one telling of its story. */
public final class DemoScore implements Consumer<SpecificRecord> {
    /** A sighting shows a planted thing if its sensor gets this share of what the best sensor gets from it. */
    private static final double SHOWING_SHARE = 0.25;

    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** What became of one planted thing. Frames count only if they had readings. */
    static final class Tally {
        final Planted planted;
        final Set<String> ids = new LinkedHashSet<>();
        long began;
        long alarm;
        int present;
        int overThreshold;
        int found;
        int missed;
        int lone;

        Tally(Planted planted) {
            this.planted = planted;
        }
    }

    private record Match(Tally tally, SpotEvent sighting, double degrees) {}

    private final SimulatedField field;
    private final long start;
    private final long windowMs;
    private final List<Tally> tallies = Planted.STORY.stream().map(Tally::new).toList();
    private final List<SpotEvent> sightings = new ArrayList<>();
    private final Set<String> unexplained = new HashSet<>();

    /** For a field whose step 0 is the window at {@code start}. */
    public DemoScore(SimulatedField field, long start, long windowMs) {
        this.field = field;
        this.start = start;
        this.windowMs = windowMs;
    }

    @Override
    public void accept(SpecificRecord event) {
        if (event instanceof FrameSummary summary) {
            score(summary.getFrame());
            sightings.clear();
        } else if (event instanceof SpotEvent spot
                && (spot.getChange() == SpotChange.STARTED || spot.getChange() == SpotChange.UPDATED)) {
            sightings.add(spot);
            unexplained.add(spot.getSpotId());
        }
    }

    private void score(long frame) {
        List<Match> matches = new ArrayList<>();
        Set<Tally> due = new HashSet<>();
        for (Tally tally : tallies) {
            double[] effect = field.effect(tally.planted, (int) ((frame - start) / windowMs));
            double best = Arrays.stream(effect).map(Math::abs).max().orElseThrow();
            if (best > 0 && tally.present++ == 0) {
                tally.began = frame;
            }
            if (best > SimulatedField.THRESHOLD) {
                tally.overThreshold++;
                due.add(tally);
            }
            for (SpotEvent sighting : sightings) {
                double degrees = (sighting.getKind() == SpotKind.HOT ? 1 : -1)
                        * effect[field.sites().withId(sighting.getVertex())];
                if (degrees > SHOWING_SHARE * best) {
                    matches.add(new Match(tally, sighting, degrees));
                }
            }
        }
        matches.sort(Comparator.comparingDouble(match -> -match.degrees));
        Set<Tally> shown = new HashSet<>();
        for (Match match : matches) {
            if (!shown.contains(match.tally) && sightings.remove(match.sighting)) {
                shown.add(match.tally);
                count(match.tally, match.sighting);
            }
        }
        due.stream().filter(tally -> !shown.contains(tally)).forEach(tally -> tally.missed++);
    }

    private static void count(Tally tally, SpotEvent sighting) {
        tally.alarm = tally.found++ == 0 ? sighting.getFrame() : tally.alarm;
        tally.lone += sighting.getLone() ? 1 : 0;
        tally.ids.add(sighting.getSpotId());
    }

    List<Tally> tallies() {
        return tallies;
    }

    /** The spots that never showed anything planted. */
    long falseAlarms() {
        return unexplained.stream()
                .filter(id -> tallies.stream().noneMatch(tally -> tally.ids.contains(id)))
                .count();
    }

    public void print(Terminal terminal) {
        Columns table = new Columns("lllrrrrrl")
                .row("planted", "began", "alarm", "there", "over threshold", "missed", "found", "lone", "as");
        for (Tally tally : tallies) {
            table.row(
                    tally.planted.name(),
                    CLOCK.format(Instant.ofEpochMilli(tally.began)),
                    tally.found == 0 ? "none" : CLOCK.format(Instant.ofEpochMilli(tally.alarm)),
                    String.valueOf(tally.present),
                    String.valueOf(tally.overThreshold),
                    String.valueOf(tally.missed),
                    String.valueOf(tally.found),
                    String.valueOf(tally.lone),
                    String.join(", ", tally.ids));
        }
        terminal.print("");
        terminal.print("Compared with what was planted, in frames. Missed is over the threshold and not found.");
        table.print(terminal);
        terminal.print("");
        long found = tallies.stream().filter(tally -> tally.found > 0).count();
        long kept = tallies.stream().filter(tally -> tally.ids.size() == 1).count();
        terminal.print("Found " + found + " of the " + tallies.size() + " planted things, " + kept
                + " of them under a single id, with " + Messages.count(falseAlarms(), "false alarm", "false alarms")
                + ".");
    }
}
