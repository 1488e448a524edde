package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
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
    private static final int ROUND = FULL ? 2_500 : 1_500;
    private static final int FEWEST_ROUNDS = 4;
    private static final int MOST_ROUNDS = 12;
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

    /** A size, and the least growth in a round that counts. */
    private record Measure(String name, Function<Footprint, Long> size, long step) {}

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
            while (footprints.size() < FEWEST_ROUNDS
                    || (footprints.size() < MOST_ROUNDS
                            && !everGrowing(footprints).isEmpty())) {
                List<SpecificRecord> records = new ArrayList<>();
                for (int i = 0; i < ROUND; i++) {
                    records.addAll(Workload.records(
                            Workload.grid("brief-%06d".formatted(sent++), FULL ? 8 : 4, 0.2, 1, random)));
                }
                clients.send(records);
                assertThat(clients.await(FrameSummary.class, sent)).hasSize(sent);
                Footprint now = measure(service, clients);
                System.out.printf("%,d complexes: heap %,d, state %,d%n", sent, now.heap.bytes(), now.stateBytes);
                footprints.add(now);
            }
            assertThat(footprints).allMatch(each -> each.keys > 0);
            assertThat(everGrowing(footprints)).as("what grew in every round").isEmpty();
        }
    }

    /**
     * A leak shows in every round, however many there are. Metrics that are bound late, the level of a cache and a pool
     * of buffers each show in some, and together can fill a few rounds in a row.
     */
    private static Map<String, List<Long>> everGrowing(List<Footprint> footprints) {
        Footprint last = footprints.get(footprints.size() - 1);
        List<Measure> measures = new ArrayList<>(List.of(
                new Measure("stored keys", Footprint::keys, 100),
                new Measure("stored bytes", Footprint::stateBytes, last.stateBytes / 100),
                new Measure("heap bytes", each -> each.heap.bytes(), 2 << 20)));
        for (String name : last.heap.objectsByClass().keySet()) {
            measures.add(new Measure(name, each -> each.heap.objects(name), ROUND / 4));
        }
        Map<String, List<Long>> growing = new TreeMap<>();
        for (Measure measure : measures) {
            List<Long> sizes = footprints.stream().map(measure.size).toList();
            if (IntStream.range(1, sizes.size()).allMatch(i -> sizes.get(i) - sizes.get(i - 1) >= measure.step)) {
                growing.put(measure.name, sizes);
            }
        }
        return growing;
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
