package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Small files that stand for enormous ones, given to the packaged program with a heap of 512 MiB. */
class OversizedFilesIT {
    private static final String PLY = """
            ply
            format binary_little_endian 1.0
            element vertex 2000000000
            property float x
            property float y
            property float z
            element face 1
            property list uchar int vertex_indices
            end_header
            """;
    private static final String VTK = """
            # vtk DataFile Version 3.0
            promises
            ASCII
            DATASET POLYDATA
            POINTS 2000000000 float
            0 0 0
            """;

    static List<Arguments> files() {
        String simplex = IntStream.range(0, 60).mapToObj(String::valueOf).collect(Collectors.joining(" "));
        String nested = "[".repeat(200_000) + "]".repeat(200_000);
        return List.of(
                arguments("simplex.txt", simplex, "line 1: a simplex has more than"),
                arguments("promise.off", "OFF\n2000000000 1 0\n0 0 0\n", "ends after 1 of the 2,000,000,000 vertices"),
                arguments("promise.ply", PLY, "ends before all that the header promises"),
                arguments("promise.vtk", VTK, "ends after 3 of the 6,000,000,000 numbers"),
                arguments("deep.json", "{\"simplices\": " + nested + "}", "expected a vertex id"),
                arguments("deep-aside.json", "{\"other\": " + nested + ", \"simplices\": [[0]]}", "nested more than"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void isRefusedInOneLine(String name, String content, String cause, @TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve(name), content);
        try (Node analyze = Node.morse(name, Map.of(), "analyze", file, "--field", "id")) {
            assertThat(analyze.lastWords(2)).contains(name, cause);
        }
    }
}
