package org.morsestreams.cli.internal.command;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Invocation;
import org.morsestreams.cli.internal.console.Signals;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.cli.internal.options.ConfigOption;
import org.morsestreams.cli.internal.options.FeedOptions;
import org.morsestreams.cli.internal.options.MqttOptions;
import org.morsestreams.cli.internal.options.ServiceOptions;
import org.morsestreams.gateway.internal.feed.Complaints;
import org.morsestreams.gateway.internal.feed.Feed;
import org.morsestreams.gateway.internal.feed.LineSource;
import org.morsestreams.gateway.internal.feed.Source;
import org.morsestreams.gateway.internal.kafka.InputSender;
import org.morsestreams.gateway.internal.kafka.LastRevision;
import org.morsestreams.gateway.internal.kafka.NetworkRevisions;
import org.morsestreams.gateway.internal.kafka.RejectionTail;
import org.morsestreams.gateway.internal.kafka.SealHistory;
import org.morsestreams.io.Messages;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code morse feed}. */
@Command(
        name = "feed",
        customSynopsis = {
            "morse feed --id ID [OPTION...] < LINES",
            "   or: morse feed --id ID --mqtt URL --topic PATTERN [OPTION...]"
        },
        description = {
            "Send readings to a running service as they come: from MQTT, or as lines of CSV or JSON.",
            "Without addresses, it looks where serve --embedded listens by default."
        },
        footer = {
            "  tail -n +1 -f readings.csv | morse feed --id hall",
            "  morse feed --id hall --sites sites.csv --window 1m --persistence 2 --spots \\",
            "      --mqtt mqtt://localhost --topic 'hall/{sensor}/temp'"
        })
@SuppressWarnings("NullAway.Init")
public final class FeedCommand implements Subcommand {
    @Option(names = "--id", paramLabel = "ID", required = true, description = "The network.")
    String id;

    @Option(
            names = "--close-at-end",
            description = "At the end of the input, close the open windows. Otherwise they wait for more.")
    boolean closeAtEnd;

    @Mixin
    FeedOptions options;

    @ArgGroup(validate = false, heading = "%nMQTT, instead of standard input:%n", order = 130)
    MqttOptions mqtt = new MqttOptions();

    @Mixin
    ServiceOptions service;

    @Override
    public void run(Invocation call) throws InterruptedException {
        Signals.endWithSuccess();
        Terminal terminal = call.terminal();
        Map<String, Object> given = service.settings(call.environment());
        Limits limits = ConfigOption.limits(given);
        new RecordChecks(limits).id(id);
        Source broker = mqtt.source(id, given, options.fields(limits), terminal::note);
        UsageException.unless(
                broker == null || !closeAtEnd, "--close-at-end goes with standard input; MQTT has no end");
        MorseSettings settings = LocalStack.unlessAddressed(given);
        Submission network = options.network(id, terminal);
        if (network != null) {
            NetworkRevisions.check(network, limits);
        }

        terminal.progress("Connecting");
        LastRevision last;
        try (MorseClient client = MorseClient.connect(settings)) {
            last = network == null ? null : lastRevision(settings, client);
        }
        Complaints complaints = new Complaints(terminal::warn);
        call.open(() -> RejectionTail.start(settings, id, complaints));
        InputSender sender = call.open(() -> new InputSender(settings));
        if (network != null) {
            setUp(NetworkRevisions.following(last, network), last, sender, terminal);
        }
        terminal.endProgress();
        Feed feed = call.open(() -> new Feed(
                readings -> sender.send(id, readings, null),
                name -> network == null || network.sites().named(name) != Sites.NONE,
                terminal::note,
                complaints));
        feed.run(broker != null ? broker : new LineSource(System.in, options.columns(limits), options.fields(limits)));
        UsageException.unless(!feed.wasAllBad(), "no line held a reading");
        terminal.note("if the service rejects the last readings, only its /api/rejections will show it");
        if (closeAtEnd) {
            // The service closes only the windows that are open, however late a time it is given.
            sender.send(id, List.of(), Instant.ofEpochMilli(WindowRule.LONGEST_MS));
        }
    }

    /** Once Kafka has dropped a network's seal, only the events still tell its revision. */
    private @Nullable LastRevision lastRevision(MorseSettings settings, MorseClient client) {
        SealHistory history = SealHistory.read(settings, id);
        if (history.last() != null || history.isWhole()) {
            return history.last();
        }
        OptionalLong published = client.lastRevision(id);
        return published.isPresent() ? new LastRevision(published.getAsLong(), true) : null;
    }

    private void setUp(Submission network, @Nullable LastRevision last, InputSender sender, Terminal terminal) {
        sender.send(network);
        long revision = network.seal().getRevision();
        terminal.note(Messages.quote(id) + (last != null && last.number() == revision ? " is unchanged" : " is set up")
                + ": " + Messages.count(network.sites().size(), "sensor", "sensors") + ", revision " + revision);
        if (last != null && last.isInForce() && last.number() != revision) {
            terminal.warn(
                    "this replaces revision " + last.number()
                            + ", with any sensors or options that only it had; without --sites, feed leaves the network as it is");
        }
    }
}
