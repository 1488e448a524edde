package org.morsestreams.cli.internal.report;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.io.Messages;

/** A page about one complex, printed at the end. Its memory does not grow with the number of events. */
public final class TextReport implements Report {
    private static final Pattern READINGS_LEFT_OUT = Pattern.compile("([\\d,]+) readings? ");

    private record LeftOut(long readings, String firstMessage) {}

    private final ComplexSeal seal;
    private final ZoneId zone;
    private final int top;
    private final Terminal terminal;
    private final SpotTable spots;
    private final TrackTable peaks;
    private final TrackTable pits;
    private final List<FeatureEvent> features = new ArrayList<>();
    private final Map<String, LeftOut> leftOut = new TreeMap<>();
    private CellTable cells;
    private CellTable lastCells;
    private @Nullable FrameSummary last;
    private long firstFrame;
    private long frames;

    /** @param top how many rows each list has at most */
    public TextReport(ComplexSeal seal, ZoneId zone, int top, Terminal terminal) {
        this.seal = seal;
        this.zone = zone;
        this.top = top;
        this.terminal = terminal;
        this.spots = new SpotTable(top);
        this.peaks = new TrackTable(FeatureKind.PEAK, top);
        this.pits = new TrackTable(FeatureKind.PIT, top);
        this.cells = new CellTable(top);
        this.lastCells = cells;
    }

    @Override
    public void accept(SpecificRecord event) {
        if (event instanceof CriticalCell cell) {
            cells.add(cell);
        } else if (event instanceof FeatureEvent feature) {
            features.add(feature);
        } else if (event instanceof SpotEvent spot) {
            spots.add(spot);
        } else if (event instanceof FrameSummary summary) {
            endFrame(summary);
        } else if (event instanceof Rejection rejection) {
            Matcher count = READINGS_LEFT_OUT.matcher(rejection.getMessage());
            long readings = count.lookingAt() ? Long.parseLong(count.group(1).replace(",", "")) : 1;
            leftOut.merge(
                    rejection.getCode(),
                    new LeftOut(readings, rejection.getMessage()),
                    (first, next) -> new LeftOut(first.readings + next.readings, first.firstMessage));
        }
    }

    private void endFrame(FrameSummary summary) {
        if (frames++ == 0) {
            firstFrame = summary.getFrame();
        }
        last = summary;
        lastCells = cells;
        cells = new CellTable(top);
        peaks.addFrame(features);
        pits.addFrame(features);
        features.clear();
    }

    @Override
    public void flush() {
        leftOut.forEach((code, fault) -> terminal.warn(Messages.count(fault.readings, "reading", "readings")
                + " rejected as " + code + "; the first rejection: " + fault.firstMessage));
        peaks.close();
        pits.close();
        if (last == null) {
            terminal.print(seal.getComplexId() + ": 0 frames, because no reading could be used");
        } else if (seal.getSensors() == null) {
            printMesh(last);
        } else {
            printNetwork(last, seal.getSensors().getWindowMs());
        }
        terminal.flush();
    }

    private void printMesh(FrameSummary summary) {
        terminal.print(seal.getComplexId() + ": " + Words.cells(summary.getCells()));
        if (seal.getSpots() != null) {
            printMeshSpots(seal.getSpots());
        }
        lastCells.print(summary, terminal);
        if (seal.getTrackFeatures()) {
            terminal.print("");
            terminal.print("Features: " + peaks.total() + " and " + pits.total());
            peaks.printSpots(terminal);
            pits.printSpots(terminal);
        } else if (seal.getPersistence() == null) {
            terminal.print("");
            terminal.print("Many of these may be noise. --persistence P keeps those that stand out by more than P.");
        }
    }

    private void printMeshSpots(SpotOptions options) {
        if (spots.isEmpty()) {
            terminal.print(quiet(options) + ".");
        } else {
            spots.printFrame(terminal);
        }
        if (options.getConfirmFrames() > 1) {
            terminal.print(
                    "In a single frame only spots over twice the threshold are announced; --confirm 1 gives all.");
        }
    }

    private String quiet(SpotOptions options) {
        String kind = options.getKinds() == SpotKinds.BOTH
                ? ""
                : options.getKinds().name().toLowerCase(Locale.ROOT) + " ";
        return "Quiet: no " + kind + "spot at a threshold of " + Words.number(seal.getPersistence());
    }

    private void printNetwork(FrameSummary summary, long windowMs) {
        LongFunction<String> time = frame -> Words.time(frame, windowMs, zone);
        terminal.print("%s: %s, %s of %s, %s to %s %s"
                .formatted(
                        seal.getComplexId(),
                        Messages.count(seal.getSiteCount(), "sensor", "sensors"),
                        Messages.count(frames, "frame", "frames"),
                        Words.span(windowMs),
                        time.apply(firstFrame),
                        time.apply(summary.getFrame()),
                        zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId()));
        if (seal.getSpots() != null && spots.isEmpty()) {
            terminal.print(quiet(seal.getSpots()) + ".");
        } else if (seal.getSpots() != null) {
            spots.printLives(time, windowMs, summary.getFrame(), terminal);
        }
        if (seal.getTrackFeatures()) {
            if (seal.getSpots() != null) {
                terminal.print("");
            }
            terminal.print(peaks.total() + " and " + pits.total() + " over all frames, in "
                    + Messages.count(peaks.tracks() + pits.tracks(), "track", "tracks"));
            peaks.printTracks(time, windowMs, terminal);
            pits.printTracks(time, windowMs, terminal);
        } else if (seal.getSpots() == null) {
            terminal.print("The last frame: " + Words.cells(summary.getCells()));
            lastCells.print(summary, terminal);
            terminal.print("");
            terminal.print("--spots with --persistence P follows the hot and cold spots through all frames.");
        }
    }
}
