package org.morsestreams.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final String POINT = "{\"type\":\"record\",\"name\":\"Point\",\"fields\":[]}";
    private static final String WITH_X = POINT.replace("[]", "[{\"name\":\"x\",\"type\":\"int\"}]");

    @TempDir
    private Path dir;

    private EmbeddedRegistry registry;

    @BeforeEach
    void start() {
        registry = EmbeddedRegistry.start(dir, 0);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    private JsonNode call(String method, String path, Object body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(registry.url() + path))
                .method(
                        method,
                        HttpRequest.BodyPublishers.ofString(
                                body instanceof String text ? text : JSON.writeValueAsString(body)));
        HttpResponse<String> reply = HTTP.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
        JsonNode answer = JSON.readTree(reply.body());
        assertThat(answer.path("error_code").asText("200")).startsWith(String.valueOf(reply.statusCode()));
        return answer;
    }

    private JsonNode get(String path) throws Exception {
        return call("GET", path, "");
    }

    private JsonNode register(String subject, String schema) throws Exception {
        return call("POST", "/subjects/" + subject + "/versions", Map.of("schema", schema));
    }

    private static int error(JsonNode answer) {
        return answer.path("error_code").asInt();
    }

    @Test
    void aSchemaHasOneIdWhateverItsLayoutOrSubject() throws Exception {
        JsonNode first = register("a", POINT);
        assertThat(register("a", POINT.replace(",", " ,\n"))).isEqualTo(first);
        assertThat(register("b%2Fc", POINT).get("id")).isEqualTo(first.get("id"));
        assertThat(call("POST", "/subjects/a", Map.of("schema", POINT))).isEqualTo(first);
        assertThat(get("/subjects/a/versions/latest")).isEqualTo(first);
        assertThat(get("/subjects")).hasToString("[\"a\",\"b/c\"]");
        assertThat(get("/schemas/ids/1").get("schema").asText()).isEqualTo(POINT);
        assertThat(get("/schemas/guids/" + first.get("guid").asText())).isEqualTo(get("/schemas/ids/1"));
    }

    @Test
    void answersWithConfluentsErrorCodes() throws Exception {
        register("a", POINT);
        assertThat(error(get("/subjects/b/versions"))).isEqualTo(40401);
        assertThat(error(get("/subjects/a/versions/2"))).isEqualTo(40402);
        assertThat(error(get("/schemas/ids/99999999999"))).isEqualTo(40403);
        assertThat(error(call("POST", "/subjects/a", Map.of("schema", WITH_X)))).isEqualTo(40403);
        assertThat(error(register("a", "{\"type\":\"nothing\"}"))).isEqualTo(42201);
        assertThat(error(get("/subjects/a/versions/first"))).isEqualTo(42202);
        assertThat(error(call("PUT", "/config", Map.of("compatibility", "SOME"))))
                .isEqualTo(42203);
        assertThat(error(get("/associations/resources/-/a"))).isEqualTo(404);
    }

    @Test
    void holdsANewVersionToTheSubjectsLevel() throws Exception {
        register("a", POINT);
        assertThat(error(register("a", WITH_X))).isEqualTo(409);
        assertThat(call("POST", "/compatibility/subjects/a/versions/latest", Map.of("schema", WITH_X))
                        .get("is_compatible"))
                .hasToString("false");
        call("PUT", "/config/a", Map.of("compatibility", "FORWARD"));
        assertThat(register("a", WITH_X).get("version").asInt()).isEqualTo(2);
    }

    @Test
    void aDeletedSchemaStaysReadableAndAReferredOneStays() throws Exception {
        register("point", POINT);
        call(
                "POST",
                "/subjects/path/versions",
                Map.of(
                        "schema",
                        "{\"type\":\"array\",\"items\":\"Point\"}",
                        "references",
                        List.of(Map.of("name", "Point", "subject", "point", "version", 1))));
        assertThat(error(call("DELETE", "/subjects/point", ""))).isEqualTo(42206);
        assertThat(call("DELETE", "/subjects/path", "")).hasToString("[1]");
        stop();
        start();
        assertThat(get("/subjects")).hasToString("[\"point\"]");
        assertThat(get("/schemas/ids/2").at("/references/0/subject").asText()).isEqualTo("point");
    }

    @Test
    void refusesOversizedDeepAndBrowserRequestsAndGoesOn() throws Exception {
        String path = "/subjects/a/versions";
        assertThat(error(call("POST", path, " ".repeat((1 << 20) + 1)))).isEqualTo(413);
        assertThat(error(call("POST", path, "[".repeat(200_000)))).isEqualTo(400);
        assertThat(error(register("a", "[".repeat(200_000)))).isEqualTo(42201);
        assertThat(error(call("POST", path, Map.of("schema", POINT), "Origin", "http://page.invalid")))
                .isEqualTo(403);
        assertThat(get("/subjects")).isEmpty();
    }

    @Test
    void dropsAnEntryThatACrashCutShort() throws Exception {
        JsonNode first = register("a", POINT);
        stop();
        Files.writeString(dir.resolve("schemas.jsonl"), "{\"change\":\"regi", StandardOpenOption.APPEND);
        start();
        JsonNode second = register("b", WITH_X);
        stop();
        start();
        assertThat(List.of(get("/subjects/a/versions/1"), get("/subjects/b/versions/1")))
                .containsExactly(first, second);
    }

    @Test
    void opensAFolderOfFormatOne() throws Exception {
        stop();
        Files.writeString(dir.resolve("morse-format"), "1\n");
        Files.writeString(dir.resolve("schemas.jsonl"), """
                {"change":"register","guid":"00000000-0000-3000-8000-000000000001","id":5,"references":[],\
                "schema":"\\"long\\"","subject":"a","version":1}
                {"change":"set-level","level":"FULL","subject":"a"}
                """);
        start();
        assertThat(get("/schemas/guids/00000000-0000-3000-8000-000000000001")
                        .get("schema")
                        .asText())
                .isEqualTo("\"long\"");
        assertThat(get("/config/a").get("compatibilityLevel").asText()).isEqualTo("FULL");
        assertThat(register("b", POINT).get("id").asInt()).isEqualTo(6);
    }

    @Test
    void refusesAFolderThatIsInUseDamagedOrNewer() throws IOException {
        assertRefused("in use");
        stop();
        Files.writeString(dir.resolve("schemas.jsonl"), "damaged\n");
        assertRefused("schemas.jsonl at line 1");
        Files.writeString(dir.resolve("morse-format"), "2\n");
        assertRefused("has format 2");
        assertThat(dir.resolve("schemas.jsonl")).hasContent("damaged");
    }

    private void assertRefused(String reason) {
        assertThatThrownBy(this::start).isInstanceOf(ConfigException.class).hasMessageContaining(reason);
    }
}
