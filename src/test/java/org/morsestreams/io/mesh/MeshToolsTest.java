package org.morsestreams.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads what VTK 9.1, meshio and Gmsh 4.8 wrote for src/test/interop/meshes/write_meshes.py. */
class MeshToolsTest {
    @Test
    void everyWayOfSavingGivesTheShapeAndTheField(@TempDir Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new GZIPInputStream(getClass().getResourceAsStream("/tool-meshes.tar.gz")))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                files.add(Files.write(folder.resolve(entry.getName()), tar.readAllBytes()));
            }
        }
        assertThat(files).hasSize(130).allSatisfy(MeshToolsTest::check);
    }

    private static void check(Path file) {
        Mesh mesh = MeshFiles.read(file, warning -> {});
        String name = file.getFileName().toString();
        int[] cells = Stream.of(MeshDatasetsTest.cells(mesh).split(" "))
                .mapToInt(Integer::parseInt)
                .toArray();
        int euler = IntStream.range(0, cells.length)
                .map(k -> k % 2 == 0 ? cells[k] : -cells[k])
                .sum();
        assertThat(List.of(cells.length - 1, euler))
                .as("dimension and Euler characteristic")
                .isEqualTo(name.startsWith("ball") ? List.of(3, 1) : List.of(2, 2));
        if (!name.endsWith(".stl")) {
            double[] expected = LongStream.of(mesh.vertexIds())
                    .mapToObj(mesh::position)
                    .mapToDouble(at -> at[0] + 2 * at[1] + 4 * at[2])
                    .toArray();
            assertThat(mesh.values("heat")).containsExactly(expected, within(1e-5));
        }
    }
}
