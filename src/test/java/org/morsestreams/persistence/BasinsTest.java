package org.morsestreams.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.Sample;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;

class BasinsTest {
    @Property(seed = "1", tries = 200)
    void verticesDrainAlongTheCancelledGradient(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        for (ScalarField field : List.of(sample.field(), sample.field().reversed())) {
            Persistence persistence = Persistence.of(ExtractRightChild.of(field));
            for (double threshold : new double[] {0, 0.25, Double.POSITIVE_INFINITY}) {
                Gradient cancelled = persistence.cancel(threshold);
                Basins basins = Basins.of(field, threshold);
                assertDrains(basins, cancelled);
                assertDrains(Basins.of(cancelled), cancelled);
                for (int basin = 0; basin < basins.count(); basin++) {
                    assertThat(basins.persistence(basin)).isEqualTo(persistence.persistence(basins.minimum(basin)));
                }
            }
        }
    }

    private static void assertDrains(Basins basins, Gradient gradient) {
        Map<Integer, Integer> sizes = new HashMap<>();
        for (int start = 0; start < gradient.diagram().vertexCount(); start++) {
            int vertex = start;
            while (!gradient.isCritical(vertex)) {
                Level edges = gradient.diagram().level(1);
                int edge = gradient.partner(vertex);
                vertex = edges.vertex(edge, edges.vertex(edge, 0) == vertex ? 1 : 0);
            }
            assertThat(basins.minimum(basins.basinOf(start))).isEqualTo(vertex);
            sizes.merge(vertex, 1, Integer::sum);
        }
        assertThat(basins.count()).isEqualTo(sizes.size());
        for (int basin = 0; basin < basins.count(); basin++) {
            assertThat(basins.size(basin)).isEqualTo(sizes.get(basins.minimum(basin)));
            assertThat(basin == 0 || gradient.field().isBelow(basins.minimum(basin - 1), basins.minimum(basin)))
                    .isTrue();
        }
    }

    @Property(seed = "2", tries = 100)
    void peaksAreThePitsOfNegatedValuesUnderReversedIds(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        long[][] mirrored = Arrays.stream(sample.simplices())
                .map(simplex -> Arrays.stream(simplex).map(id -> ~id).toArray())
                .toArray(long[][]::new);
        ScalarField negated =
                Sample.of(mirrored, id -> -sample.values().get(~id)).field();
        Basins pits = Basins.of(negated, 0.25);
        Basins peaks = Basins.of(sample.field().reversed(), 0.25);
        int last = negated.diagram().vertexCount() - 1;
        for (int vertex = 0; vertex <= last; vertex++) {
            assertThat(peaks.minimum(peaks.basinOf(vertex)))
                    .isEqualTo(last - pits.minimum(pits.basinOf(last - vertex)));
        }
    }

    @Test
    void aMaximumOnTheBoundaryIsAPeakThoughNotACriticalCell() {
        ScalarField slope = Sample.of(Complexes.grid(3, 3), id -> id).field();
        assertThat(ExtractRightChild.of(slope).criticalCounts()).containsExactly(1, 0, 0);
        Basins peaks = Basins.of(slope.reversed(), 0);
        assertThat(peaks.count()).isOne();
        assertThat(peaks.minimum(0)).isEqualTo(8);
    }
}
