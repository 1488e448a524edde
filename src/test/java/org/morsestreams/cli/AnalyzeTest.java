package org.morsestreams.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.cli.internal.console.Terminal;

class AnalyzeTest {
    @TempDir
    Path folder;

    private static Outcome morse(Object... arguments) {
        return Outcome.of(arguments);
    }

    @Test
    void textCountsAndPlacesTheExtremes() {
        Outcome outcome =
                morse("analyze", Samples.zigzag(folder), "--persistence", "3").succeeded();
        assertThat(outcome.out())
                .startsWith("zigzag: 5 vertices, 4 edges")
                .containsPattern("minima +2\n +maxima +1\n")
                .containsPattern("0 +always there +vertex 4\n +1 +8 +vertex 0\n")
                .contains("1 piece, 0 loops");
        assertThat(outcome.err()).isEmpty();
    }

    @Test
    void jsonHasTheTypeAndEveryFieldWithUnionsUnwrapped() {
        Outcome outcome = morse("analyze", Samples.zigzag(folder), "--persistence", "3", "--format", "json");
        assertThat(outcome.events("CriticalCell").get(0).toString())
                .isEqualTo("{\"type\":\"CriticalCell\",\"complexId\":\"zigzag\",\"revision\":0,\"frame\":0,"
                        + "\"dimension\":0,\"vertices\":[0],\"vertex\":0,\"name\":null,\"position\":[],\"value\":1.0,"
                        + "\"essential\":false,\"persistence\":8.0,\"partner\":[2,3]}");
        assertThat(outcome.events().stream().map(event -> event.get("type").asText()))
                .containsExactly("GradientChunk", "CriticalCell", "CriticalCell", "CriticalCell", "FrameSummary");
    }

    @Test
    void aPersistenceThatOverflowsIsStillJson() {
        String file = Samples.write(folder, "huge.json", """
                {"simplices": [[0,1],[1,2]], "values": {"0": -1.7e308, "1": 1.7e308, "2": -1.6e308}}""");
        assertThat(morse("analyze", file, "--persistence", "0", "--format", "json")
                        .events("CriticalCell"))
                .anyMatch(cell -> cell.get("persistence").asDouble() > 1e308);
        assertThat(morse("analyze", file, "--persistence", "0").succeeded().out())
                .contains("1.797693E+308");
    }

    @Test
    void meshesCarryTheirPositionsAndCanBeDrawn() {
        String file = Samples.write(folder, "tile.v2.off", "OFF\n3 1 0\n0 0 7\n1 0 5\n0 1 6\n3 0 1 2\n");
        Path svg = folder.resolve("tile.svg");
        Path vtk = folder.resolve("tile.vtk");
        Outcome outcome = morse("analyze", file, "--field", "z", "--svg", svg, "--vtk", vtk);
        assertThat(outcome.succeeded().out()).startsWith("tile.v2:").contains("vertex 1 (1, 0, 5)");
        assertThat(svg).content().contains("<svg");
        assertThat(vtk).isNotEmptyFile();
        morse("analyze", file, "--field", "z", "--vtk", file).failed(2, "is also an input");
        morse("analyze", file, "--field", "z", "--svg", folder.resolve("no/such.svg"))
                .failed(2, "cannot be written");
        morse("analyze", file).failed(2, "--field", "'z'");
    }

    @Test
    void theStoryFollowsASpotAndCountsRejectedReadings() {
        List<String> network = Samples.network(folder, "west,2024-03-01T00:10:00Z,1\nwest,2024-03-01T01:10:00Z,2\n");
        Outcome text =
                morse("analyze", network, "--persistence", "1", "--features").succeeded();
        assertThat(text.out())
                .contains("3 frames of 1h", "3 peaks and 3 pits")
                .containsPattern("35 +45 +east \\(10, 0\\) +2024-03-01 00:00 +3h +north, south");
        assertThat(text.err()).contains("2 readings rejected as UNKNOWN_SENSOR");

        Outcome json = morse("analyze", network, "--format", "json");
        assertThat(json.events("Rejection")).hasSize(1);
        assertThat(json.events("FrameSummary")).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json"})
    void controlCharactersNeverReachTheTerminal(String format) {
        String id = "a\033[2J\u009b\u007f\u202e\nb";
        Outcome outcome = morse("analyze", Samples.zigzag(folder), "--id", id, "--format", format);
        assertThat(outcome.succeeded().out()).doesNotContain("\033", "\u009b", "\u007f", "\u202e", "\nb");
        if (format.equals("json")) {
            assertThat(outcome.events())
                    .extracting(event -> event.get("complexId"))
                    .map(JsonNode::asText)
                    .containsOnly(id);
        }
        assertThat(morse("analyze", "--" + id).err()).hasLineCount(1).doesNotContain("\033");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            analyze                                        | give a complex FILE
            analyse FILE                                   | did you mean analyze
            analyze absent.off --field z                   | absent.off: no such file
            analyze FILE --persistence -1                  | 0 or more
            analyze FILE --persistence NaN                 | 0 or more
            analyze FILE --features                        | add --persistence
            analyze FILE --algorithm extract               | needs --persistence
            analyze FILE --algorithm fast                  | right-child, extract-raw or extract
            analyze FILE --field id --values FILE          | not both
            analyze FILE --window 1h                       | not both
            analyze FILE --top -1                          | --top
            analyze --sites FILE --readings FILE           | --window
            analyze --sites FILE --window 5                | not a span of time
            analyze --sites FILE --zone Mars               | not a zone
            run FILE --bootstrap-server 127.0.0.1:1        | --schema-registry-url
            serve                                          | --embedded
            serve --data-dir here                          | go with --embedded
            serve --embedded --kafka-port 70000            | --kafka-port
            serve --config absent.properties               | no such file
            """)
    void badUsageGetsOneLine(String command, String phrase) {
        String file = Samples.zigzag(folder);
        morse(List.of(command.split(" ")).stream()
                        .map(word -> word.equals("FILE") ? file : word)
                        .toList())
                .failed(2, phrase);
    }

    @Test
    void verboseAddsTheStackTrace() {
        assertThat(morse("analyze", "absent.off", "--verbose").err()).contains("at org.morsestreams");
    }

    @Test
    void theEnvironmentOverridesTheFile() {
        String file = Samples.zigzag(folder);
        String config = Samples.write(folder, "morse.properties", "\uFEFFmorse.limit.cells = 8\n");
        morse("analyze", file, "--config", config).failed(2, "morse.limit.cells");
        Outcome.with(Map.of("MORSE_LIMIT_CELLS", "9"), false, "analyze", file, "--config", config)
                .succeeded();
        Outcome.with(Map.of("MORSE_LIMIT_CELLS", "many"), false, "analyze", file)
                .failed(2, "morse.limit.cells", "many");
    }

    @Test
    void progressShowsOnATerminalAndIsWipedAway() {
        assertThat(Outcome.with(Map.of(), true, "analyze", Samples.zigzag(folder))
                        .err())
                .contains("Reading zigzag.json")
                .endsWith("\r\033[K");
    }

    @ParameterizedTest
    @CsvSource({"Broken pipe, 0, 0", "No space left on device, 1, 1"})
    void onlyAClosedPipeEndsQuietly(String cause, int status, int lines) {
        OutputStream refusing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(cause);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] arguments = {"analyze", Samples.zigzag(folder), "--format", "json"};
        assertThat(Main.execute(new Terminal(refusing, err, false), Map.of(), arguments))
                .isEqualTo(status);
        assertThat(err.toString(UTF_8).lines()).hasSize(lines);
    }

    @ParameterizedTest
    @ValueSource(strings = {"demo", "analyze", "run", "serve", "watch"})
    void eachCommandHasHelpWithExamples(String command) {
        assertThat(morse("--help").succeeded().out()).contains("  " + command);
        assertThat(morse(command, "--help").succeeded().out())
                .contains("Examples:\n  morse " + command)
                .isEqualTo(morse("help", command).out());
    }
}
