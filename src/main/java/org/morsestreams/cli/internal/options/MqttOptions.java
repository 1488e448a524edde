package org.morsestreams.cli.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.Secrets;
import org.morsestreams.cli.internal.console.UsageException;
import org.morsestreams.gateway.internal.feed.Source;
import org.morsestreams.gateway.internal.mqtt.MqttBroker;
import org.morsestreams.gateway.internal.mqtt.MqttMessages;
import org.morsestreams.gateway.internal.mqtt.MqttSource;
import org.morsestreams.gateway.internal.mqtt.PemFiles;
import org.morsestreams.gateway.internal.mqtt.TopicPattern;
import org.morsestreams.gateway.internal.text.Address;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.gateway.internal.text.ReadingParts;
import picocli.CommandLine.Option;

/** The MQTT broker that {@code feed} subscribes at. */
public final class MqttOptions {
    /** In a file of settings. The variable is MORSE_MQTT_PASSWORD. */
    private static final String PASSWORD_SETTING = "mqtt.password";

    /** With the prefix, the 23 letters and digits that every broker must take. */
    private static final int CLIENT_ID_DIGITS = 18;

    @Option(names = "--mqtt", paramLabel = "URL", description = "The broker: mqtt://HOST[:PORT], or mqtts:// for TLS.")
    @Nullable
    String url;

    @Option(
            names = "--topic",
            paramLabel = "PATTERN",
            description = "A topic filter in which {sensor} marks the sensor's name. May be repeated.")
    List<String> topics = new ArrayList<>();

    @Option(
            names = "--mqtt-user",
            paramLabel = "NAME",
            description = "Log in, with the password in MORSE_MQTT_PASSWORD.")
    @Nullable
    String user;

    @Option(
            names = "--mqtt-ca",
            paramLabel = "FILE",
            description = "The authorities to trust, as PEM. Default: Java's.")
    @Nullable
    Path authorities;

    @Option(names = "--mqtt-cert", paramLabel = "FILE", description = "A certificate to show, as PEM.")
    @Nullable
    Path certificate;

    @Option(names = "--mqtt-key", paramLabel = "FILE", description = "Its key, as unencrypted PKCS #8 PEM.")
    @Nullable
    Path key;

    @Option(
            names = "--client-id",
            paramLabel = "ID",
            description = "The session in which the broker keeps messages while the feed is away. Default: one for"
                    + " each --id and set of topics.")
    @Nullable
    String clientId;

    /** Null without {@code --mqtt}. The password is taken out of the settings, which go on to Kafka. */
    public @Nullable Source source(
            String complexId, Map<String, Object> settings, ReadingParts fields, Consumer<String> notes) {
        Object password = settings.remove(PASSWORD_SETTING);
        if (url == null) {
            UsageException.unless(
                    topics.isEmpty()
                            && Stream.of(user, authorities, certificate, key, clientId)
                                    .allMatch(Objects::isNull),
                    "--topic, --client-id and the --mqtt-* flags go with --mqtt URL");
            return null;
        }
        UsageException.unless(!topics.isEmpty(), "add --topic PATTERN, such as --topic 'hall/{sensor}/temp'");
        UsageException.unless(clientId == null || !clientId.isEmpty(), "--client-id is empty; give it a name");
        try {
            List<TopicPattern> patterns = topics.stream().map(TopicPattern::new).toList();
            Address address = new Address(url, MqttBroker.SCHEMES);
            MqttBroker broker = new MqttBroker(address, clientId == null ? usualClientId(complexId) : clientId);
            logIn(broker, address, password == null ? address.password() : password.toString());
            secure(broker);
            return new MqttSource(broker, new MqttMessages(patterns, fields), notes);
        } catch (BadInputException e) {
            throw new UsageException("--mqtt or --topic: " + e.getMessage());
        }
    }

    /** A session keeps its subscriptions, so other topics need another. */
    private String usualClientId(String complexId) {
        String purpose =
                complexId + "\0" + String.join("\0", topics.stream().sorted().toList());
        String digits =
                UUID.nameUUIDFromBytes(purpose.getBytes(UTF_8)).toString().replace("-", "");
        return "morse" + digits.substring(0, CLIENT_ID_DIGITS);
    }

    private void logIn(MqttBroker broker, Address address, @Nullable String password) {
        String name = user == null ? address.user() : user;
        UsageException.unless(name != null || password == null, "MORSE_MQTT_PASSWORD needs a name; add --mqtt-user");
        if (name != null) {
            Secrets.learn(Map.of(PASSWORD_SETTING, Objects.requireNonNullElse(password, "")));
            broker.logInAs(name, password);
        }
    }

    private void secure(MqttBroker broker) {
        UsageException.unless((certificate == null) == (key == null), "--mqtt-cert and --mqtt-key go together");
        UsageException.unless(
                broker.usesTls() || (authorities == null && certificate == null),
                "--mqtt-ca and --mqtt-cert need TLS; start the URL with mqtts://");
        broker.secureWith(
                authorities == null ? null : PemFiles.trust(authorities),
                certificate == null || key == null ? null : PemFiles.identity(certificate, key));
    }
}
