package org.morsestreams.cli.internal.command;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.console.Signals;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.cli.internal.report.EventLineReport;
import org.morsestreams.cli.internal.report.JsonReport;
import org.morsestreams.cli.internal.report.Report;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.gateway.internal.text.Address;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code morse watch}. */
@Command(
        name = "watch",
        customSynopsis = "morse watch [OPTION...]",
        description = {
            "Print a running service's events as they are published.",
            "Without addresses, it looks where serve --embedded listens by default."
        },
        footer = {
            "  morse watch --id hall --spots",
            "  morse watch --spots --webhook https://chat.example.com/hooks/KEY",
            "  morse watch --from-beginning --format json --bootstrap-server kafka:9092 \\",
            "      --schema-registry-url http://registry:8081"
        })
@SuppressWarnings("NullAway.Init")
public final class WatchCommand implements Subcommand {
    @Option(names = "--id", paramLabel = "ID", description = "Only this complex.")
    @Nullable
    String id;

    @Option(names = "--from-beginning", description = "Start with the oldest events that Kafka still has.")
    boolean fromBeginning;

    @Option(names = "--spots", description = "Only spots: their starts, sightings, merges and ends.")
    boolean spots;

    @Option(names = "--brief", description = "Only spots, features, summaries and rejections.")
    boolean brief;

    @Option(names = "--format", paramLabel = "FORM", description = "text (the default) or json; an event a line.")
    Report.Format format = Report.Format.TEXT;

    @Mixin
    WebhookRelay webhook;

    @Mixin
    ServiceOptions service;

    @Override
    public void run(Invocation call) throws InterruptedException {
        Signals.endWithSuccess();
        Map<String, Object> given = service.settings(call.environment());
        Address receiver = webhook.receiver(given, spots);
        MorseSettings settings = LocalStack.unlessAddressed(given);
        call.terminal().progress("Connecting");
        Report report =
                format == Report.Format.JSON ? new JsonReport(call.terminal()) : new EventLineReport(call.terminal());
        if (receiver != null) {
            MorseClient.connect(settings).close();
            webhook.relay(receiver, settings, id, fromBeginning, report, call.terminal());
            return;
        }
        try (MorseClient client = MorseClient.connect(settings)) {
            Consumer<List<SpecificRecord>> print = events -> {
                if (events.isEmpty()) {
                    call.terminal().note("watching; stop with Ctrl-C");
                }
                events.stream()
                        .filter(event -> !(brief && (event instanceof GradientChunk || event instanceof CriticalCell)))
                        .forEach(report);
                report.flush();
            };
            if (spots) {
                client.watchSpots(id, fromBeginning, print);
            } else {
                client.watch(id, fromBeginning, print);
            }
        }
    }
}
