package org.morsestreams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.morsestreams.Complexes.digits;
import static org.morsestreams.PlainComplex.cell;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.Extract;
import org.morsestreams.gradient.ExtractRaw;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.GradientPaths;
import org.morsestreams.gradient.Matching;
import org.morsestreams.gradient.MorseFunction;
import org.morsestreams.gradient.PathCount;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.Persistence;

/** The examples behind the four corrections in docs/paper.md. */
class PaperCorrectionsTest {
    private final WorkBudget budget = WorkBudget.unlimited();

    @Test
    void extractRawAsPrintedIsNotTheRightChildMatching() {
        ScalarField field = valuedById(digits("023 123"));
        assertThat(critical(ExtractRightChild.of(field))).isEqualTo("[0] [1] [1, 2] [1, 3] [1, 2, 3]");
        assertThat(critical(ExtractRaw.withoutCancelling(field, budget))).isEqualTo("[0] [1] [1, 2] [1, 3] [1, 2, 3]");
        assertThat(critical(ExtractRaw.asPrinted(field, budget))).isEqualTo("[0] [1] [1, 2]");
    }

    @Test
    void extractCancelRemovesTheDeepestMinimumWherePersistenceKeepsIt() {
        ScalarField field = valuedById(digits("02 12"));
        assertThat(critical(Extract.of(field, 3, budget))).isEqualTo("[1]");
        assertThat(critical(Persistence.of(ExtractRightChild.of(field)).cancel(3)))
                .isEqualTo("[0]");
    }

    @Test
    void extractIsStrictAtTheThresholdAndPersistenceIsNot() {
        ScalarField field = valuedById(digits("02 12"));
        assertThat(critical(Extract.of(field, 1, budget))).isEqualTo("[0] [1] [1, 2]");
        assertThat(critical(Persistence.of(ExtractRightChild.of(field)).cancel(1)))
                .isEqualTo("[0]");
    }

    @Test
    void aSingleStepIsAPath() {
        Gradient gradient = ExtractRightChild.of(valuedById(digits("02 12")));
        int edge = gradient.diagram().cell(1, 2);
        GradientPaths paths = new GradientPaths(gradient).from(edge);
        assertThat(paths.count(1)).isEqualTo(PathCount.ONE);
        assertThat(paths.trace(1)).containsExactly(edge, 1);
    }

    @Test
    void exponentiallyManyPathsAreCountedInLinearWork() {
        // The flow from edge (i, i+1) forks and meets again at edge (i+2, i+3).
        int forks = 100;
        List<long[]> heads = new ArrayList<>();
        for (long i = 0; i < 2 * forks; i += 2) {
            heads.addAll(List.of(
                    new long[] {i, i + 1, i + 2}, new long[] {i, i + 2, i + 3}, new long[] {i + 1, i + 2, i + 3}));
        }
        long[] source = {-1, 0, 1};
        Sample sample =
                Sample.of(Stream.concat(heads.stream(), Stream.of(source)).toArray(long[][]::new), id -> id);
        ScalarField field = sample.field();
        HasseDiagram diagram = field.diagram();
        Matching matching = new Matching(field);
        heads.forEach(head -> matching.pair(diagram.cell(head[0], head[1]), diagram.cell(head)));
        int upper = diagram.cell(source);
        int lower = diagram.cell(2 * forks, 2 * forks + 1);

        PlainMatching plain = PlainMatching.of(sample.plain(), matching.toGradient());
        assertThat(plain.paths(cell(diagram, upper), cell(diagram, lower))).isEqualTo(BigInteger.TWO.pow(forks));
        GradientPaths paths = new GradientPaths(matching, new WorkBudget(3L * diagram.size(), 0));
        assertThat(paths.from(upper).count(lower)).isEqualTo(PathCount.MANY);
    }

    @Test
    void aConsistentFunctionDoesNotUnderflowOnThousandsOfCells() {
        ScalarField field = valuedById(Complexes.torus(30));
        Gradient gradient = ExtractRightChild.of(field);
        double[] function = MorseFunction.consistent(gradient, 1e-9);
        for (int cell = field.diagram().vertexCount(); cell < function.length; cell++) {
            Level level = field.diagram().levelOf(cell);
            for (int position = 0; position <= level.dimension(); position++) {
                int facet = level.facet(cell, position);
                assertThat(function[facet] >= function[cell]).isEqualTo(gradient.partner(facet) == cell);
            }
        }
    }

    @Test
    void aTieOrACancellationLeavesOnlyTheIntegerFunction() {
        Gradient tied = ExtractRightChild.of(Sample.of(digits("01"), id -> 5).field());
        Gradient cancelled = Extract.of(valuedById(digits("02 12")), 3, budget);
        for (Gradient gradient : List.of(tied, cancelled)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> MorseFunction.consistent(gradient, 1e-9))
                    .withMessageContaining("a tie or a cancellation");
        }
        assertThat(MorseFunction.integerValued(tied)).containsExactly(0, 1, 1);
        assertThat(MorseFunction.integerValued(cancelled)).containsExactly(2, 0, 1, 2, 1);
    }

    private static ScalarField valuedById(long[][] simplices) {
        return ScalarField.of(HasseDiagram.of(simplices), id -> id);
    }

    private static String critical(Gradient gradient) {
        return String.join(
                " ",
                IntStream.range(0, gradient.diagram().size())
                        .filter(gradient::isCritical)
                        .mapToObj(cell -> Arrays.toString(gradient.diagram().vertexIds(cell)))
                        .toList());
    }
}
