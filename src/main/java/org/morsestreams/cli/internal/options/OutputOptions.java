package org.morsestreams.cli.internal.options;

import java.time.ZoneId;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.cli.internal.report.JsonReport;
import org.morsestreams.cli.internal.report.ProgressReport;
import org.morsestreams.cli.internal.report.Report;
import org.morsestreams.cli.internal.report.TextReport;
import org.morsestreams.events.ComplexSeal;
import picocli.CommandLine.Option;

/** How {@code analyze} and {@code run} print their events. */
public final class OutputOptions {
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

    public boolean showsGradient() {
        return format == Report.Format.JSON;
    }

    public Report open(ComplexSeal seal, ZoneId zone, Terminal terminal) {
        Report report =
                format == Report.Format.JSON ? new JsonReport(terminal) : new TextReport(seal, zone, top, terminal);
        return new ProgressReport(report, terminal);
    }
}
