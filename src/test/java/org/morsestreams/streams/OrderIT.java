package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.morsestreams.Feeds;
import org.morsestreams.SharedStack;
import org.morsestreams.Waiting;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.topics.TopicSetup;

/** Order, deleting and lost input on a real broker with six partitions. */
@Timeout(300)
class OrderIT {
    private final Random random = new Random(7);
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private MorseSettings settings;

    @AutoClose
    private KafkaProducer<byte[], byte[]> producer;

    @AutoClose
    private BrokerProbe probe;

    private void prepare(String prefix, Map<String, Object> more) {
        Map<String, Object> given = SharedStack.settings(prefix);
        given.putAll(more);
        settings = MorseSettings.from(given);
        TopicSetup.prepare(settings.config());
        producer =
                new KafkaProducer<>(settings.clientProperties(), new ByteArraySerializer(), new ByteArraySerializer());
        probe = new BrokerProbe(settings);
    }

    @SuppressWarnings("unchecked")
    private <T extends SpecificRecord> Future<RecordMetadata> send(T record, int partition, Long timestamp) {
        String topic = settings.topics().of(record.getClass());
        byte[] value = settings.serdes()
                .forRecord((Class<T>) record.getClass())
                .serializer()
                .serialize(topic, record);
        return producer.send(new ProducerRecord<>(topic, partition, timestamp, null, value));
    }

    /** With timestamps from an hour ago on, of which the readings of several windows share one. */
    private List<String> backlog(Submission submission, long start, ToIntFunction<SpecificRecord> partitioner) {
        List<SpecificRecord> records = Feeds.singly(submission);
        for (int i = 0; i < records.size(); i++) {
            SpecificRecord record = records.get(i);
            send(record, partitioner.applyAsInt(record), start + (record instanceof Readings ? 2 + i / 50 : i));
        }
        return Feeds.expected(submission);
    }

    private List<String> sendBacklogs() {
        long start = System.currentTimeMillis() - 3_600_000;
        List<String> expected = new ArrayList<>();
        expected.addAll(backlog(
                Feeds.network("by-sensor", 20, 60, random),
                start,
                record -> record instanceof Readings one && !one.getReadings().isEmpty()
                        ? Math.floorMod(one.getReadings().get(0).getSensor().hashCode(), 6)
                        : 0));
        expected.addAll(backlog(Feeds.network("unkeyed", 20, 60, random), start + 1_000, record -> random.nextInt(6)));
        // Neither of these may hold up the records behind it.
        for (long absurd : new long[] {0, System.currentTimeMillis() + 3_000_000}) {
            IntStream.range(0, 6)
                    .forEach(partition -> send(new Readings("unkeyed", List.of(), null), partition, absurd));
        }
        expected.addAll(backlog(
                Feeds.network("two-partitioners", 20, 60, random), start + 2_000, record -> 3 * random.nextInt(2)));
        expected.addAll(backlog(Feeds.trackedMesh("mesh", 30, 1, random), start + 3_000, record -> random.nextInt(6)));
        producer.flush();
        return expected;
    }

    private void assertPublished(List<String> expected) {
        List<String> withoutSpots = expected.stream()
                .filter(event -> !event.contains("spotId"))
                .sorted()
                .toList();
        List<SpecificRecord> events = probe.read(withoutSpots.size());
        assertThat(only(Rejection.class, events)).isEmpty();
        assertThat(events.stream().map(Object::toString).sorted().toList()).isEqualTo(withoutSpots);
    }

    /** With so little room, the owners pause the other partitions again and again. */
    @Test
    void aBacklogUnderAnyPartitionerGivesTheEventsOfAnalyzeAndThenAllIsQuiet() throws Exception {
        prepare("backlog.", Map.of("morse.order.held.bytes", 20_000, "max.poll.records", 100, "num.stream.threads", 2));
        List<String> expected = sendBacklogs();
        MorseService service = MorseService.start(settings, meters);
        try (service;
                Admin admin = Admin.create(settings.clientProperties())) {
            assertPublished(expected);
            assertThat(meters.get("morse.held.bytes").gauge().value()).isZero();
            Waiting.until("silence", Duration.ofSeconds(30), () -> {
                long messages = endOf(admin, "backlog.rerouted");
                Thread.sleep(1_500);
                return endOf(admin, "backlog.rerouted") == messages;
            });
        }
    }

    private static long endOf(Admin admin, String topic) throws Exception {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        IntStream.range(0, 6).forEach(partition -> ends.put(new TopicPartition(topic, partition), OffsetSpec.latest()));
        return admin.listOffsets(ends).all().get().values().stream()
                .mapToLong(info -> info.offset())
                .sum();
    }

    @Test
    void theSameHoldsForTheTopologyOnKafkasOwnClients() {
        prepare("topology.", Map.of());
        List<String> expected = backlog(
                Feeds.network("unkeyed", 20, 60, random),
                System.currentTimeMillis() - 3_600_000,
                record -> random.nextInt(6));
        producer.flush();
        try (KafkaStreams streams = new KafkaStreams(
                MorseTopology.build(settings, 6, meters), new StreamsConfig(settings.streamsProperties()))) {
            streams.start();
            assertPublished(expected);
        }
    }

    @Test
    void aDeletedIdIsFreeOnReturnAndDeletedInputIsReportedOnce() throws Exception {
        prepare("life.", Map.of());
        try (MorseClient client = MorseClient.connect(settings);
                Admin admin = Admin.create(settings.clientProperties())) {
            try (MorseService service = MorseService.start(settings)) {
                for (int life = 0; life < 2; life++) {
                    Submission mesh = Feeds.trackedMesh("mesh", 3, 1, random);
                    List<String> events = new ArrayList<>();
                    client.submit(mesh, event -> events.add(event.toString()));
                    assertThat(events).isEqualTo(Feeds.expected(mesh));
                    client.delete("mesh");
                    assertThat(service.queries().status("mesh")).isEmpty();
                }
            }
            TopicPartition seals = new TopicPartition(
                    "life.seals", TopicNames.partitionOf("mesh".getBytes(StandardCharsets.UTF_8), 6));
            for (int lost = 0; lost < 3; lost++) {
                send(Inputs.seal(1), seals.partition(), null).get();
            }
            admin.deleteRecords(Map.of(seals, RecordsToDelete.beforeOffset(7)))
                    .all()
                    .get();
            for (int start = 0; start < 2; start++) {
                MorseService service = MorseService.start(settings);
                try (service) {
                    // It goes through another partition, and so leaves the committed offset of this one alone.
                    client.submit(Feeds.trackedMesh(idElsewhere(seals.partition(), start), 2, 5, random), event -> {});
                }
            }
            assertThat(only(Rejection.class, probe.read(1))).singleElement().satisfies(lost -> {
                assertThat(lost)
                        .extracting("code", "topic", "partition", "offset")
                        .containsExactly("INPUT_LOST", seals.topic(), seals.partition(), 4L);
                assertThat(lost.getMessage()).contains("offsets 4 to 6");
            });
        }
    }

    private static String idElsewhere(int partition, int skip) {
        return IntStream.range(0, 100)
                .mapToObj(i -> "c" + i)
                .filter(id -> TopicNames.partitionOf(id.getBytes(StandardCharsets.UTF_8), 6) != partition)
                .skip(skip)
                .findFirst()
                .orElseThrow();
    }
}
