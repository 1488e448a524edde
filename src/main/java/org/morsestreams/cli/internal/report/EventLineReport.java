package org.morsestreams.cli.internal.report;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.io.Messages;

/** An event a line, in words. */
public final class EventLineReport implements Report {
    /** Events do not say whether their frame is a count or a time. No count gets this high; 1973 did. */
    private static final long FIRST_TIME = 100_000_000_000L;

    private final Terminal terminal;

    public EventLineReport(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(SpecificRecord event) {
        if (event instanceof GradientChunk chunk) {
            print(
                    chunk.getComplexId(),
                    chunk.getFrame(),
                    "gradient chunk " + chunk.getIndex() + ": "
                            + Messages.count(chunk.getHeads().size(), "arrow", "arrows"));
        } else if (event instanceof CriticalCell cell) {
            print(
                    cell.getComplexId(),
                    cell.getFrame(),
                    (cell.getDimension() == 0 ? "minimum" : "critical cell " + cell.getVertices()) + ": "
                            + Words.number(cell.getValue()) + " at "
                            + Words.place(cell.getName(), cell.getVertex(), cell.getPosition())
                            + standsOut(cell.getPersistence()));
        } else if (event instanceof FeatureEvent spot) {
            print(
                    spot.getComplexId(),
                    spot.getFrame(),
                    (spot.getKind() + " " + spot.getTrackId() + " " + spot.getChange()).toLowerCase(Locale.ROOT) + ": "
                            + Words.number(spot.getValue()) + " at "
                            + Words.place(spot.getName(), spot.getVertex(), spot.getPosition())
                            + standsOut(spot.getPersistence()));
        } else if (event instanceof SpotEvent spot) {
            print(spot.getComplexId(), spot.getFrame(), SpotWords.line(spot));
        } else if (event instanceof FrameSummary summary) {
            print(summary.getComplexId(), summary.getFrame(), "done: " + describe(summary));
        } else if (event instanceof Rejection rejection) {
            print(
                    Objects.requireNonNullElse(rejection.getComplexId(), "(no id)"),
                    rejection.getFrame(),
                    "rejected as " + rejection.getCode() + ": " + rejection.getMessage());
        }
    }

    private static String standsOut(@Nullable Double persistence) {
        return persistence == null ? "" : ", stands out by " + Words.number(persistence);
    }

    private static String describe(FrameSummary summary) {
        List<Long> counts = summary.getCritical();
        return IntStream.range(0, counts.size())
                .mapToObj(dimension -> Words.critical(dimension, counts.size()) + " " + counts.get(dimension) + ", ")
                .collect(Collectors.joining("", "", "without data " + summary.getMissing()));
    }

    private void print(String complexId, @Nullable Long frame, String text) {
        terminal.print(complexId + (frame == null ? "" : "  " + when(frame)) + "  " + text);
    }

    private static String when(long frame) {
        return frame >= FIRST_TIME ? Instant.ofEpochMilli(frame).toString() : "frame " + frame;
    }

    /** A spot's event as a line that stands alone, as in a chat. */
    public static String sentence(SpotEvent spot) {
        return spot.getComplexId() + ": " + SpotWords.line(spot) + " (" + when(spot.getFrame()) + ")";
    }

    @Override
    public void flush() {
        terminal.flush();
    }
}
