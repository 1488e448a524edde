package org.morsestreams.cli.internal.report;

import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.events.FrameSummary;

/** Passes events to a report, and shows their count meanwhile. */
public final class ProgressReport implements Report {
    private final Report report;
    private final Terminal terminal;
    private long events;
    private long frames;

    public ProgressReport(Report report, Terminal terminal) {
        this.report = report;
        this.terminal = terminal;
    }

    @Override
    public void accept(SpecificRecord event) {
        report.accept(event);
        events++;
        frames += event instanceof FrameSummary ? 1 : 0;
        // JSON may be going to the same terminal, where progress would break into its lines.
        if (report instanceof TextReport || !printsToTerminal()) {
            terminal.tick(() -> Words.whole(events) + " events, " + Words.whole(frames) + " whole frames");
        }
    }

    @Override
    public void flush() {
        report.flush();
    }

    @SuppressWarnings("SystemConsoleNull") // On the JDKs that always have a console, this only hides the progress line.
    private static boolean printsToTerminal() {
        return System.console() != null;
    }
}
