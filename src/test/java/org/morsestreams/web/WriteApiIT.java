package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.web.OpenApi.conforming;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.SharedStack;

/** Writes to two instances, in turn. */
@Timeout(240)
class WriteApiIT {
    private static Instance one;
    private static Instance other;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Map<String, String> writing = Map.of("morse.http.write", "true", "morse.topic.prefix", "writes.");
        one = new Instance(SharedStack.get(), folder.resolve("a"), writing);
        other = new Instance(SharedStack.get(), folder.resolve("b"), writing);
        Instance.awaitSharing(one, other);
    }

    @AfterAll
    static void stop() {
        one.close();
        other.close();
    }

    /** Three rows of three sensors, s0 to s8. */
    private static String grid(String options) {
        return IntStream.range(0, 9)
                .mapToObj(at -> "{\"name\": \"s%d\", \"position\": [%d, %d]}".formatted(at, at % 3, at / 3))
                .collect(Collectors.joining(",", "{\"sites\": [", "], \"window\": \"1m\", " + options + "}"));
    }

    private static String minute(int minute, int middle) {
        return IntStream.range(0, 9)
                .mapToObj(at -> "s%d,2026-06-01T08:%02d:00Z,%d\n".formatted(at, minute, at == 4 ? middle : 20))
                .collect(Collectors.joining());
    }

    private static JsonNode accepted(String schema, HttpResponse<String> response) throws Exception {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
        return conforming(schema, Json.parse(response.body().getBytes(UTF_8)));
    }

    private static JsonNode put(Instance to, String id, String body) throws Exception {
        conforming("Network", Json.parse(body.getBytes(UTF_8)));
        return accepted("NetworkAccepted", Instance.write(to.web, "PUT", "/api/networks/" + id, body));
    }

    private static long revision(Instance to, String id, String body) throws Exception {
        return put(to, id, body).get("revision").asLong();
    }

    private static HttpResponse<String> post(Instance to, String id, String query, String csv) throws Exception {
        String target = "/api/networks/" + id + "/readings" + query;
        return Instance.write(to.web, "POST", target, csv, "Content-Type", "text/csv");
    }

    private static JsonNode inForce(String id, long revision) throws Exception {
        return one.await("/api/complexes/" + id, it -> it.at("/seal/revision").asLong() == revision);
    }

    private static JsonNode published(String id, int frames) throws Exception {
        return other.await(
                "/api/complexes/" + id, it -> it.get("framesPublished").asInt() >= frames);
    }

    private static List<String> rejections(String id) throws Exception {
        return one.await("/api/rejections", any -> true).findParents("code").stream()
                .filter(rejection -> rejection.path("complexId").asText().equals(id))
                .map(JsonNode::toString)
                .toList();
    }

    @Test
    void readingsThatFollowAtOnceAndAreRepeatedGiveOneSpot() throws Exception {
        put(one, "hall", grid("\"persistence\": 2, \"aggregate\": \"mean\""));
        String first = "[{\"sensor\": \"s4\", \"time\": \"2026-06-01T08:00:30Z\", \"value\": 30}]";
        for (Instance to : List.of(other, one)) {
            accepted(
                    "ReadingsAccepted",
                    Instance.write(
                            to.web, "POST", "/api/networks/hall/readings", first, "Content-Type", "application/json"));
        }
        JsonNode answer = accepted(
                "ReadingsAccepted", post(other, "hall", "?completeThrough=2026-06-01T08:01:00Z", minute(0, 40)));
        assertThat(answer.get("readings").asInt()).isEqualTo(9);
        JsonNode complex = published("hall", 1);
        assertThat(complex.at("/summary/spots").asInt()).isEqualTo(1);
        assertThat(complex.get("criticalCells").findValuesAsText("value")).contains("35.0");
        assertThat(rejections("hall")).isEmpty();
    }

    @Test
    void nothingOfABadBodyIsSent() throws Exception {
        put(one, "bad", grid("\"persistence\": 2"));
        HttpResponse<String> refused = post(one, "bad", "", minute(0, 40).repeat(200) + "s1,noon,20\n");
        assertThat(refused.statusCode()).isEqualTo(400);
        assertThat(refused.body()).contains("line 1801", "noon");
        accepted("ReadingsAccepted", post(one, "bad", "?completeThrough=2026-06-01T08:02:00Z", minute(1, 20)));
        JsonNode complex =
                one.await("/api/complexes/bad", it -> it.at("/summary/frame").asLong() == 1_780_300_860_000L);
        assertThat(complex.get("framesPublished").asInt()).isEqualTo(1);
    }

    @Test
    void aFileThatLostItsLineEndsAndAMisspeltParameterAreRefused() throws Exception {
        for (String glued : List.of("time,s1,s22026-06-01T08:00Z,20,21", "time,s1,s2,s32026-06-01T08:00Z,20,21,21")) {
            HttpResponse<String> refused = post(one, "glued", "", glued);
            assertThat(refused.statusCode()).isEqualTo(400);
            assertThat(refused.body()).contains("--data-binary");
        }
        assertThat(post(one, "glued", "?completethrough=1", minute(0, 40)).body())
                .contains("no parameter 'completethrough'");
        put(one, "offset", grid("\"persistence\": 2"));
        accepted("ReadingsAccepted", post(one, "offset", "?completeThrough=2026-06-01T10:01:00+02:00", minute(0, 40)));
        published("offset", 1);
    }

    @Test
    void aBodyThatReturnsTakesEffectAndARepeatedOneChangesNothing() throws Exception {
        String a = grid("\"persistence\": 2");
        long first = revision(one, "aba", a);
        assertThat(put(other, "aba", grid("\"confirm\": 2, \"persistence\": 2.0"))
                        .toString())
                .contains("\"revision\":" + first, "\"changed\":false");
        long second = revision(other, "aba", grid("\"persistence\": 3"));
        long third = revision(one, "aba", a);
        assertThat(List.of(first, second, third)).isSorted().doesNotHaveDuplicates();
        assertThat(inForce("aba", third).at("/seal/persistence").asDouble()).isEqualTo(2);
        assertThat(revision(other, "aba", a)).isEqualTo(third);
        assertThat(rejections("aba")).isEmpty();
    }

    @Test
    void afterADeletionTheSameBodyStartsAfresh() throws Exception {
        String body = grid("\"persistence\": 2");
        long before = revision(one, "again", body);
        post(one, "again", "?completeThrough=2026-06-01T08:06:00Z", minute(5, 40));
        published("again", 1);
        for (Instance to : List.of(other, one)) {
            accepted("DeletionAccepted", Instance.write(to.web, "DELETE", "/api/complexes/again", ""));
            assertThat(Instance.get(to.web, "/api/complexes/again").statusCode())
                    .isEqualTo(404);
        }
        assertThat(revision(other, "again", body)).isGreaterThan(before);
        post(one, "again", "?completeThrough=2026-06-01T08:01:00Z", minute(0, 40));
        assertThat(published("again", 1).at("/summary/spots").asInt()).isEqualTo(1);
        assertThat(rejections("again")).isEmpty();
    }

    @Test
    void twoBodiesAtOnceDoNotMix() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        List<Future<Long>> revisions = threads.invokeAll(List.<Callable<Long>>of(
                () -> revision(one, "race", grid("\"persistence\": 2")),
                () -> revision(
                        other,
                        "race",
                        grid("\"persistence\": 3").replace("\"s", "\"t").replace("tites", "sites"))));
        threads.shutdown();
        long a = revisions.get(0).get();
        long b = revisions.get(1).get();
        assertThat(inForce("race", Math.max(a, b)).at("/seal/persistence").asInt())
                .isEqualTo(a > b ? 2 : 3);
        assertThat(one.await("/api/complexes/race/layout", any -> true).toString())
                .contains(a > b ? "\"s8\"" : "\"t8\"");
    }

    @Test
    void theServiceKnowsTheRevisionOnceKafkaHasDroppedTheSeal() throws Exception {
        revision(one, "old", grid("\"persistence\": 1"));
        long before = revision(one, "old", grid("\"persistence\": 2"));
        inForce("old", before);
        TopicPartition seals =
                new TopicPartition("writes.seals", one.service.queries().partitionOf("old"));
        try (Admin admin = Admin.create(one.settings.clientProperties())) {
            admin.deleteRecords(Map.of(seals, RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
        other.await("/api/complexes/old", any -> true);
        assertThat(revision(other, "old", grid("\"persistence\": 2"))).isEqualTo(before);
        assertThat(revision(one, "old", grid("\"persistence\": 1"))).isGreaterThan(before);
    }
}
