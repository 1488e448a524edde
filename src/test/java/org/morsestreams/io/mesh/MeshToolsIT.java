package org.morsestreams.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads what VTK, meshio and Gmsh write themselves. */
@Tag("interop")
class MeshToolsIT {
    @Test
    void everyWayOfSavingGivesTheShapeAndTheField(@TempDir Path folder) throws Exception {
        Process python = new ProcessBuilder("/usr/bin/python3", "src/test/interop/meshes/write_meshes.py", folder.toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(python.waitFor()).as(said).isZero();
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.toList()).hasSize(130).allSatisfy(MeshToolsIT::check);
        }
    }

    private static void check(Path file) {
        Mesh mesh = MeshFiles.read(file, warning -> {});
        String name = file.getFileName().toString();
        int[] cells = Stream.of(MeshDatasetsTest.cells(mesh).split(" ")).mapToInt(Integer::parseInt).toArray();
        int euler = IntStream.range(0, cells.length).map(k -> k % 2 == 0 ? cells[k] : -cells[k]).sum();
        assertThat(List.of(cells.length - 1, euler)).as("dimension and Euler characteristic").isEqualTo(name.startsWith("ball") ? List.of(3, 1) : List.of(2, 2));
        if (!name.endsWith(".stl")) {
            double[] expected = LongStream.of(mesh.vertexIds()).mapToObj(mesh::position).mapToDouble(at -> at[0] + 2 * at[1] + 4 * at[2]).toArray();
            assertThat(mesh.values("heat")).containsExactly(expected, within(1e-5));
        }
    }
}
