package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.registry.Wire.FRAME;

import java.io.IOException;
import java.net.URI;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.events.VertexValues;

/** Each of Confluent's serde settings that changes behaviour is honoured, or refused by name. */
class SerdeSettingsTest {
    private ScriptedRegistry registry;

    @BeforeEach
    void start() throws IOException {
        registry = ScriptedRegistry.plain();
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    private void write(Object... settings) {
        Wire.serde(VertexValues.class, registry.url(), settings).serializer().serialize("t", FRAME);
    }

    @ParameterizedTest
    @CsvSource({
        "TopicNameStrategy,t-value",
        "RecordNameStrategy,org.morsestreams.events.VertexValues",
        "TopicRecordNameStrategy,t-org.morsestreams.events.VertexValues"
    })
    void theStrategyNamesTheSubject(String strategy, String subject) {
        write("value.subject.name.strategy", "io.confluent.kafka.serializers.subject." + strategy);
        write("value.subject.name.strategy", strategy, "normalize.schemas", true);
        String register = "POST /subjects/" + subject + "/versions";
        assertThat(registry.requests).containsExactly(register, register + "?normalize=true");
    }

    @Test
    void confluentCloudsHeadersAndTheUsersOwnAreSent() {
        write(
                "bearer.auth.token", "sesame",
                "bearer.auth.logical.cluster", "lsrc-1",
                "schema.registry.bearer.auth.identity.pool.id", "pool-2",
                "request.header.X-Team", "sensors");
        assertThat(registry.lastHeaders.getFirst("target-sr-cluster")).isEqualTo("lsrc-1");
        assertThat(registry.lastHeaders.getFirst("Confluent-Identity-Pool-Id")).isEqualTo("pool-2");
        assertThat(registry.lastHeaders.getFirst("X-Team")).isEqualTo("sensors");
    }

    @Test
    void aKeyInAHeaderStaysOutOfMessages() {
        registry.script = ScriptedRegistry.reply(500, "{\"error_code\":1,\"message\":\"bad open-sesame\"}");
        assertThatThrownBy(() -> write("request.header.X-Key", "open-sesame")).hasMessageContaining("bad [hidden]");
    }

    @Test
    void requestsGoThroughTheProxy() throws IOException {
        try (ScriptedRegistry proxy = ScriptedRegistry.plain()) {
            write(
                    "proxy.host",
                    "127.0.0.1",
                    "proxy.port",
                    URI.create(proxy.url()).getPort());
            assertThat(proxy.requests).containsExactly("POST " + registry.url() + "/subjects/t-value/versions");
            assertThat(registry.requests).isEmpty();
        }
    }

    @Test
    void retriesAndTheReadTimeoutAreHonoured() {
        registry.script = ScriptedRegistry.reply(503, "busy");
        assertThatThrownBy(() -> write("max.retries", 5, "retries.wait.ms", 0))
                .isInstanceOf(RegistryUnavailableException.class);
        assertThat(registry.requests).hasSize(6);

        registry.script = exchange -> {};
        assertThatThrownBy(() -> write("morse.registry.timeout.ms", "", "http.read.timeout.ms", 150))
                .hasMessageContaining("no answer within 150 ms");
    }

    @ParameterizedTest
    @CsvSource({
        "value.subject.name.strategy,io.confluent.kafka.serializers.subject.AssociatedNameStrategy",
        "subject.name.strategy.fallback.type,RECORD",
        "context.name.strategy,com.example.Contexts",
        "use.latest.version,true",
        "use.latest.with.metadata,major=1",
        "use.schema.id,12",
        "use.schema.guid,1-2-3-4-5",
        "id.compatibility.strict,false",
        "latest.compatibility.strict,false",
        "latest.cache.ttl.sec,60",
        "value.schema.id.serializer,io.confluent.kafka.serializers.schema.id.HeaderSchemaIdSerializer",
        "value.schema.id.deserializer,io.confluent.kafka.serializers.schema.id.PrefixSchemaIdDeserializer",
        "rule.executors,encrypt",
        "rule.executors._default_.param.secret,sesame",
        "rule.actions,dlq",
        "validation.rules.execution,AFTER_DOMAIN_RULES",
        "propagate.schema.tags,true",
        "schema.format,resolved",
        "schema.reflection,true",
        "specific.avro.value.type,com.example.Mine",
        "avro.remove.java.properties,false",
        "avro.fail.on.trailing.data,false",
        "basic.auth.credentials.source,SASL_INHERIT",
        "bearer.auth.client.secret,sesame",
        "schema.registry.bearer.auth.issuer.endpoint.url,sesame",
        "schema.registry.ssl.keystore.key,sesame",
        "schema.registry.ssl.endpoint.identification.algorithm,''",
        "request.header.Host,sesame",
        "proxy.port,3128"
    })
    void whatCannotBeHonouredIsRefusedAtTheStartByName(String name, String value) {
        assertThatThrownBy(() -> Wire.serde(VertexValues.class, registry.url(), name, value))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(name)
                .hasMessageNotContaining("sesame");
    }

    @ParameterizedTest
    @CsvSource({
        "use.latest.version,false",
        "use.schema.id,-1",
        "latest.compatibility.strict,TRUE",
        "value.schema.id.serializer,io.confluent.kafka.serializers.schema.id.PrefixSchemaIdSerializer",
        "key.subject.name.strategy,com.example.Mine",
        "specific.avro.reader,true",
        "max.schemas.per.subject,10",
        "schema.registry.ssl.endpoint.identification.algorithm,https"
    })
    void whatAsksForNothingNewIsTaken(String name, String value) {
        assertThatCode(() -> write(name, value)).doesNotThrowAnyException();
    }
}
