package org.morsestreams.cli.internal.command;

import java.time.Duration;
import java.util.Map;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.cli.internal.options.ConfigOption;
import org.morsestreams.cli.internal.options.Input;
import org.morsestreams.cli.internal.options.InputOptions;
import org.morsestreams.cli.internal.options.OutputOptions;
import org.morsestreams.cli.internal.options.PictureOptions;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.cli.internal.report.Report;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code morse run}. */
@Command(
        name = "run",
        customSynopsis = {
            "morse run FILE [--field NAME | --values FILE] [OPTION...]",
            "   or: morse run --sites FILE --readings FILE... --window SPAN [OPTION...]"
        },
        description = {
            "Do the same as analyze, through Kafka.",
            "Given addresses, it uses the service that runs there. Otherwise it starts a broker, a registry and the"
                    + " service for this one run."
        },
        footer = {
            "  morse run terrain.off --field z",
            "  morse run --sites sites.csv --readings pm25.csv --window 1h --persistence 20 --spots",
            "  morse run terrain.off --field z --bootstrap-server localhost:9092 \\",
            "      --schema-registry-url http://localhost:8081"
        })
@SuppressWarnings("NullAway.Init")
public final class RunCommand implements Subcommand {
    @Mixin
    InputOptions options;

    @Mixin
    OutputOptions output;

    @Mixin
    PictureOptions pictures;

    @Mixin
    ServiceOptions service;

    @Option(
            names = "--timeout",
            paramLabel = "SPAN",
            description = "Give up when the service has been silent for this long. Default: 5m.")
    Duration timeout = Duration.ofMinutes(5);

    @Override
    public void run(Invocation call) throws InterruptedException {
        Terminal terminal = call.terminal();
        UsageException.unless(!timeout.isZero(), "--timeout must be above 0");
        Map<String, Object> given = service.settings(call.environment());
        Limits limits = ConfigOption.limits(given);
        MorseSettings running = ServiceOptions.namesAnAddress(given)
                ? MorseSettings.from(ServiceOptions.requireAddresses(given, ""))
                : null;
        pictures.check(options.files());
        Input input = options.read(terminal);
        Submission first = options.submission(input);
        first.check(limits);

        MorseSettings settings =
                running != null ? running : LocalStack.throwaway(call, given).settings();
        terminal.progress("Connecting");
        MorseClient client = call.open(() -> MorseClient.connect(settings));
        Submission submission = running != null
                ? options.unused(first, input, client.lastRevision(first.seal().getComplexId()), terminal)
                : first;
        terminal.progress("Sending, and waiting for the result");
        Report report = output.open(submission.seal(), options.zone(), terminal);
        client.submit(submission, timeout, report);
        report.flush();
        if (pictures.areWanted()) {
            // The same input always gives the same gradient, and that is quicker than rebuilding it from the events.
            LocalAnalysis.run(submission, limits, event -> {}, pictures.collector(submission, limits, options.zone()));
            pictures.write(submission, terminal);
        }
    }
}
