package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Feeds;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.MorseSettings;

/** Works off {@code -Dbacklog=5000000} single readings, keyed by sensor over six partitions, in a heap of 512 MiB. */
@EnabledIfSystemProperty(named = "backlog", matches = "\\d+")
@Timeout(value = 40, unit = TimeUnit.MINUTES)
class BacklogIT {
    private static final int SENSORS = 1_000;
    private static final int READINGS_PER_MS = 20;

    @Test
    void everyReadingCounts(@TempDir Path folder) throws Exception {
        int windows = Integer.getInteger("backlog") / SENSORS;
        try (Cluster cluster = new Cluster(folder, "backlog-run.");
                Clients clients = new Clients(cluster.settings)) {
            Node service = cluster.addInstance("backlog", Map.of("JAVA_OPTS", "-Xmx512m"))
                    .awaitOutput(Cluster.READY);
            Submission network = Feeds.network("net", SENSORS, 0, new Random(1));
            network.seal().setPersistence(50.0);
            clients.send(Workload.records(network));
            clients.send(List.of(new Readings("net", List.of(new Reading("nobody", Instant.EPOCH, 0.0)), null)));
            clients.await(Rejection.class, 1);
            assertThat(service.terminate()).isZero();
            send(cluster.settings, clients, windows);

            long start = System.nanoTime();
            service.start();
            List<FrameSummary> frames = new ArrayList<>();
            try (var summaries = clients.consumer(
                    Clients.COMMITTED, List.of(cluster.settings.topics().of(FrameSummary.class)))) {
                while (frames.size() < windows - 1) {
                    summaries
                            .poll(Duration.ofSeconds(1))
                            .forEach(record -> frames.add((FrameSummary) clients.decode(record)));
                }
            }
            System.out.printf(
                    "%,d readings in %d s, start included%n",
                    windows * SENSORS, (System.nanoTime() - start) / 1_000_000_000);
            assertThat(frames).allMatch(frame -> frame.getMissing() == 0);
            assertThat(clients.await(Rejection.class, 1))
                    .as("only the one that showed the network to be built")
                    .hasSize(1);
            assertThat(service.output()).doesNotContain("OutOfMemoryError", " ERROR ");
        }
    }

    /** Dated as a steady feed that has just ended, however quickly they are written. */
    private static void send(MorseSettings settings, Clients clients, int windows) {
        long start = System.currentTimeMillis() - (long) windows * SENSORS / READINGS_PER_MS;
        Map<String, Object> properties = settings.clientProperties();
        properties.putAll(Map.of("batch.size", 1 << 18, "linger.ms", 50, "compression.type", "lz4"));
        Random random = new Random(2);
        try (KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer())) {
            for (long i = 0; i < (long) windows * SENSORS; i++) {
                Reading reading = new Reading(
                        "s" + i % SENSORS, Instant.ofEpochMilli(i / SENSORS * Feeds.MINUTE), random.nextDouble());
                producer.send(new ProducerRecord<>(
                        settings.topics().of(Readings.class),
                        null,
                        start + i / READINGS_PER_MS,
                        reading.getSensor(),
                        clients.encode(new Readings("net", List.of(reading), null))));
            }
        }
    }
}
