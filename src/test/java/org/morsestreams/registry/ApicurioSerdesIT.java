package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.registry.Wire.FRAME;
import static org.morsestreams.registry.Wire.field;
import static org.morsestreams.registry.Wire.record;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.morsestreams.Apicurio;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.Site;
import org.morsestreams.events.VertexValues;

@Tag("interop")
class ApicurioSerdesIT {
    private static Apicurio apicurio;
    private static String url;

    @BeforeAll
    static void start() throws Exception {
        apicurio = Apicurio.start();
        url = apicurio.url();
    }

    @AfterAll
    static void stop() {
        if (apicurio != null) {
            apicurio.close();
        }
    }

    @ParameterizedTest
    @MethodSource("org.morsestreams.registry.Wire#samples")
    void oneClientReadsWhatAnotherWrote(SpecificRecord sample) {
        String topic = "morse." + sample.getSchema().getName();
        byte[] value = Wire.serdeLike(sample, url).serializer().serialize(topic, sample);
        assertThat(Wire.serdeLike(sample, url).deserializer().deserialize(topic, value))
                .isEqualTo(sample);
        assertThat(Wire.serdeLike(sample, url).serializer().serialize(topic, sample))
                .isEqualTo(value);
    }

    @Test
    void findsThePublishedFileOnceAnOperatorHasRegisteredIt() {
        Serde<VertexValues> serde = Wire.serde(VertexValues.class, url, "auto.register.schemas", "false");
        assertThatThrownBy(() -> serde.serializer().serialize("managed", FRAME))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining("not registered under managed-value");
        int id = Wire.register(url, "managed-value", Wire.published("VertexValues"));
        byte[] value = serde.serializer().serialize("managed", FRAME);
        assertThat(Wire.idIn(value)).isEqualTo(id);
        assertThat(serde.deserializer().deserialize("managed", value)).isEqualTo(FRAME);
    }

    @Test
    void followsReferences() {
        Wire.register(url, "site", record("Site", field("id", "'long'")));
        String schema =
                record("Simplices", field("complexId", "'string'"), field("sites", "{'type':'array','items':'Site'}"));
        List<?> references = List.of(Map.of("name", "org.morsestreams.events.Site", "subject", "site", "version", 1));
        int id = Wire.register(url, "referring-value", Map.of("schema", schema, "references", references))
                .path("id")
                .asInt();
        assertThat(Wire.serde(Simplices.class, url)
                        .deserializer()
                        .deserialize("referring", Wire.framed(id, Wire.varints(0, 1, 42, 0)))
                        .getSites())
                .containsExactly(new Site(42L, null, List.of()));
    }

    @Test
    void anUnknownIdOrAGuidIsABadRecordAndNoOutage() {
        Serde<VertexValues> serde = Wire.serde(VertexValues.class, url);
        assertThatThrownBy(() -> serde.deserializer().deserialize("t", Wire.framed(9_999, new byte[5])))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("no schema with id 9999");
        Headers guid = new RecordHeaders()
                .add("__value_schema_id", ByteBuffer.allocate(17).put((byte) 1).array());
        assertThatThrownBy(() -> serde.deserializer().deserialize("t", guid, new byte[5]))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("has no GUIDs");
    }
}
