package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.morsestreams.registry.Wire.field;
import static org.morsestreams.registry.Wire.framed;
import static org.morsestreams.registry.Wire.published;
import static org.morsestreams.registry.Wire.record;
import static org.morsestreams.registry.Wire.register;
import static org.morsestreams.registry.Wire.varints;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.events.Simplices;

/** Small values and schemas that stand for enormous ones. */
class OversizedValueTest {
    private static final long BILLIONS = 2_000_000_000L;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final EmbeddedRegistry registry = EmbeddedRegistry.start(null, 0);
    private final Deserializer<Simplices> reader =
            Wire.serde(Simplices.class, registry.url()).deserializer();

    @AfterEach
    void stop() {
        registry.close();
    }

    private static String withUnknown(String type) {
        return record("Simplices", field("complexId", "'string'"), field("unknown", type));
    }

    static List<Arguments> claims() {
        String ours = published("Simplices");
        String nulls = "{'type':'array','items':'null'}";
        String link = record("Link", field("next", "['null','Link']"));
        long[] chain = LongStream.range(0, 200_000).map(i -> i == 0 ? 0 : 1).toArray();
        long[] manyBlocks =
                LongStream.range(0, 100_000).map(i -> i == 0 ? 0 : 1_000_000).toArray();
        return List.of(
                arguments("simplices", ours, varints(0, 0, BILLIONS), "claims more items"),
                arguments("vertices", ours, varints(0, 0, 1, BILLIONS), "claims more items"),
                arguments("a negative block", ours, varints(0, 0, -BILLIONS, 1), "claims more items"),
                arguments("the least long", ours, varints(0, 0, Long.MIN_VALUE), "too large"),
                arguments("sites", ours, varints(0, 0, 0, BILLIONS), "claims more items"),
                arguments("coordinates", ours, varints(0, 0, 0, 1, 0, 0, BILLIONS), "claims more items"),
                arguments("an id", ours, varints(BILLIONS), "wrong length"),
                arguments("a negative length", ours, varints(-5), "wrong length"),
                arguments("a union branch", ours, varints(0, 0, 0, 1, 0, BILLIONS), "picks choice"),
                arguments("unknown nulls", withUnknown(nulls), varints(0, BILLIONS, 0), "claims more items"),
                arguments("unknown blocks", withUnknown(nulls), varints(manyBlocks), "claims more items"),
                arguments(
                        "an unknown map",
                        withUnknown("{'type':'map','values':'null'}"),
                        varints(0, BILLIONS),
                        "claims more items"),
                arguments("unknown bytes", withUnknown("'bytes'"), varints(0, BILLIONS), "wrong length"),
                arguments(
                        "an unknown fixed",
                        withUnknown("{'type':'fixed','name':'F','size':2000000000}"),
                        varints(0),
                        "wrong length"),
                arguments(
                        "a false block length",
                        withUnknown(nulls),
                        varints(0, -1, BILLIONS, 0),
                        "not as long as it says"),
                arguments("a chain", withUnknown(link), varints(chain), "nested over"),
                arguments("a record in itself", withUnknown("'Simplices'"), new byte[1_000], "nested over"),
                arguments("a doubling schema", withUnknown(doubling(30)), varints(0), "over 2000 types"));
    }

    private static String doubling(int levels) {
        return levels == 0
                ? record("Level0")
                : record("Level" + levels, field("a", doubling(levels - 1)), field("b", "'Level" + (levels - 1) + "'"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("claims")
    void isRefusedBeforeMemoryIsTaken(String what, String schema, byte[] body, String reason) {
        byte[] value = framed(register(registry.url(), "t-value", schema), body);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        assertThatThrownBy(() -> reader.deserialize("t", value))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining(reason);
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(32 << 20);
    }

    @Test
    void theDensestMegabyteIsReadInBoundedMemory() {
        Simplices dense = new Simplices("c", 0L, Collections.nCopies(1_000_000, List.of()), List.of());
        byte[] value = Wire.serde(Simplices.class, registry.url()).serializer().serialize("t", dense);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        assertThat(reader.deserialize("t", value).getSimplices()).hasSize(1_000_000);
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(80 << 20);
    }

    @Test
    void theLimitIsASetting() {
        Serde<Simplices> serde = Wire.serde(Simplices.class, registry.url(), "morse.serde.max.values", 100);
        byte[] value = serde.serializer()
                .serialize("t", new Simplices("c", 0L, Collections.nCopies(50, List.of(1L, 2L)), List.of()));
        assertThatThrownBy(() -> serde.deserializer().deserialize("t", value))
                .hasMessageContaining("raise morse.serde.max.values");
    }

    @ParameterizedTest
    @MethodSource("org.morsestreams.registry.Wire#samples")
    void damageGivesARecordOrASerializationException(SpecificRecord sample) {
        Serde<SpecificRecord> serde = Wire.serdeLike(sample, registry.url());
        byte[] whole = serde.serializer().serialize("t", sample);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> serde.deserializer().deserialize("t", cut))
                    .isInstanceOf(SerializationException.class);
        }
        Random random = new Random(7);
        int refused = 0;
        for (int run = 0; run < 2_000; run++) {
            byte[] damaged = whole.clone();
            for (int hits = 1 + random.nextInt(4); hits > 0; hits--) {
                damaged[5 + random.nextInt(whole.length - 5)] = (byte) random.nextInt();
            }
            try {
                assertThat(serde.deserializer().deserialize("t", damaged)).hasSameClassAs(sample);
            } catch (SerializationException e) {
                assertThat(RegistryUnavailableException.isCauseOf(e)).isFalse();
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 1_999);
    }
}
