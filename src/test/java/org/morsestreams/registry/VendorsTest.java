package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.registry.Wire.FRAME;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.morsestreams.events.VertexValues;
import org.morsestreams.registry.VendorRegistry.Vendor;

/** Whatever status a vendor gives, an unknown id is the record's fault and a missing right is not. */
class VendorsTest {
    private static Deserializer<VertexValues> reader(VendorRegistry registry, boolean registers) {
        return Wire.serde(VertexValues.class, registry.url(), "auto.register.schemas", registers, "max.retries", 0)
                .deserializer();
    }

    private static byte[] produce(VendorRegistry registry) {
        return Wire.serde(VertexValues.class, registry.directUrl()).serializer().serialize("t", FRAME);
    }

    private static void assertRejects(Deserializer<VertexValues> reader, int id) {
        assertThatThrownBy(() -> reader.deserialize("t", Wire.framed(id, new byte[5])))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("no schema with id " + id);
    }

    private static void assertWaits(Deserializer<VertexValues> reader, byte[] value) {
        assertThatThrownBy(() -> reader.deserialize("t", value)).isInstanceOf(RegistryUnavailableException.class);
    }

    @ParameterizedTest
    @EnumSource
    void anUnknownIdOrGuidIsRejectedAndTheNextRecordRead(Vendor vendor) throws IOException {
        try (VendorRegistry registry = new VendorRegistry(vendor)) {
            byte[] good = produce(registry);
            registry.forbidden = request -> request.startsWith("POST");
            Deserializer<VertexValues> reader = reader(registry, true);
            assertRejects(reader, 900);
            assertRejects(reader, 901);
            Headers guid = new RecordHeaders()
                    .add(
                            "__value_schema_id",
                            ByteBuffer.allocate(17).put((byte) 1).array());
            assertThatThrownBy(() -> reader.deserialize("t", guid, new byte[5]))
                    .isInstanceOf(SerializationException.class)
                    .hasMessageContaining("GUID");
            assertThat(reader.deserialize("t", good)).isEqualTo(FRAME);
            assertThat(registry.requests()).allMatch(request -> request.startsWith("GET"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void anUnknownIdIsRejectedOnATopicThatHasNoSubjectYet(Vendor vendor) throws IOException {
        try (VendorRegistry registry = new VendorRegistry(vendor)) {
            Wire.register(registry.directUrl(), "rejections-value", Wire.published("Rejection"));
            assertRejects(reader(registry, false), 900);
            assertThat(registry.requests()).allMatch(request -> request.startsWith("GET"));
        }
        try (VendorRegistry empty = new VendorRegistry(vendor)) {
            assertRejects(reader(empty, true), 900);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLoginWithoutRightsCostsNoGoodRecord(Vendor vendor) throws IOException {
        try (VendorRegistry registry = new VendorRegistry(vendor)) {
            byte[] good = produce(registry);
            for (boolean registers : new boolean[] {true, false}) {
                Deserializer<VertexValues> reader = reader(registry, registers);
                registry.forbidden = request -> true;
                assertWaits(reader, good);
                registry.forbidden = request -> request.contains("/schemas/ids/");
                assertWaits(reader, good);
                registry.forbidden = request -> false;
                assertThat(reader.deserialize("t", good)).isEqualTo(FRAME);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aRightThatComesOrGoesBetweenTwoRequestsCostsNoGoodRecord(Vendor vendor) throws IOException {
        try (VendorRegistry registry = new VendorRegistry(vendor)) {
            byte[] good = produce(registry);
            AtomicInteger asked = new AtomicInteger();
            registry.forbidden = request -> asked.incrementAndGet() == 1;
            assertThat(reader(registry, true).deserialize("t", good)).isEqualTo(FRAME);

            Deserializer<VertexValues> justProved = reader(registry, true);
            assertRejects(justProved, 900);
            registry.forbidden = request -> true;
            assertWaits(justProved, good);
        }
    }
}
