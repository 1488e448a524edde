package org.morsestreams.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.registry.ScriptedRegistry.reply;
import static org.morsestreams.registry.Wire.FRAME;

import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.events.VertexValues;

/** Which failures are the registry's, and that they pass when it is back. */
@Timeout(60)
class RegistryOutageTest {
    private static final byte[] VALUE = Wire.framed(7, new byte[5]);

    private ScriptedRegistry registry;
    private Serde<VertexValues> serde;

    @BeforeEach
    void start() throws IOException {
        registry = ScriptedRegistry.plain();
        serde = Wire.serde(VertexValues.class, registry.url());
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    private static HttpHandler schema(String text, String type) {
        return reply(
                200,
                Wire.JSON
                        .valueToTree(Map.of("schema", text, "schemaType", type, "id", 7))
                        .toString());
    }

    @ParameterizedTest
    @CsvSource({
        "503,busy",
        "500,{\"error_code\":50001}",
        "429,wait",
        "401,who",
        "404,a proxy's page",
        "200,a login page"
    })
    void aReplyThatIsNoAnswerIsAnOutageAndIsNotRemembered(int status, String body) {
        registry.script = reply(status, body);
        assertThatThrownBy(() -> serde.deserializer().deserialize("t", VALUE))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContainingAll(registry.url(), "HTTP " + status);
        assertThatThrownBy(() -> serde.serializer().serialize("t", FRAME))
                .isInstanceOf(RegistryUnavailableException.class);

        registry.script = schema(Wire.published("VertexValues"), "AVRO");
        assertThat(serde.deserializer().deserialize("t", serde.serializer().serialize("t", FRAME)))
                .isEqualTo(FRAME);
    }

    @Test
    void aSingleFailureIsRetried() {
        registry.script = exchange ->
                (registry.logins.size() == 1 ? reply(502, "gateway") : ScriptedRegistry.WORKING).handle(exchange);
        assertThat(Wire.idIn(serde.serializer().serialize("t", FRAME))).isEqualTo(7);
    }

    @Test
    void knownSchemasNeedNoRegistry() {
        registry.script = schema(Wire.published("VertexValues"), "AVRO");
        for (int i = 0; i < 3; i++) {
            serde.deserializer().deserialize("t", serde.serializer().serialize("t", FRAME));
        }
        assertThat(registry.logins).hasSize(2);
    }

    @Test
    void silenceAndAStalledBodyEndAtTheTimeout() {
        for (HttpHandler stall : List.<HttpHandler>of(exchange -> {}, exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().flush();
        })) {
            registry.script = stall;
            Serde<VertexValues> hasty =
                    Wire.serde(VertexValues.class, registry.url(), "morse.registry.timeout.ms", 200);
            assertThatThrownBy(() -> hasty.deserializer().deserialize("t", VALUE))
                    .isInstanceOf(RegistryUnavailableException.class)
                    .hasMessageContaining("no answer within 200 ms");
        }
    }

    @Test
    void movesOnToTheAddressThatWorksAndStaysThere() throws IOException {
        try (Socket notListening = new Socket();
                ScriptedRegistry failing = ScriptedRegistry.plain()) {
            notListening.bind(new InetSocketAddress("127.0.0.1", 0));
            failing.script = reply(503, "busy");
            String urls = "http://127.0.0.1:" + notListening.getLocalPort() + ", " + failing.url() + ","
                    + registry.url() + "/";
            Serde<VertexValues> several = Wire.serde(VertexValues.class, urls);
            several.serializer().serialize("t", FRAME);
            several.serializer().serialize("u", FRAME);
            assertThat(failing.logins).hasSize(1);
            assertThat(registry.logins).hasSize(2);
        }
    }

    @Test
    void doesNotFollowARedirect() throws IOException {
        try (ScriptedRegistry elsewhere = ScriptedRegistry.plain()) {
            registry.script = exchange -> {
                exchange.getResponseHeaders().set("Location", elsewhere.url());
                reply(307, "moved").handle(exchange);
            };
            assertThatThrownBy(() -> serde.serializer().serialize("t", FRAME)).hasMessageContaining("HTTP 307");
            assertThat(elsewhere.logins).isEmpty();
        }
    }

    @Test
    void anUnusableSchemaIsTheRecordsFault() {
        Map.of(
                        "is PROTOBUF", schema("syntax = \"proto3\";", "PROTOBUF"),
                        "not valid Avro", schema("[".repeat(100_000), "AVRO"),
                        "bytes long", schema(" ".repeat(300_000), "AVRO"))
                .forEach((reason, script) -> {
                    registry.script = script;
                    assertThatThrownBy(() -> Wire.serde(VertexValues.class, registry.url())
                                    .deserializer()
                                    .deserialize("t", VALUE))
                            .isInstanceOf(SerializationException.class)
                            .hasMessageContaining(reason);
                });
    }
}
