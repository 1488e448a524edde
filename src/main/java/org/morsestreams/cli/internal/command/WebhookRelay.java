package org.morsestreams.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Secrets;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.cli.internal.report.EventLineReport;
import org.morsestreams.cli.internal.report.Report;
import org.morsestreams.gateway.internal.kafka.SpotCursor;
import org.morsestreams.gateway.internal.text.Address;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.gateway.internal.webhook.Alarm;
import org.morsestreams.gateway.internal.webhook.Webhook;
import org.morsestreams.streams.MorseSettings;
import picocli.CommandLine.Option;

/** The part of {@code morse watch} that posts alarms. */
final class WebhookRelay {
    /** In a file of settings. The variable is MORSE_WEBHOOK_URL. */
    private static final String URL_SETTING = "webhook.url";

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            arity = "0..1",
            description = "With --spots: post each start and end there as JSON, and after a restart go on from the"
                    + " last. Without URL it takes MORSE_WEBHOOK_URL, which other users cannot see.")
    @Nullable
    String url;

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description =
                    "The Kafka consumer group that keeps the webhook's place. Default: one for each URL and --id.")
    @Nullable
    String group;

    /** Null without {@code --webhook}. The URL is taken out of the settings, which go on to Kafka. */
    @Nullable
    Address receiver(Map<String, Object> settings, boolean spots) {
        Object configured = settings.remove(URL_SETTING);
        if (url == null) {
            UsageException.unless(group == null, "--group goes with --webhook");
            return null;
        }
        UsageException.unless(spots, "--webhook posts the starts and ends of spots; add --spots");
        UsageException.unless(!url.isEmpty() || configured != null, "give --webhook a URL, or set MORSE_WEBHOOK_URL");
        UsageException.unless(group == null || !group.isBlank(), "--group is empty; give it a name");
        try {
            Address address = new Address(url.isEmpty() ? String.valueOf(configured) : url, Webhook.SCHEMES);
            Secrets.learn(Map.of("webhook.password", address.password() == null ? "" : address.password()));
            return address;
        } catch (BadInputException e) {
            throw new UsageException("--webhook: " + e.getMessage());
        }
    }

    /** Prints every spot event, and posts the alarms among them, until the process is stopped. */
    void relay(
            Address receiver,
            MorseSettings settings,
            @Nullable String id,
            boolean fromBeginning,
            Report report,
            Terminal terminal)
            throws InterruptedException {
        byte[] purpose = (receiver + receiver.target() + " " + (id == null ? "" : "=" + id)).getBytes(UTF_8);
        String place =
                group != null ? group : settings.topics().prefix() + "webhook-" + UUID.nameUUIDFromBytes(purpose);
        Webhook webhook = new Webhook(receiver, Webhook.Timing.USUAL, terminal::warn);
        try (SpotCursor cursor = new SpotCursor(settings, place, terminal::warn)) {
            String start = cursor.start(fromBeginning) ? "where it stopped" : fromBeginning ? "the beginning" : "now";
            terminal.note("watching from " + start + " as group " + place + ", and posting to " + receiver
                    + "; stop with Ctrl-C");
            cursor.follow(id, event -> {
                report.accept(event);
                report.flush();
                if (Alarm.isRaisedBy(event)) {
                    webhook.post(Alarm.of(event, EventLineReport.sentence(event)));
                }
                return Alarm.isRaisedBy(event);
            });
        } catch (Webhook.RefusedException e) {
            throw new IllegalStateException(e.getMessage() + "; check the URL. This alarm and all later ones wait"
                    + " for the next start, under another URL with --group " + place);
        }
    }
}
