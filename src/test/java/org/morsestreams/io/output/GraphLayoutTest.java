package org.morsestreams.io.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

class GraphLayoutTest {
    @Test
    void aGridIsLaidFlatWithoutFolds() {
        HasseDiagram grid = HasseDiagram.of(Complexes.grid(20, 14));
        double[][] axes = GraphLayout.of(grid);
        assertThat(axes[2]).containsOnly(0);
        Level triangles = grid.level(2);
        // The two triangles of a square list their corners in opposite turns.
        assertThat(IntStream.range(triangles.first(), triangles.end())
                        .mapToObj(cell -> View.doubleArea(triangles, cell, axes[0], axes[1]) > 0
                                == (triangles.vertex(cell, 1) == triangles.vertex(cell, 0) + 1))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void everyVertexGetsAPlaceOfItsOwn() {
        for (long[][] simplices : List.of(
                Complexes.simplex(0),
                Complexes.sphere(5),
                Complexes.path(50),
                Complexes.fan(60),
                Complexes.torus(8),
                Complexes.digits("0 1 2"),
                Complexes.random(new Random(1), 200, 60, 2))) {
            double[][] axes = GraphLayout.of(HasseDiagram.of(simplices));
            assertThat(Arrays.stream(axes).flatMapToDouble(Arrays::stream)).allMatch(Double::isFinite);
            assertThat(IntStream.range(0, axes[0].length).mapToObj(i -> List.of(axes[0][i], axes[1][i], axes[2][i])))
                    .doesNotHaveDuplicates();
        }
    }
}
