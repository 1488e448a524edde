package org.morsestreams.io.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.Datasets;
import org.morsestreams.complex.HasseDiagram;

class MeshDatasetsTest {
    private final List<String> warnings = new ArrayList<>();

    static String cells(Mesh mesh) {
        HasseDiagram diagram = HasseDiagram.of(mesh.simplices());
        return IntStream.rangeClosed(0, diagram.dimension())
                .mapToObj(dimension -> String.valueOf(diagram.level(dimension).size()))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "meshes/cheburashka.off, z, 6669 20001 13334",
        "meshes/horse_quad.obj, y, 2400 7194 4796",
        "meshes/bunny.ply, confidence, 8146 24363 16214",
        "meshes/fixed_top.ply, x, 2374 7158 4772",
        "meshes/post.vtk, Pressure, 2288 12027 18490 8750",
        "triangulations/benedetti-lutz/CP2, id, 9 36 84 90 36",
        "triangulations/benedetti-lutz/K3_16, id, 16 120 560 720 288",
        "triangulations/benedetti-lutz/RP4, id, 16 120 330 375 150",
        "triangulations/benedetti-lutz/RP5_24, id, 24 273 1174 2277 2028 676",
        "triangulations/benedetti-lutz/SU2_SO3, id, 13 78 286 533 468 156",
        "triangulations/benedetti-lutz/_HP2, id, 15 105 455 1365 3003 4515 4230 2205 490",
        "triangulations/benedetti-lutz/dunce_hat, id, 8 24 17",
        "triangulations/benedetti-lutz/non_PL, id, 18 139 503 904 783 261",
        "triangulations/benedetti-lutz/poincare, id, 16 106 180 90",
        "triangulations/benedetti-lutz/rudin, id, 14 66 94 41"
    })
    void hasTheKnownCells(String file, String field, String cells) {
        Mesh mesh = MeshFiles.read(Datasets.file(file), warnings::add);
        assertThat(cells(mesh)).isEqualTo(cells);
        assertThat(mesh.values(field)).hasSameSizeAs(mesh.vertexIds());
        if (file.contains("bunny")) {
            assertThat(warnings).singleElement().asString().endsWith("left out 25 vertices that no cell uses");
        } else {
            assertThat(warnings).isEmpty();
        }
    }

    @Test
    void readsALibiglMatrix() {
        Mesh mesh = MeshFiles.read(Datasets.file("meshes/cheburashka.off"), warnings::add);
        assertThat(mesh.values(Datasets.file("meshes/cheburashka-scalar.dmat"), warnings::add))
                .hasSize(6669)
                .startsWith(1.048064687751691)
                .endsWith(1.348786991128295);
    }
}
