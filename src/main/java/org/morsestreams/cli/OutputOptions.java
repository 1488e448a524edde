package org.morsestreams.cli;

import java.time.ZoneId;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import picocli.CommandLine.Option;

/** How {@code analyze} and {@code run} print their events. */
final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORM",
            description = "text (the default) for a short report, or json for every event, one a line.")
    Report.Format format = Report.Format.TEXT;

    private int top = 5;

    @Option(names = "--top", paramLabel = "N", description = "The rows in each list of the text report. Default: 5.")
    void top(int rows) {
        UsageException.unless(rows >= 0, "--top must be 0 or more");
        top = rows;
    }

    Report open(ComplexSeal seal, ZoneId zone, Terminal terminal) {
        Report report =
                format == Report.Format.JSON ? new JsonReport(terminal) : new TextReport(seal, zone, top, terminal);
        return new WithProgress(report, terminal);
    }

    private static final class WithProgress implements Report {
        private final Report report;
        private final Terminal terminal;
        private long events;
        private long frames;

        WithProgress(Report report, Terminal terminal) {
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
    }

    @SuppressWarnings("SystemConsoleNull") // On the JDKs that always have a console, this only hides the progress line.
    private static boolean printsToTerminal() {
        return System.console() != null;
    }
}
