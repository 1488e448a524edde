package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.events.FrameSummary;

/**
 * Heap and state stop growing once each partition remembers as many complexes as it may. {@code -Dcomplexes=full} shows
 * it with the default settings.
 */
@Tag("interop")
class ShortLivedComplexesIT {
    private static final boolean FULL = "full".equals(System.getProperty("complexes"));
    private static final List<Integer> TOTALS = FULL ? List.of(2_500, 5_000, 7_500, 10_000) : List.of(1_000, 3_500);
    private static final Map<String, String> SOON_FULL = Map.of(
            "MORSE_LIMIT_CLOSED_COMPLEXES",
            "100",
            "MORSE_STATESTORE_CACHE_MAX_BYTES",
            "500000",
            "MORSE_LIMIT_CACHE_BYTES",
            "500000");
    private static final List<String> CHANGELOGS =
            List.of("brief.streams-complexes-changelog", "brief.streams-chunks-changelog");

    private record Footprint(Node.Heap heap, long keys, long stateBytes) {}

    private record Key(String topic, int partition, ByteBuffer bytes) {}

    @Test
    void heapAndStateLevelOff(@TempDir Path folder) throws Exception {
        try (Cluster cluster = new Cluster(folder, "brief.");
                Clients clients = new Clients(cluster.settings)) {
            Map<String, String> settings = new HashMap<>(FULL ? Map.of() : SOON_FULL);
            // The collector would otherwise leave gaps, which a histogram counts as arrays.
            settings.put("JAVA_OPTS", Node.QUICK_START + " -XX:MarkSweepAlwaysCompactCount=1");
            Node service = cluster.addInstance("short-lived", settings).awaitOutput(Cluster.READY);
            Random random = new Random(1);
            List<Footprint> footprints = new ArrayList<>();
            int sent = 0;
            for (int total : TOTALS) {
                List<SpecificRecord> records = new ArrayList<>();
                while (sent < total) {
                    records.addAll(Workload.records(
                            Workload.grid("brief-%06d".formatted(sent++), FULL ? 8 : 4, 0.2, 1, random)));
                }
                clients.send(records);
                assertThat(clients.await(FrameSummary.class, sent)).hasSize(sent);
                if (footprints.isEmpty()) {
                    // Kafka's metrics for the topics now in use are bound within this time, and take heap once.
                    Thread.sleep(11_000);
                }
                footprints.add(measure(service, clients));
                System.out.printf("%,d complexes: %s%n", sent, footprints.get(footprints.size() - 1));
            }
            Footprint full = footprints.get(footprints.size() - 2);
            Footprint last = footprints.get(footprints.size() - 1);
            assertThat(last.keys).isPositive().isLessThan(full.keys + 100);
            assertThat(last.stateBytes).isLessThan(full.stateBytes * 102 / 100);
            assertThat(last.heap.objects())
                    .as("under one more object for each complex")
                    .isLessThan(full.heap.objects() + 2_500);
            // The producer's pool of buffers grows with the largest burst so far.
            assertThat(last.heap.bytes()).isLessThan(full.heap.bytes() + (8 << 20));
        }
    }

    /** The state is what an instance would restore: the last value of each key in the changelogs. */
    private static Footprint measure(Node service, Clients clients) throws Exception {
        Map<Key, Integer> sizes = new HashMap<>();
        clients.read(
                Clients.COMMITTED,
                CHANGELOGS,
                record -> sizes.compute(
                        new Key(record.topic(), record.partition(), ByteBuffer.wrap(record.key())),
                        (key, before) -> record.value() == null ? null : record.key().length + record.value().length));
        long bytes = sizes.values().stream().mapToLong(size -> size).sum();
        return new Footprint(service.liveHeap(), sizes.size(), bytes);
    }
}
