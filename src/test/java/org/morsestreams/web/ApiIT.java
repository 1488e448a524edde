package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.morsestreams.web.OpenApi.conforming;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.streams.MorseClient;

/** Two instances with a token, and one partition each. */
@Timeout(240)
class ApiIT {
    private static final String[] LOGIN = {"Authorization", "Bearer sesame"};

    private static EmbeddedStack stack;
    private static List<Instance> instances;
    private static MorseClient client;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        stack = EmbeddedStack.start(null, 0, 0);
        Map<String, String> token = Map.of("morse.http.token", "sesame");
        instances = List.of(
                new Instance(stack, folder.resolve("a"), token), new Instance(stack, folder.resolve("b"), token));
        client = MorseClient.connect(instances.get(0).settings);
        Instance.awaitSharing(instances.get(0), instances.get(1));
    }

    @AfterAll
    static void stop() {
        client.close();
        instances.forEach(Instance::close);
        stack.close();
    }

    private static Instance stranger(String id) {
        return instances.stream()
                .filter(each ->
                        !each.service.queries().holds(each.service.queries().partitionOf(id)))
                .findAny()
                .orElseThrow();
    }

    private static JsonNode published(Instance asked, String target) throws Exception {
        return asked.await(target, answer -> answer.hasNonNull("summary"), LOGIN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"path", "a/b%20?c=#<é>"})
    void theInstanceThatDoesNotOwnAComplexAnswersAsItsOwnerDoes(String id) throws Exception {
        Scenes.path(client, id);
        String target = "/api/complexes/" + URLEncoder.encode(id, UTF_8);
        JsonNode answer = conforming("Complex", published(stranger(id), target));

        assertThat(answer.get("complexId").asText()).isEqualTo(id);
        assertThat(answer.get("state").asText()).isEqualTo("FINISHED");
        assertThat(answer.get("criticalCells").findValues("vertices"))
                .map(JsonNode::toString)
                .containsExactlyInAnyOrder("[1]", "[3]", "[1,2]");
        assertThat(answer.get("features").findValuesAsText("vertex"))
                .containsExactlyInAnyOrder("0", "1", "2", "3", "4");
        for (Instance instance : instances) {
            assertThat(published(instance, target)).isEqualTo(answer);
        }
        assertThat(conforming("Picture", published(stranger(id), target + "/picture"))
                        .at("/field/hasse"))
                .hasSize(9);
    }

    @Test
    void anyInstanceGivesTheSpotsThatAreAliveOrSaysWhyThereAreNone() throws Exception {
        Scenes.quietNetwork(client, "depot", "s");
        String target = "/api/complexes/depot/spots";
        assertThat(stranger("depot").await(target, any -> true, LOGIN).get("spots"))
                .isEmpty();
        Scenes.second(client, "depot", "s", 5, 1);
        Scenes.second(client, "depot", "s", 5, 2);
        JsonNode answer =
                stranger("depot").await(target, now -> now.get("frame").asLong() == 2_000, LOGIN);
        assertThat(conforming("CurrentSpots", answer).findValuesAsText("name")).containsExactly("s12");
        conforming("Picture", published(stranger("depot"), "/api/complexes/depot/picture"));

        Scenes.path(client, "plain");
        published(stranger("plain"), "/api/complexes/plain");
        HttpResponse<String> none = Instance.get(stranger("plain").web, "/api/complexes/plain/spots", LOGIN);
        assertThat(none.statusCode()).isEqualTo(404);
        assertThat(none.body()).contains("does not ask for spots");
    }

    @Test
    void pagesListEveryComplexOnceAndSayWhatIsLacking() throws Exception {
        List<String> ids = IntStream.range(0, 7).mapToObj(i -> "~unsealed-" + i).toList();
        ids.forEach(id -> client.send(new Simplices(id, 0L, List.of(List.of(1L)), List.of())));
        client.flush();
        Instance asked = instances.get(0);
        asked.await("/api/complexes?after=~", page -> page.get("complexes").size() == ids.size(), LOGIN);

        List<String> listed = new ArrayList<>();
        for (String after = "~"; after != null; ) {
            JsonNode page =
                    conforming("ComplexPage", asked.await("/api/complexes?limit=3&after=" + after, any -> true, LOGIN));
            assertThat(page.get("complexes").size()).isBetween(1, 3);
            for (JsonNode complex : page.get("complexes")) {
                listed.add(complex.get("complexId").asText());
                assertThat(complex.get("state").asText()).isEqualTo("ASSEMBLING");
                assertThat(complex.get("lacking").toString()).contains("seal");
            }
            after = page.get("next").textValue();
        }
        assertThat(listed).isEqualTo(ids);
    }

    @Test
    void aComplexThatIsDeletedAndSentAgainUnderTheSameSealIsDrawnAnew() throws Exception {
        for (String prefix : List.of("old", "new")) {
            Scenes.network(client, "reborn", prefix, 3);
            Scenes.second(client, "reborn", prefix, 3, 0);
            Instance asked = stranger("reborn");
            published(asked, "/api/complexes/reborn/picture");
            assertThat(asked.await("/api/complexes/reborn/layout", any -> true, LOGIN)
                            .at("/names/0")
                            .asText())
                    .isEqualTo(prefix + 0);
            client.delete("reborn");
        }
    }

    @Test
    void anUnknownComplexIsNotFoundOnEitherInstance() throws Exception {
        for (Instance instance : instances) {
            HttpResponse<String> response = Instance.get(instance.web, "/api/complexes/nowhere", LOGIN);
            assertThat(response.statusCode()).isEqualTo(404);
            assertThat(response.body()).contains("there is no complex nowhere");
        }
    }

    @Test
    void aNetworksPictureMarksTheSilentSensorAndTheUnknownOneIsRejected() throws Exception {
        Scenes.network(client, "hall", "s", 3);
        client.send(new Readings("hall", List.of(new Reading("intruder", Instant.EPOCH, 1.0)), null));
        Scenes.second(client, "hall", "s", 3, 0);
        Instance asked = stranger("hall");

        JsonNode field = conforming("Picture", published(asked, "/api/complexes/hall/picture"))
                .get("field");
        JsonNode layout = conforming("Layout", asked.await("/api/complexes/hall/layout", any -> true, LOGIN));
        assertThat(field.at("/values/0").isNull()).isTrue();
        assertThat(layout.at("/names/" + field.at("/peaks/vertices/0").asInt()).asText())
                .isEqualTo("s4");
        JsonNode rejections =
                asked.await("/api/rejections", all -> all.toString().contains("intruder"), LOGIN);
        assertThat(conforming("Rejections", rejections).findValuesAsText("code"))
                .contains("UNKNOWN_SENSOR");
    }

    @Test
    void eventsFollowTheFramesBesideAReaderThatTakesNothing() throws Exception {
        Scenes.path(client, "followed");
        Instance asked = stranger("followed");
        published(asked, "/api/complexes/followed");
        String target = "/api/complexes/followed/events";
        try (Socket stalled = new Socket("127.0.0.1", asked.web.address().getPort());
                Stream<String> lines = Instance.send(
                                Instance.request(asked.web, target, LOGIN), HttpResponse.BodyHandlers.ofLines())
                        .body()) {
            stalled.getOutputStream()
                    .write("GET %s HTTP/1.0\r\n%s: %s\r\n\r\n"
                            .formatted(target, LOGIN[0], LOGIN[1])
                            .getBytes(UTF_8));
            Iterator<JsonNode> summaries = lines.filter(line -> line.startsWith("data: {\"complexId"))
                    .map(line -> Json.parse(line.substring("data: ".length()).getBytes(UTF_8))
                            .get("summary"))
                    .distinct()
                    .iterator();
            for (long frame = 0; frame < 4; frame++) {
                Scenes.pathFrame(client, "followed", frame);
                assertThat(summaries.next().get("frame").asLong()).isEqualTo(frame);
            }
        }
    }

    @Test
    void everyMetricOnThePageIsServedAndAllStartWithMorse() throws Exception {
        Matcher names = Pattern.compile("`(morse_[a-z_]*[a-z])[`{]").matcher(Files.readString(Path.of("docs/http.md")));
        List<String> documented = names.results().map(name -> name.group(1)).toList();
        assertThat(documented).hasSizeGreaterThan(10);
        Scenes.path(client, "metered");
        Instance owner = instances.get(1 - instances.indexOf(stranger("metered")));

        owner.await("/api/complexes/metered", any -> documented.stream().allMatch(scrape(owner)::contains), LOGIN);
        assertThat(scrape(owner).lines().filter(line -> !line.startsWith("#")))
                .allMatch(line -> line.startsWith("morse_"));
    }

    private static String scrape(Instance instance) {
        return assertDoesNotThrow(() -> Instance.get(instance.web, "/metrics").body());
    }
}
