package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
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
    private static final List<Integer> TOTALS =
            FULL ? List.of(2_500, 5_000, 7_500, 10_000) : List.of(1_000, 2_500, 4_000, 5_500);
    private static final Map<String, String> SOON_FULL = Map.of(
            "MORSE_LIMIT_CLOSED_COMPLEXES",
            "100",
            "MORSE_STATESTORE_CACHE_MAX_BYTES",
            "500000",
            "MORSE_LIMIT_CACHE_BYTES",
            "500000");
    private static final List<String> CHANGELOGS =
            List.of("brief.streams-complexes-changelog", "brief.streams-chunks-changelog");

    private record Footprint(LiveHeap heap, long keys, long stateBytes) {}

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
                Footprint now = measure(service, clients);
                System.out.printf("%,d complexes: heap %,d, state %,d%n", sent, now.heap.bytes(), now.stateBytes);
                footprints.add(now);
            }
            Footprint full = footprints.get(footprints.size() - 2);
            Footprint last = footprints.get(footprints.size() - 1);
            assertThat(last.keys).isPositive().isLessThan(full.keys + 100);
            assertThat(leastGrowth(footprints, Footprint::stateBytes)).isLessThan(full.stateBytes / 100);
            int round = TOTALS.get(1) - TOTALS.get(0);
            assertThat(last.heap.objectsByClass().keySet())
                    .as("classes that gain an object for every fourth complex")
                    .filteredOn(name -> leastGrowth(footprints, each -> each.heap.objects(name)) >= round / 4)
                    .isEmpty();
            assertThat(leastGrowth(footprints, each -> each.heap.bytes())).isLessThan(2 << 20);
        }
    }

    /**
     * A leak shows in every round. Metrics that are bound late, a cache that fills and a pool of buffers that meets a
     * larger burst show in some.
     */
    private static long leastGrowth(List<Footprint> footprints, ToLongFunction<Footprint> size) {
        return IntStream.range(1, footprints.size())
                .mapToLong(i -> size.applyAsLong(footprints.get(i)) - size.applyAsLong(footprints.get(i - 1)))
                .min()
                .orElseThrow();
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
        return new Footprint(LiveHeap.of(service.pid()), sizes.size(), bytes);
    }
}
