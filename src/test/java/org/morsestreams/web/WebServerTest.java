package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.web.Instance.get;

import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server before it has a service. */
class WebServerTest {
    private static WebServer start(String... namesAndValues) {
        Map<String, Object> settings = new HashMap<>(Map.of("morse.http.port", 0));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            settings.put("morse.http." + namesAndValues[i], namesAndValues[i + 1]);
        }
        return WebServer.start(settings);
    }

    @Test
    void theOpenApiFileIsValidAndHasEveryRoute() throws Exception {
        try (WebServer server = start()) {
            SwaggerParseResult parsed = new OpenAPIV3Parser()
                    .readContents(get(server, "/api/openapi.json").body());
            assertThat(parsed.getMessages()).isEmpty();
            List<String> described = new ArrayList<>(List.of("GET /", "GET /page/{file}"));
            parsed.getOpenAPI()
                    .getPaths()
                    .forEach((path, item) ->
                            item.readOperationsMap().keySet().forEach(method -> described.add(method + " " + path)));
            assertThat(server.routes()).containsExactlyInAnyOrderElementsOf(described);
        }
    }

    @Test
    void itIsLiveButNotReadyAndSaysWhenToAskAgain() throws Exception {
        try (WebServer server = start()) {
            assertThat(server.address().getHost()).isEqualTo("127.0.0.1");
            assertThat(get(server, "/health/live").statusCode()).isEqualTo(200);
            assertThat(get(server, "/health/ready").statusCode()).isEqualTo(503);
            assertThat(get(server, "/health/ready").body()).isEqualTo("not ready\nit is starting\n");
            HttpResponse<String> list = get(server, "/api/complexes");
            assertThat(list.statusCode()).isEqualTo(503);
            assertThat(list.headers().firstValue("Retry-After")).isPresent();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/api/complexes?limit=0, 400, limit must be",
        "/api/complexes/a?brief=yes, 400, brief must be",
        "/api/nothing, 404, no such route",
        "/page/..%2Fopenapi.json, 404, no such file"
    })
    void aBadRequestGetsItsCause(String target, int status, String cause) throws Exception {
        try (WebServer server = start()) {
            HttpResponse<String> response = get(server, target);
            assertThat(response.statusCode()).isEqualTo(status);
            assertThat(response.body()).contains(cause);
        }
    }

    @Test
    void itIsReadOnly() throws Exception {
        try (WebServer server = start()) {
            HttpRequest.Builder delete =
                    Instance.request(server, "/api/complexes/a").DELETE();
            assertThat(Instance.send(delete, HttpResponse.BodyHandlers.ofString())
                            .statusCode())
                    .isEqualTo(405);
        }
    }

    @Test
    void aTokenGuardsAllButHealthAndMetrics() throws Exception {
        try (WebServer server = start("token", "sesame")) {
            for (String guarded : List.of("/", "/page/main.js", "/api/complexes", "/api/complexes/a/events")) {
                assertThat(get(server, guarded).statusCode()).isEqualTo(401);
            }
            String login = Base64.getEncoder().encodeToString("anyone:sesame".getBytes(UTF_8));
            assertThat(get(server, "/", "Authorization", "Bearer sesam").statusCode())
                    .isEqualTo(401);
            assertThat(get(server, "/", "Authorization", "Bearer sesame").statusCode())
                    .isEqualTo(200);
            assertThat(get(server, "/", "Authorization", "Basic " + login).statusCode())
                    .isEqualTo(200);
            assertThat(get(server, "/health/live").statusCode()).isEqualTo(200);
            assertThat(get(server, "/metrics").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void offLoopbackWithoutATokenOnlyHealthAndMetricsAreServed() throws Exception {
        try (WebServer server = start("host", "0.0.0.0")) {
            assertThat(get(server, "/").statusCode()).isEqualTo(403);
            assertThat(get(server, "/api/complexes").body()).contains("morse.http.token");
            assertThat(get(server, "/metrics").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void anotherSitesNameForLoopbackIsRefused() throws Exception {
        try (WebServer server = start();
                Socket socket = new Socket("127.0.0.1", server.address().getPort())) {
            socket.getOutputStream().write("GET / HTTP/1.0\r\nHost: example.test\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(" 403 ");
        }
    }

    @ParameterizedTest
    @CsvSource({"port, 70000", "prot, 80", "token, two words", "advertised.address, a/b"})
    void aWrongSettingIsNamed(String name, String value) {
        assertThatThrownBy(() -> start(name, value))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("morse.http." + name);
    }
}
