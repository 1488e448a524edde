package org.morsestreams.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code morse watch}. */
@Command(
        name = "watch",
        customSynopsis = "morse watch [OPTION...]",
        description = {
            "Print a running service's events as they are published.",
            "Without addresses, it looks where serve --embedded listens by default."
        },
        footer = {
            "  morse watch --id hall --brief",
            "  morse watch --from-beginning --format json --bootstrap-server kafka:9092 \\",
            "      --schema-registry-url http://registry:8081"
        })
@SuppressWarnings("NullAway.Init")
final class Watch implements Subcommand {
    @ParentCommand
    Main main;

    @Option(names = "--id", paramLabel = "ID", description = "Only this complex.")
    @Nullable
    String id;

    @Option(names = "--from-beginning", description = "Start with the oldest events that Kafka still has.")
    boolean fromBeginning;

    @Option(names = "--brief", description = "Only features, summaries and rejections.")
    boolean brief;

    @Option(names = "--format", paramLabel = "FORM", description = "text (the default) or json; an event a line.")
    Report.Format format = Report.Format.TEXT;

    @Mixin
    ServiceOptions service;

    @Override
    public void run() {
        main.lifetime.endsBySignal();
        Map<String, Object> given = service.settings(main.environment);
        if (!ServiceOptions.namesAnAddress(given)) {
            given.put(ServiceOptions.BROKERS, "127.0.0.1:" + LocalStack.KAFKA_PORT);
            given.put(ServiceOptions.REGISTRY, "http://127.0.0.1:" + LocalStack.REGISTRY_PORT);
        }
        MorseSettings settings = MorseSettings.from(ServiceOptions.requireAddresses(given, ""));
        main.terminal.progress("Connecting");
        Report report = format == Report.Format.JSON ? new JsonReport(main.terminal) : new EventLines(main.terminal);
        try (MorseClient client = MorseClient.connect(settings)) {
            client.watch(id, fromBeginning, events -> {
                if (events.isEmpty()) {
                    main.terminal.note("watching; stop with Ctrl-C");
                }
                events.stream()
                        .filter(event -> !(brief && (event instanceof GradientChunk || event instanceof CriticalCell)))
                        .forEach(report);
                report.flush();
            });
        }
    }
}
