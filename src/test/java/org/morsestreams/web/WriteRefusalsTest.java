package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.web.Instance.write;

import java.io.ByteArrayInputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.streams.MorseSettings;

/** Who may write, and what. No Kafka answers, so a request that passes every check gets 503. */
class WriteRefusalsTest {
    private static final String READINGS = "/api/networks/n/readings";
    private static final String[] JSON = {"Content-Type", "application/json"};
    private static final List<String> ROUTES =
            List.of("PUT /api/networks/n", "POST " + READINGS, "DELETE /api/complexes/n");

    private static ServerSocket silentKafka;
    private static EmbeddedRegistry registry;
    private static WebServer open;

    @BeforeAll
    static void start() throws Exception {
        silentKafka = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
        registry = EmbeddedRegistry.start(null, 0);
        open = start("write", "true");
        open.writeTo(MorseSettings.from(Map.of(
                "bootstrap.servers",
                "127.0.0.1:" + silentKafka.getLocalPort(),
                "schema.registry.url",
                registry.url())));
    }

    @AfterAll
    static void stop() throws Exception {
        open.close();
        registry.close();
        silentKafka.close();
    }

    private static WebServer start(String... namesAndValues) {
        Map<String, Object> settings = new HashMap<>(Map.of("morse.http.port", 0));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            settings.put("morse.http." + namesAndValues[i], namesAndValues[i + 1]);
        }
        return WebServer.start(settings);
    }

    private static void assertEveryRoute(WebServer server, int status, String... headers) throws Exception {
        for (String route : ROUTES) {
            HttpResponse<String> response = write(server, route.split(" ")[0], route.split(" ")[1], "", headers);
            assertThat(response.statusCode()).as(route + response.body()).isEqualTo(status);
        }
    }

    /** The answer to a request that the usual client would not send. */
    private static String raw(String head) throws Exception {
        try (Socket socket = new Socket("127.0.0.1", open.address().getPort())) {
            socket.getOutputStream().write((head + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readNBytes(12), UTF_8);
        }
    }

    @Test
    void withoutTheFlagNoTokenWrites() throws Exception {
        try (WebServer server = start("write.token", "pen")) {
            assertEveryRoute(server, 405, "Authorization", "Bearer pen");
        }
    }

    @Test
    void onlyTheWriteTokenWritesAndItDoesNotRead() throws Exception {
        try (WebServer server = start("write", "true", "token", "eye", "write.token", "pen")) {
            assertEveryRoute(server, 401);
            assertEveryRoute(server, 403, "Authorization", "Bearer eye");
            assertEveryRoute(server, 503, "Authorization", "Bearer pen");
            assertThat(Instance.get(server, "/", "Authorization", "Bearer pen").statusCode())
                    .isEqualTo(401);
            String[] disguised = {"Authorization", "Bearer eye", "X-HTTP-Method-Override", "DELETE"};
            assertThat(Instance.get(server, "/api/complexes/n", disguised).statusCode())
                    .isEqualTo(403);
        }
        assertThatThrownBy(() -> start("token", "same", "write.token", "same")).hasMessageContaining("must differ");
    }

    @ParameterizedTest
    @CsvSource({"host, 0.0.0.0", "token, eye"})
    void whereReadingIsGuardedWritingNeedsItsOwnToken(String setting, String value) throws Exception {
        try (WebServer server = start("write", "true", setting, value)) {
            assertThat(server.lacksWriteToken()).isTrue();
            assertEveryRoute(server, 403);
            assertEveryRoute(server, 403, "Authorization", "Bearer eye");
        }
    }

    @Test
    void aPageOnAnotherOriginCannotWrite() throws Exception {
        assertEveryRoute(open, 403, "Origin", "http://127.0.0.1:1");
        assertEveryRoute(open, 403, "Origin", "null");
        assertThat(write(open, "POST", READINGS, "[]", "Content-Type", "text/plain")
                        .statusCode())
                .isEqualTo(415);
        assertThat(write(open, "OPTIONS", READINGS, "", "Origin", "http://127.0.0.1:1")
                        .headers()
                        .map())
                .doesNotContainKey("access-control-allow-origin");
        assertThat(raw("DELETE /api/complexes/n HTTP/1.1\r\nHost: example.test"))
                .endsWith("403");
    }

    @Test
    void whenKafkaDoesNotAnswerTheSenderIsToldToTryAgain() throws Exception {
        HttpResponse<String> response =
                write(open, "POST", READINGS, "{\"sensor\": \"a\", \"time\": 1780300800, \"value\": 1}", JSON);
        assertThat(response.statusCode()).isEqualTo(503);
        assertThat(response.headers().firstValue("Retry-After")).isPresent();
    }

    @Test
    void aLargeBodyIsRefusedBeforeItComesOrAsItPassesTheLimit() throws Exception {
        assertThat(raw("PUT /api/networks/n HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
                        + "Content-Length: 9000000"))
                .endsWith("413");
        byte[] spaces = " ".repeat(BodyStream.LARGEST_BYTES + 1).getBytes(UTF_8);
        // More often than all bodies together may hold, which shows that the room is given back.
        for (int i = 0; i < 5; i++) {
            HttpRequest.Builder chunked = Instance.request(open, READINGS, JSON)
                    .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(spaces)));
            assertThat(Instance.send(chunked, HttpResponse.BodyHandlers.ofString())
                            .body())
                    .contains("8 MiB");
        }
        assertThat(write(open, "POST", READINGS, "a,1780300800,1\n".repeat(100_001), "Content-Type", "text/csv")
                        .statusCode())
                .isEqualTo(413);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{'sensor':'a','time':1780300800,'value':1}, {'sensor':'a','value':1}] | readings[1]: the field 'time' is missing
            [{'sensor':'a','time':'soon','value':1}]             | readings[0]: time: expected a time
            [{'sensor':'a','time':'01/02/2026','value':1}]       | readings[0]: time: expected a time
            [{'sensor':'a','time':1780300800,'value':'warm'}]    | readings[0]: value: expected a finite number
            [{'sensor':'a','time':1780300800,'value':1e999}]     | readings[0]: value: expected a finite number
            [{'sensor':'a','time':1780300800,'value':1,'value':2}] | value: it is given twice
            [{'sensor':'','time':1780300800,'value':1}]          | readings[0]: sensor:
            [{'time':1780300800,'value':1}]                      | the field 'sensor' is missing
            [7]                                                  | readings[0]: expected an object
            [{'sensor':'a'                                       | ends too soon
            [] []                                                | more follows
            [{'more':[[[[[[[[[[]]]]]]]]]]}]                      | nested more than 8 deep
            ``                                                   | found nothing
            """)
    void badReadingsAreNamed(String body, String cause) throws Exception {
        HttpResponse<String> response = write(open, "POST", READINGS, body.replace('\'', '"'), JSON);
        assertThat(response.body()).contains(cause);
        assertThat(response.statusCode()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {SITES, 'window':'1m'}                                   | persistence: give the threshold
            {SITES, 'window':'1m', 'persistence':0}                  | persistence: expected a number above 0
            {SITES, 'persistence':2}                                 | window: give the length
            {SITES, 'window':60, 'persistence':2}                    | window: '60' is not a span
            {SITES, USUAL, 'windw':'1m'}                             | there is no field 'windw'
            {SITES, USUAL, 'meshing':'GIVEN'}                        | meshing: expected one of
            {SITES, USUAL, 'confirm':1.5}                            | confirm: expected a whole number
            {SITES, USUAL, 'spots':false, 'gap':1}                   | gap: it is an option of spots
            {SITES, USUAL, 'spatial':true}                           | of 'a' has no z
            {SITES, USUAL, 'meshing':'GEOGRAPHIC'}                   | of 'a' is not on the globe
            {'sites':[], USUAL}                                      | sites: give at least one
            {'sites':[{'name':'a','position':[1]}], USUAL}           | sites[0]: position: expected two or three
            {'sites':[{'name':'a','position':[1,2]},{'name':'a','position':[2,1]}], USUAL} | sites[1]: name: 'a'
            """)
    void aBadNetworkIsNamed(String body, String cause) throws Exception {
        String whole = body.replace("SITES", "'sites':[{'name':'a','position':[0,116]}]")
                .replace("USUAL", "'window':'1m','persistence':2")
                .replace('\'', '"');
        HttpResponse<String> response = write(open, "PUT", "/api/networks/n", whole);
        assertThat(response.body()).contains(cause);
        assertThat(response.statusCode()).isEqualTo(400);
    }
}
