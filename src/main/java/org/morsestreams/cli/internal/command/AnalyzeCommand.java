package org.morsestreams.cli.internal.command;

import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.options.ConfigOption;
import org.morsestreams.cli.internal.options.Input;
import org.morsestreams.cli.internal.options.InputOptions;
import org.morsestreams.cli.internal.options.OutputOptions;
import org.morsestreams.cli.internal.options.PictureOptions;
import org.morsestreams.cli.internal.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code morse analyze}. */
@Command(
        name = "analyze",
        customSynopsis = {
            "morse analyze FILE [--field NAME | --values FILE] [OPTION...]",
            "   or: morse analyze --sites FILE --readings FILE... --window SPAN [OPTION...]"
        },
        description = "Analyse a mesh or a sensor network's files in this process, without Kafka.",
        footer = {
            "  morse analyze terrain.off --field z",
            "  morse analyze part.vtk --field Pressure --persistence 0.1 --format json",
            "  morse analyze --sites sites.csv --readings pm25.csv --window 1h --persistence 20 --spots"
        })
@SuppressWarnings("NullAway.Init")
public final class AnalyzeCommand implements Subcommand {
    @Mixin
    InputOptions options;

    @Mixin
    OutputOptions output;

    @Mixin
    PictureOptions pictures;

    @Mixin
    ConfigOption config;

    @Override
    public void run(Invocation call) {
        Terminal terminal = call.terminal();
        Limits limits = ConfigOption.limits(config.settings(call.environment()));
        pictures.check(options.files());
        Input input = options.read(terminal);
        terminal.progress("Analysing");
        Submission submission = options.submission(input);
        if (!output.showsGradient()) {
            // Its events would be most of the work, and nobody would see them.
            submission.seal().setPublishGradient(false);
        }
        Report report = output.open(submission.seal(), options.zone(), terminal);
        LocalAnalysis.run(submission, limits, report, pictures.collector(submission, limits, options.zone()));
        report.flush();
        pictures.write(submission, terminal);
    }
}
