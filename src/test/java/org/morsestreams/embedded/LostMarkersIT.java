package org.morsestreams.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.metadata.BrokerRegistration;
import org.apache.kafka.metadata.BrokerState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Waiting;
import org.morsestreams.streams.internal.kafka.HangingTransactions;

/** One folder holds every way in which a marker can be lost, each in a topic and under a transactional id of its name. */
@Timeout(300)
class LostMarkersIT {
    private static final List<String> TOPICS =
            List.of("open-commit", "open-abort", "ran-on-abort", "ran-on-commit", "ran-on-alike", "at-work");
    private static final String OFFSETS = "__consumer_offsets";

    @TempDir
    Path root;

    private final List<KafkaProducer<String, String>> producers = new ArrayList<>();

    @Test
    void aDamagedFolderIsFencedFirstThenMendedAndItsHarmNamedOnce() throws Exception {
        Path killed = root.resolve("killed");
        try (EmbeddedBroker broker = EmbeddedBroker.start(root.resolve("live"), 0);
                Admin admin = admin(broker)) {
            assertThat(broker.warnings()).isEmpty();
            loseMarkers(broker, admin);
            assertThat(HangingTransactions.find(
                            admin, TOPICS.stream().map(LostMarkersIT::partition).toList()))
                    .extracting(open -> open.partition().topic())
                    .containsExactly("open-abort", "open-commit");
            BrokerLogs.copyAsAfterAKill(root.resolve("live"), killed);
        } finally {
            producers.forEach(producer -> producer.close(Duration.ZERO));
        }
        // Release 1.0.0 writes no such file.
        Files.delete(killed.resolve("markers-checked"));

        theOldRegistrationIsFencedBeforeTheBrokerStarts(killed);
        try (EmbeddedBroker broker = EmbeddedBroker.start(killed, 0);
                Admin admin = admin(broker)) {
            assertThat(broker.warnings())
                    .satisfiesExactlyInAnyOrder(
                            one -> assertThat(one).contains("offset 0 of open-commit-0", "now committed"),
                            one -> assertThat(one).contains("of __consumer_offsets-0", "now committed"),
                            one -> assertThat(one).contains("offset 0 of open-abort-0", "now aborted"),
                            one -> assertThat(one).contains("0 to 0 of ran-on-abort-0", "count as committed"),
                            one -> assertThat(one).contains("0 to 0 of ran-on-commit-0", "count as aborted"));
            assertThat(Files.readAllLines(killed.resolve("lost-markers.txt"))).isEqualTo(broker.warnings());

            assertThat(admin.listConsumerGroupOffsets(
                                    "group", new ListConsumerGroupOffsetsOptions().requireStable(true))
                            .partitionsToOffsetAndMetadata()
                            .get())
                    .containsEntry(partition("at-work"), new OffsetAndMetadata(7));
            assertThat(goOn(broker, "open-commit")).containsExactly("first", "last");
            assertThat(goOn(broker, "open-abort")).containsExactly("last");
            assertThat(goOn(broker, "at-work")).containsExactly("last");
            assertThat(goOn(broker, "ran-on-abort")).containsExactly("first", "second", "last");
            assertThat(goOn(broker, "ran-on-commit")).containsExactly("last");
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(killed, 0)) {
            assertThat(broker.warnings()).isEmpty();
        }
    }

    private void theOldRegistrationIsFencedBeforeTheBrokerStarts(Path folder) throws Exception {
        try (HeldPorts ports = new HeldPorts();
                KafkaNode node = KafkaNode.startController(folder.resolve("logs"), ports.any(), ports)) {
            assertThat(node.registration().map(BrokerRegistration::fenced)).contains(true);
            assertThat(node.broker().brokerState()).isEqualTo(BrokerState.NOT_RUNNING);
        }
    }

    @SuppressWarnings("removal") // No consumer is needed to commit a group's offsets.
    private void loseMarkers(EmbeddedBroker broker, Admin admin) throws Exception {
        admin.createTopics(
                        TOPICS.stream().map(t -> new NewTopic(t, 1, (short) 1)).toList())
                .all()
                .get();
        for (String topic : TOPICS) {
            admin.listOffsets(Map.of(partition(topic), OffsetSpec.latest()))
                    .all()
                    .get();
        }
        MarkerLoss loss = new MarkerLoss(broker, admin);

        var producer = begin(broker, "open-commit", "first");
        producer.sendOffsetsToTransaction(
                Map.of(partition("at-work"), new OffsetAndMetadata(7)), new ConsumerGroupMetadata("group"));
        loss.during("open-commit", producer::commitTransaction, "open-commit", OFFSETS);

        loss.during("open-abort", begin(broker, "open-abort", "first")::abortTransaction, "open-abort");

        loss.during("ran-on-abort", begin(broker, "ran-on-abort", "first")::abortTransaction, "ran-on-abort");
        begin(broker, "ran-on-abort", "second").commitTransaction();

        loss.during("ran-on-commit", begin(broker, "ran-on-commit", "first")::commitTransaction, "ran-on-commit");
        begin(broker, "ran-on-commit", "second").abortTransaction();

        loss.during("ran-on-alike", begin(broker, "ran-on-alike", "first")::commitTransaction, "ran-on-alike");
        begin(broker, "ran-on-alike", "second").commitTransaction();

        begin(broker, "at-work", "first");
    }

    private KafkaProducer<String, String> begin(EmbeddedBroker broker, String topic, String value) throws Exception {
        KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of(
                        "bootstrap.servers",
                        broker.bootstrapServers(),
                        "transactional.id",
                        topic,
                        "transaction.timeout.ms",
                        300_000,
                        "retry.backoff.ms",
                        10),
                new StringSerializer(),
                new StringSerializer());
        producers.add(producer);
        producer.initTransactions();
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(topic, value)).get();
        return producer;
    }

    /** Commits one more record, and returns all that a committed reader then gets. */
    private List<String> goOn(EmbeddedBroker broker, String topic) throws Exception {
        try (var producer = begin(broker, topic, "last")) {
            producer.commitTransaction();
        }
        Map<String, Object> settings = Map.of(
                "bootstrap.servers",
                broker.bootstrapServers(),
                "fetch.max.wait.ms",
                20,
                "auto.offset.reset",
                "earliest",
                "isolation.level",
                "read_committed");
        List<String> values = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(List.of(partition(topic)));
            Waiting.until("the last record of " + topic, Duration.ofMinutes(1), () -> {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> values.add(record.value()));
                return values.contains("last");
            });
        }
        return values;
    }

    private static TopicPartition partition(String topic) {
        return new TopicPartition(topic, 0);
    }

    private static Admin admin(EmbeddedBroker broker) {
        return Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
    }
}
