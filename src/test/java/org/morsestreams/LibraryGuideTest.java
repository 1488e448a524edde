package org.morsestreams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.PlainComplex.cells;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.GradientPaths;
import org.morsestreams.gradient.IncrementalGradient;
import org.morsestreams.gradient.PathCount;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.Basins;
import org.morsestreams.persistence.Persistence;

/** Keeps the examples in docs/library.md true. */
class LibraryGuideTest {
    @Test
    void theExamplesGiveWhatTheirCommentsSay() {
        HasseDiagram mesh = HasseDiagram.of(new long[][] {{0, 2, 3}, {1, 2, 3}});
        ScalarField field = ScalarField.of(mesh, 0.0, 1.0, 2.0, 3.0);
        Gradient gradient = ExtractRightChild.of(field);
        Gradient simplified = Persistence.of(gradient).cancel(0.5);
        int[] counts = simplified.criticalCounts();
        assertThat(counts).containsExactly(2, 1, 0);

        int edge = mesh.cell(2, 1);
        long[] ends = mesh.vertexIds(edge);
        ScalarField withGap = ScalarField.of(mesh, id -> id == 0 ? Double.NaN : id);
        int cellsLeft = withGap.diagram().size();
        assertThat(ends).containsExactly(1, 2);
        assertThat(cellsLeft).isEqualTo(7);
        assertThat(mesh.size()).isEqualTo(11);

        int[] minima = gradient.criticalCells(0);
        long[] arrow = mesh.vertexIds(gradient.partner(mesh.vertex(3)));
        GradientPaths paths = new GradientPaths(gradient).from(edge);
        PathCount count = paths.count(minima[0]);
        int[] path = paths.trace(minima[0]);
        assertThat(minima).containsExactly(0, 1);
        assertThat(arrow).containsExactly(0, 3);
        assertThat(count).isEqualTo(PathCount.ONE);
        assertThat(cells(mesh, path)).hasToString("[[1, 2], [2], [0, 2], [0]]");

        IncrementalGradient before = IncrementalGradient.of(mesh, 0.0, 1.0, 2.0, 3.0);
        IncrementalGradient after = before.amend(new int[] {mesh.vertex(3)}, new double[] {-1.0});
        int[] critical = after.criticalCells();
        int[] rematched = after.changedSince(before);
        assertThat(critical).containsExactly(3);
        assertThat(rematched).contains(0, 1, 3);

        Persistence persistence = Persistence.of(gradient);
        int partner = persistence.partner(minima[1]);
        double depth = persistence.persistence(minima[1]);
        boolean lasts = persistence.isEssential(minima[0]);
        int[] betti = persistence.betti();
        assertThat(partner).isEqualTo(edge);
        assertThat(depth).isEqualTo(1.0);
        assertThat(lasts).isTrue();
        assertThat(betti).containsExactly(1, 0, 0);

        Basins pits = Basins.of(field, 0.5);
        int drained = pits.size(pits.basinOf(mesh.vertex(3)));
        Basins peaks = Basins.of(field.reversed(), 0.5);
        long summit = mesh.vertexId(peaks.minimum(0));
        assertThat(drained).isEqualTo(3);
        assertThat(summit).isEqualTo(3);

        long maxCells = 10_000_000;
        long maxBytes = 512L << 20;
        HasseDiagram checked = HasseDiagram.of(new SimplexList().add(4, 5, 6), maxCells, maxBytes);
        WorkBudget budget = new WorkBudget(200_000_000, maxBytes);
        Persistence bounded = Persistence.of(gradient, budget);
        assertThat(checked.size()).isEqualTo(7);
        assertThat(bounded.betti()).isEqualTo(betti);
    }

    @Test
    void theGuideShowsNoOtherCode() throws IOException {
        String tested = Files.readString(Path.of("src/test/java/org/morsestreams/LibraryGuideTest.java"));
        String[] parts = Files.readString(Path.of("docs/library.md")).split("```");
        List<String> shown = Arrays.stream(parts)
                .filter(part -> part.startsWith("java"))
                .flatMap(part -> part.lines().skip(1))
                .map(line -> line.replaceFirst(" //.*", ""))
                .toList();
        assertThat(tested.lines().map(String::strip)).containsSubsequence(shown);
    }
}
