package org.morsestreams.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.morsestreams.streams.internal.format.Unpacker;

/** The two changelog topics, compacted. */
final class Changelogs {
    static final List<String> STORES = List.of("complexes", "chunks");

    private static final int BROKERS_LIMIT = 1 << 20;
    private static final HexFormat HEX = HexFormat.of();

    private final Map<String, SortedMap<Bytes, byte[]>> stores =
            Map.of("complexes", new TreeMap<>(), "chunks", new TreeMap<>());

    /** Reads what {@link #lines} wrote. */
    static Changelogs of(List<String> lines) {
        Changelogs logs = new Changelogs();
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            logs.append(words[0], HEX.parseHex(words[1]), HEX.parseHex(words[2]));
        }
        return logs;
    }

    void append(String store, byte[] key, byte[] value) {
        if (value == null) {
            stores.get(store).remove(Bytes.wrap(key));
        } else {
            assertThat(value.length).as("bytes in a changelog record").isLessThan(BROKERS_LIMIT);
            assertThat(value[0]).as("format version").isPositive();
            stores.get(store).put(Bytes.wrap(key), value);
        }
    }

    SortedMap<Bytes, byte[]> entries(String store) {
        return stores.get(store);
    }

    /** A line for each entry: its store, key and value. */
    List<String> lines() {
        return lines((store, key) -> true);
    }

    /** Without the partition's own clock and list of rejections, which are kept under the empty id. */
    List<String> ofComplexes() {
        return lines((store, key) -> store.equals("complexes") || key[0] != 0);
    }

    List<String> ofComplex(String id) {
        return lines((store, key) -> store.equals("complexes")
                ? Arrays.equals(key, id.getBytes(UTF_8))
                : new Unpacker(key).text().equals(id));
    }

    private List<String> lines(BiPredicate<String, byte[]> isWanted) {
        List<String> lines = new ArrayList<>();
        for (String store : STORES) {
            stores.get(store).forEach((key, value) -> {
                if (isWanted.test(store, key.get())) {
                    lines.add(store + " " + HEX.formatHex(key.get()) + " " + HEX.formatHex(value));
                }
            });
        }
        return lines;
    }

    /** A new store in the heap, with all that its changelog holds. */
    KeyValueBytesStoreSupplier restore(String name) {
        return new KeyValueBytesStoreSupplier() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public KeyValueStore<Bytes, byte[]> get() {
                KeyValueStore<Bytes, byte[]> store =
                        Stores.inMemoryKeyValueStore(name).get();
                stores.get(name).forEach(store::put);
                return store;
            }

            @Override
            public String metricsScope() {
                return "in-memory";
            }
        };
    }
}
