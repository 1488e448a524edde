package org.morsestreams.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.morsestreams.Complexes.digits;
import static org.morsestreams.PlainComplex.cell;
import static org.morsestreams.PlainComplex.cells;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.PlainMatching;
import org.morsestreams.Sample;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;

class GradientPathsTest {
    @Property(seed = "1", tries = 100)
    void countsAndTracesThePathsBetweenCriticalCells(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        Gradient gradient = ExtractRightChild.of(sample.field());
        HasseDiagram diagram = gradient.diagram();
        PlainMatching plain = PlainMatching.of(sample.plain(), gradient);
        GradientPaths paths = new GradientPaths(gradient);
        for (int dimension = 1; dimension <= diagram.dimension(); dimension++) {
            for (int upper : gradient.criticalCells(dimension)) {
                paths.from(upper);
                for (int lower : gradient.criticalCells(dimension - 1)) {
                    int count = plain.paths(cell(diagram, upper), cell(diagram, lower))
                            .min(BigInteger.TWO)
                            .intValue();
                    assertThat(paths.count(lower)).isEqualTo(PathCount.values()[count]);
                    int[] path = paths.trace(lower);
                    if (count == 0) {
                        assertThat(path).isEmpty();
                    } else {
                        assertThat(path).startsWith(upper).endsWith(lower).doesNotHaveDuplicates();
                        assertFollowsArrows(cells(diagram, path), plain);
                    }
                }
            }
        }
    }

    private static void assertFollowsArrows(List<List<Long>> path, PlainMatching matching) {
        for (int i = 1; i < path.size(); i++) {
            if (i % 2 == 1) {
                assertThat(PlainComplex.facets(path.get(i - 1))).contains(path.get(i));
            } else {
                assertThat(matching.arrows().get(path.get(i - 1))).isEqualTo(path.get(i));
            }
        }
    }

    @Test
    void tracesAndReversesAPathOfAMillionCells() {
        int edges = 500_001;
        HasseDiagram diagram = HasseDiagram.of(Complexes.path(edges));
        Matching matching = ExtractRightChild.of(ScalarField.of(diagram, id -> id == edges ? -1 : id))
                .toMatching();
        GradientPaths paths = new GradientPaths(matching, WorkBudget.unlimited());
        assertThat(paths.from(diagram.cell(edges - 2, edges - 1)).trace(0).length)
                .isEqualTo(1_000_000);
        paths.reverse(0);
        assertThat(matching.toGradient().criticalCounts()).containsExactly(1, 0);
    }

    @Test
    void refusesToStartAtARegularCellOrToReverseOneOfTwoPaths() {
        Gradient loop =
                ExtractRightChild.of(Sample.of(Complexes.sphere(1), id -> id).field());
        GradientPaths paths = new GradientPaths(loop);
        assertThatIllegalArgumentException().isThrownBy(() -> paths.from(1));
        assertThat(paths.from(loop.criticalCells(1)[0]).count(0)).isEqualTo(PathCount.MANY);
        assertThatIllegalArgumentException().isThrownBy(() -> paths.reverse(0));
    }

    @Property(seed = "2", tries = 300)
    void theGradientCheckAgreesWithPeelingOnRandomMatchings(
            @ForAll(supplier = Sample.Mixed.class) Sample sample, @ForAll long seed) {
        ScalarField field = sample.field();
        HasseDiagram diagram = field.diagram();
        Matching matching = new Matching(field);
        Random random = new Random(seed);
        for (int cell = diagram.vertexCount(); cell < diagram.size(); cell++) {
            Level level = diagram.levelOf(cell);
            if (random.nextBoolean()) {
                matching.pair(level.facet(cell, random.nextInt(level.dimension() + 1)), cell);
            }
        }
        assertThat(matching.isGradient())
                .isEqualTo(PlainMatching.of(sample.plain(), matching.toGradientUnchecked())
                        .isAcyclic());
    }

    @Test
    void arrowsRoundATriangleAreNoGradient() {
        ScalarField field = Sample.of(digits("012"), id -> id).field();
        HasseDiagram diagram = field.diagram();
        Matching matching = new Matching(field).pair(0, diagram.cell(0, 1)).pair(1, diagram.cell(1, 2));
        assertThat(matching.isGradient()).isTrue();
        assertThat(matching.pair(2, diagram.cell(0, 2)).isGradient()).isFalse();
        assertThatIllegalStateException().isThrownBy(matching::toGradient).withMessageContaining("closed path");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> matching.pair(0, diagram.cell(1, 2)))
                .withMessage("[0] is not a facet of [1, 2]");
    }
}
