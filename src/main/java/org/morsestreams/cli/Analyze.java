package org.morsestreams.cli;

import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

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
            "  morse analyze --sites sites.csv --readings pm25.csv --window 1h --persistence 20 --features"
        })
@SuppressWarnings("NullAway.Init")
final class Analyze implements Subcommand {
    @ParentCommand
    Main main;

    @Mixin
    InputOptions options;

    @Mixin
    OutputOptions output;

    @Mixin
    Pictures pictures;

    @Mixin
    ConfigOption config;

    @Override
    public void run() {
        Terminal terminal = main.terminal;
        Limits limits = ConfigOption.limits(config.settings(main.environment));
        pictures.check(options.files());
        Input input = options.read(terminal);
        terminal.progress("Analysing");
        Submission submission = options.submission(input);
        Report report = output.open(submission.seal(), options.network.zone(), terminal);
        LocalAnalysis.run(submission, limits, report, pictures);
        report.flush();
        pictures.write(submission, terminal);
    }
}
