package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.cli.Program.morse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.Datasets;

/**
 * Public data by analyze and by run. Right-child counts come from the definition by brute force,
 * and the rest from GUDHI 3.7.1.
 */
class DatasetsIT {
    private static Program service;

    @BeforeAll
    static void startService() {
        Datasets.file("meshes");
        service = Program.serve(Map.of());
    }

    @AfterAll
    static void stopService() {
        if (service != null) {
            service.terminate();
        }
    }

    /** The output of analyze, after checking that run gives the same but for where rejections stand. */
    private static Outcome byBothWays(Object... arguments) {
        List<String> words = List.of(Samples.words(arguments));
        Outcome local = Outcome.of("analyze", words, "--format", "json").succeeded();
        Outcome streamed = Outcome.of("run", words, "--format", "json", service.addresses())
                .succeeded();
        assertThat(withoutRejections(streamed).equals(withoutRejections(local)))
                .as("run prints the same events as analyze")
                .isTrue();
        assertThat(messages(streamed)).isEqualTo(messages(local));
        return local;
    }

    private static List<String> withoutRejections(Outcome outcome) {
        return outcome.out()
                .lines()
                .filter(line -> !line.startsWith("{\"type\":\"Rejection\""))
                .toList();
    }

    private static List<JsonNode> messages(Outcome outcome) {
        return outcome.events("Rejection").stream()
                .map(event -> event.get("message"))
                .toList();
    }

    private static String spaced(Stream<?> counts) {
        return counts.map(String::valueOf).collect(Collectors.joining(" "));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            meshes/cheburashka.off, z, 6669 20001 13334, 10 170 162, 10 26 18, 1 0 1
            meshes/horse_quad.obj, y, 2400 7194 4796, 8 83 77, 8 12 6, 1 0 1
            meshes/bunny.ply, confidence, 8146 24363 16214, 737 3596 2856, 735 1494 756, 1 4 0
            meshes/post.vtk, Pressure, 2288 12027 18490 8750, 7 75 242 173, 7 8 2 0, 1 0 0 0
            triangulations/benedetti-lutz/CP2, id, 9 36 84 90 36, 1 0 6 9 5, 1 0 1 0 1, 1 0 1 0 1
            triangulations/benedetti-lutz/K3_16, id, 16 120 560 720 288, 1 0 108 135 50, 1 0 22 0 1, 1 0 22 0 1
            triangulations/benedetti-lutz/RP4, id, 16 120 330 375 150, 1 8 38 60 30, 1 1 10 10 1, 1 1 1 1 1
            triangulations/benedetti-lutz/RP5_24, id, 24 273 1174 2277 2028 676, 1 15 98 252 277 109, 1 2 5 4 1 1, 1 1 1 1 1 1
            triangulations/benedetti-lutz/SU2_SO3, id, 13 78 286 533 468 156, 1 0 19 61 67 26, 1 0 1 1 0 1, 1 0 1 1 0 1
            triangulations/benedetti-lutz/_HP2, id, 15 105 455 1365 3003 4515 4230 2205 490, 1 0 0 0 74 242 312 187 45, 1 0 0 0 1 0 0 0 1, 1 0 0 0 1 0 0 0 1
            triangulations/benedetti-lutz/dunce_hat, id, 8 24 17, 1 3 3, 1 1 1, 1 0 0
            triangulations/benedetti-lutz/non_PL, id, 18 139 503 904 783 261, 1 16 93 199 187 66, 1 4 4 0 0 1, 1 0 0 0 0 1
            triangulations/benedetti-lutz/poincare, id, 16 106 180 90, 1 14 28 15, 1 4 4 1, 1 0 0 1
            triangulations/benedetti-lutz/rudin, id, 14 66 94 41, 2 10 14 5, 2 4 3 0, 1 0 0 0
            """)
    void complexes(String name, String field, String cells, String rightChild, String lasting, String betti) {
        List<Object> input = List.of(Datasets.file(name), "--field", field);
        JsonNode plain = byBothWays(input).events("FrameSummary").get(0);
        assertThat(spaced(plain.get("cells").valueStream())).isEqualTo(cells);
        assertThat(spaced(plain.get("critical").valueStream())).isEqualTo(rightChild);

        Outcome paired = byBothWays(input, "--persistence", 0, "--revision", 1);
        long[] counts = new long[plain.get("cells").size()];
        paired.events("CriticalCell").stream()
                .filter(cell -> cell.get("essential").asBoolean()
                        || cell.get("persistence").asDouble() > 0)
                .forEach(cell -> counts[cell.get("dimension").asInt()]++);
        assertThat(spaced(IntStream.range(0, counts.length).mapToObj(d -> counts[d])))
                .isEqualTo(lasting);
        assertThat(spaced(paired.events("FrameSummary").get(0).get("betti").valueStream()))
                .isEqualTo(betti);
    }

    @Test
    void beijing() {
        Outcome outcome = byBothWays(
                List.of("--sites", Datasets.file("sensors/beijing-aqi36/pm25_latlng.txt")),
                List.of("--readings", Datasets.file("sensors/beijing-aqi36/pm25_ground.txt")),
                List.of("--window", "1h", "--persistence", 20, "--features"));
        assertFeatures(outcome, 8571, 13254, 12285);
    }

    @Test
    void molene() {
        Outcome outcome = byBothWays(
                List.of("--sites", Datasets.file("sensors/molene/weather_stations.csv")),
                List.of("--readings", Datasets.file("sensors/molene/RADOMEH")),
                List.of("--sensor-column", "numer_sta", "--time-column", "date", "--value-column", "t"),
                List.of("--window", "1h", "--persistence", 1.05, "--features"));
        assertFeatures(outcome, 744, 1010, 1013);
        assertThat(outcome.events("Rejection")).isNotEmpty();
    }

    private static void assertFeatures(Outcome outcome, int frames, long peaks, long pits) {
        assertThat(outcome.events("FrameSummary")).hasSize(frames);
        assertThat(outcome.events("FeatureEvent").stream()
                        .filter(feature -> !feature.get("change").asText().equals("VANISHED"))
                        .collect(Collectors.groupingBy(
                                feature -> feature.get("kind").asText(), Collectors.counting())))
                .isEqualTo(Map.of("PEAK", peaks, "PIT", pits));
    }

    @Test
    void aThrowawayStackReportsInText() {
        Outcome outcome = morse("run", Datasets.file("meshes/cheburashka.off"), "--field", "z")
                .succeeded();
        assertThat(outcome.out()).containsPattern("minima +10\n +saddles +170\n +maxima +162\n");
        assertThat(outcome.err()).isEmpty();
    }
}
