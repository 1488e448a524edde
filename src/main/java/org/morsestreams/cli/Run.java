package org.morsestreams.cli;

import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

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
            "  morse run --sites sites.csv --readings pm25.csv --window 1h --persistence 20 --features",
            "  morse run terrain.off --field z --bootstrap-server localhost:9092 \\",
            "      --schema-registry-url http://localhost:8081"
        })
@SuppressWarnings("NullAway.Init")
final class Run implements Subcommand {
    @ParentCommand
    Main main;

    @Mixin
    InputOptions options;

    @Mixin
    OutputOptions output;

    @Mixin
    Pictures pictures;

    @Mixin
    ServiceOptions service;

    @Option(
            names = "--timeout",
            paramLabel = "SPAN",
            description = "Give up when the service has been silent for this long. Default: 5m.")
    Duration timeout = Duration.ofMinutes(5);

    @Override
    public void run() throws InterruptedException {
        Terminal terminal = main.terminal;
        UsageException.unless(!timeout.isZero(), "--timeout must be above 0");
        Map<String, Object> given = service.settings(main.environment);
        Limits limits = ConfigOption.limits(given);
        MorseSettings running = ServiceOptions.namesAnAddress(given)
                ? MorseSettings.from(ServiceOptions.requireAddresses(given, ""))
                : null;
        pictures.check(options.files());
        Input input = options.read(terminal);
        Submission first = options.submission(input);
        first.check(limits);

        MorseSettings settings =
                running != null ? running : LocalStack.throwaway(main, given).settings();
        terminal.progress("Connecting");
        MorseClient client = main.lifetime.open(() -> MorseClient.connect(settings));
        Submission submission = running != null ? unused(first, input, client) : first;
        terminal.progress("Sending, and waiting for the result");
        Report report = output.open(submission.seal(), options.network.zone(), terminal);
        client.submit(submission, timeout, report);
        report.flush();
        if (pictures.areWanted()) {
            // The same input always gives the same gradient, and that is quicker than rebuilding it from the events.
            LocalAnalysis.run(submission, limits, event -> {}, pictures);
            pictures.write(submission, terminal);
        }
    }

    /** The submission under an id and revision that the service will not take for a repeat. */
    private Submission unused(Submission first, Input input, MorseClient client) {
        String id = first.seal().getComplexId();
        OptionalLong last = client.lastRevision(id);
        if (last.isEmpty()) {
            return first;
        }
        String used = "the service has seen '" + id + "' before";
        boolean hasHistory = input.sensors() != null || options.features;
        if (options.revision != null) {
            UsageException.unless(
                    options.revision > last.getAsLong(),
                    used + ", up to revision " + last.getAsLong() + "; give a higher --revision, or another --id");
            return first;
        }
        if (options.id == null && hasHistory) {
            String fresh = id + "-" + UUID.randomUUID().toString().substring(0, 8);
            main.terminal.note(used + ", so this run is '" + fresh + "'");
            return options.submission(input, fresh, 0);
        }
        long next = Math.addExact(last.getAsLong(), 1);
        UsageException.unless(
                input.sensors() == null,
                used + ", and its windows have closed; give another --id, or --revision " + next
                        + " if all these readings are later");
        main.terminal.note(used + ", so this is its revision " + next);
        return options.submission(input, id, next);
    }
}
