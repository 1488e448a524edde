package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.SharedStack;
import org.morsestreams.Waiting;
import org.morsestreams.events.Readings;
import org.morsestreams.gateway.Mosquitto;
import org.morsestreams.gateway.Receiver;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;

/** From {@code morse feed} to {@code morse watch --webhook}, as processes that are killed on the way. */
@Timeout(400)
class FeedIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final long EIGHT_O_CLOCK = 1_780_300_800;

    private static MorseSettings settings;
    private static MorseService service;
    private static Map<String, String> environment;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws Exception {
        Map<String, Object> given = SharedStack.settings("feed.");
        given.put("morse.partitions", 1);
        settings = MorseSettings.from(given);
        service = MorseService.start(settings);
        assertThat(service.awaitRunning(PATIENCE)).isTrue();
        environment = Map.of(
                "MORSE_BOOTSTRAP_SERVERS",
                SharedStack.get().bootstrapServers(),
                "MORSE_SCHEMA_REGISTRY_URL",
                SharedStack.get().registryUrl(),
                "MORSE_TOPIC_PREFIX",
                "feed.",
                "MORSE_MQTT_PASSWORD",
                Mosquitto.PASSWORD);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    /** The flags that set up three rows of three sensors. */
    private List<Object> grid() throws Exception {
        Path sites = Files.writeString(
                folder.resolve("sites.csv"),
                IntStream.range(0, 9)
                        .mapToObj(at -> "s%d,%d,%d\n".formatted(at, at % 3, at / 3))
                        .collect(Collectors.joining("", "name,x,y\n", "")));
        return List.of("--sites", sites, "--window", "1m", "--persistence", 2, "--spots", "--gap", 0);
    }

    private static String minute(int minute, int middle) {
        return IntStream.range(0, 9)
                .mapToObj(at -> "s%d,%d,%d\n".formatted(at, EIGHT_O_CLOCK + 60 * minute, at == 4 ? middle : 20))
                .collect(Collectors.joining());
    }

    private static Program watch(Receiver receiver) {
        return Program.start(environment, "watch", "--id", "hall", "--spots", "--webhook", receiver.url());
    }

    @Test
    void linesBecomeAlarmsAsTheyComeAndNoneIsLostToAKillOrARefusal() throws Exception {
        try (Receiver receiver = new Receiver(503);
                Program feed = Program.start(environment, "feed", "--id", "hall", grid(), "--close-at-end")) {
            try (Program first = watch(receiver)) {
                first.await("watching from now");
                feed.type(minute(0, 40) + "s1,noon,20\n" + minute(1, 20) + "s4,");
                Waiting.until("the start", PATIENCE, () -> receiver.taken().size() == 1);
                receiver.usual = Receiver.NO_ANSWER;
                feed.type(EIGHT_O_CLOCK + ",1\n" + minute(2, 40));
                Waiting.until("the end", PATIENCE, () -> receiver.posts.size() == 3);
            }
            feed.await("rejected something as LATE_READING");
            feed.endInput();
            assertThat(feed.finish().succeeded().err())
                    .contains("'hall' is set up: 9 sensors", "line 10: time:", "sent 28 readings; 1 bad message");

            receiver.usual = 410;
            receiver.script.add(200);
            Outcome refused = watch(receiver).finish();
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.err())
                    .contains("where it stopped", "for good, with status 410")
                    .doesNotContain("s3cret", "t0ken", "pa55word");

            receiver.usual = 200;
            try (Program last = watch(receiver)) {
                Waiting.until("the rest", PATIENCE, () -> receiver.taken().size() == 3);
                last.terminate().succeeded();
            }
            assertThat(receiver.taken())
                    .containsExactly(
                            "hall/hot-1/1780300800000/STARTED",
                            "hall/hot-1/1780300800000/ENDED",
                            "hall/hot-2/1780300920000/STARTED");
            assertThat(receiver.posts.get(0).body().get("text").asText()).startsWith("hall: hot-1 started: 40 at s4");
        }
    }

    @Test
    void aFeedSaysWhenItReplacesAnotherNetwork() throws Exception {
        for (String window : List.of("1m", "2m")) {
            List<Object> flags = new ArrayList<>(grid());
            flags.set(flags.indexOf("1m"), window);
            try (Program feed = Program.start(environment, "feed", "--id", "twice", flags)) {
                feed.endInput();
                assertThat(feed.finish().succeeded().err().contains("this replaces revision"))
                        .isEqualTo(window.equals("2m"));
            }
        }
    }

    private static List<Object> mqtt(String id, String url) {
        return List.of(
                "feed", "--id", id, "--mqtt", url, "--topic", "plant/{sensor}/temp", "--mqtt-user", Mosquitto.USER);
    }

    private static String numbered(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(number -> "{\"time\": %d, \"value\": %d}".formatted(EIGHT_O_CLOCK + number, number))
                .collect(Collectors.joining("\n"));
    }

    /** Waits until the topic of readings has the values from 0 up to a number, and no others. */
    private static void awaitValues(String id, int count) throws Exception {
        Set<Integer> seen = new HashSet<>();
        try (KafkaConsumer<String, Readings> consumer = new KafkaConsumer<>(
                settings.clientProperties(),
                new StringDeserializer(),
                settings.serdes().forRecord(Readings.class).deserializer())) {
            consumer.assign(List.of(new TopicPartition("feed.readings", 0)));
            consumer.seekToBeginning(List.of());
            Waiting.until(count + " readings", PATIENCE, () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> {
                    if (record.key().equals(id)) {
                        record.value().getReadings().forEach(reading -> seen.add((int) reading.getValue()));
                    }
                });
                return seen.size() >= count;
            });
        }
        assertThat(seen)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, count).boxed().toList());
    }

    @Test
    @Tag("interop")
    void noMqttMessageIsLostWhenTheFeedOrTheBrokerIsKilled() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder);
                ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            broker.publish("plant/s1/temp", true, "-1");
            List<Object> plain = mqtt("plant", "mqtt://127.0.0.1:" + broker.port);
            // Without a registry no reading reaches Kafka, so none may be acknowledged.
            try (Program stuck = Program.start(
                    environment, plain, "--schema-registry-url", "http://127.0.0.1:" + silent.getLocalPort())) {
                stuck.await("subscribed");
                broker.publish("plant/s0/temp", false, "0\n" + numbered(1, 10));
                stuck.await("so they wait");
                stuck.await("dated too late");
                assertThat(broker.log().split("Received PUBACK from morse", -1))
                        .as("only the retained message is acknowledged")
                        .hasSize(2);
            }
            broker.publish("plant/s0/temp", false, numbered(10, 100));

            List<Object> secure = new ArrayList<>(mqtt("plant", "mqtts://127.0.0.1:" + broker.tlsPort));
            secure.addAll(List.of(
                    "--mqtt-ca", broker.certificate, "--mqtt-cert", broker.certificate, "--mqtt-key", broker.key));
            try (Program feed = Program.start(environment, secure, grid())) {
                awaitValues("plant", 100);
                broker.kill();
                feed.await("no connection");
                broker.start();
                broker.publish("plant/s0/temp", false, "broken\n" + numbered(100, 200));
                awaitValues("plant", 200);
                assertThat(feed.terminate().succeeded().err())
                        .contains("topic plant/s0/temp: expected a finite number", "1 bad message", "retained")
                        .doesNotContain(Mosquitto.PASSWORD);
            }
        }
    }

    @Test
    @Tag("interop")
    void aWrongLoginOrCertificateEndsTheFeed() throws Exception {
        try (Mosquitto broker = new Mosquitto(folder)) {
            List<Object> login = new ArrayList<>(mqtt("x", "mqtt://127.0.0.1:" + broker.port));
            login.set(login.size() - 1, "nobody");
            assertThat(Outcome.with(environment, false, login).err()).contains("refuses the feed: not authorized");
            assertThat(Outcome.with(environment, false, mqtt("x", "mqtts://127.0.0.1:" + broker.tlsPort))
                            .err())
                    .contains("is not trusted", "--mqtt-ca");
            List<Object> otherName = mqtt("x", "mqtts://localhost:" + broker.tlsPort);
            assertThat(Outcome.with(environment, false, otherName, "--mqtt-ca", broker.certificate)
                            .err())
                    .contains("is not trusted");
        }
    }
}
