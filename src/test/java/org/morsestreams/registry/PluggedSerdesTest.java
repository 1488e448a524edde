package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.registry.Wire.FRAME;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;

class PluggedSerdesTest {
    private static final String URL = "http://user:sesame@registry.invalid";

    /** Avro's single-object encoding, which needs no registry. The setting {@code mode} makes it fail. */
    public static final class SingleObjectSerde implements Serde<VertexValues> {
        private Map<String, ?> settings = Map.of();

        @Override
        public void configure(Map<String, ?> given, boolean isKey) {
            settings = given;
            if ("misconfigured".equals(given.get("mode"))) {
                throw new ConfigException("Invalid value " + given.get("schema.registry.url"));
            }
        }

        @Override
        public Serializer<VertexValues> serializer() {
            return (topic, frame) -> {
                try {
                    return frame.toByteBuffer().array();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
        }

        @Override
        public Deserializer<VertexValues> deserializer() {
            return (topic, value) -> {
                if ("down".equals(settings.get("mode"))) {
                    throw new SerializationException(
                            "Cannot reach " + settings.get("schema.registry.url"), new ConnectException());
                }
                try {
                    return VertexValues.getDecoder().decode(value);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
        }
    }

    private static Serde<VertexValues> plugged(String mode) {
        return Wire.serde(
                VertexValues.class, URL, "morse.serde.class", SingleObjectSerde.class.getName(), "mode", mode);
    }

    @Test
    void theNamedClassDoesTheWork() {
        Serde<VertexValues> serde = plugged("working");
        byte[] value = serde.serializer().serialize("t", FRAME);
        assertThat(value).startsWith(0xC3, 0x01);
        assertThat(serde.deserializer().deserialize("t", value)).isEqualTo(FRAME);
        assertThatThrownBy(() -> Wire.serde(Simplices.class, URL, "morse.serde.class", SingleObjectSerde.class)
                        .deserializer()
                        .deserialize("t", value))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining("own topic");
    }

    @Test
    void itsFailuresAreSortedIntoBadRecordsAndOutages() {
        byte[] text = "not Avro at all".getBytes(UTF_8);
        assertThatThrownBy(() -> plugged("working").deserializer().deserialize("t", text))
                .isInstanceOf(SerializationException.class)
                .matches(failure -> !RegistryUnavailableException.isCauseOf(failure));
        assertThatThrownBy(() -> plugged("down").deserializer().deserialize("t", text))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageNotContaining("sesame")
                .hasNoCause();
    }

    @Test
    void aWrongClassOrSettingShowsAtTheStart() {
        assertThatThrownBy(() -> plugged("misconfigured"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("Invalid value")
                .hasMessageNotContaining("sesame");
        Map.of("no.such.Serde", "not on the class path", "java.lang.String", "not a Kafka Serde")
                .forEach((name, reason) -> assertThatThrownBy(() -> EventSerdes.from(Map.of("morse.serde.class", name)))
                        .isInstanceOf(ConfigException.class)
                        .hasMessageContaining(reason));
    }
}
