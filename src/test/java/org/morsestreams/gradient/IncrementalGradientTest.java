package org.morsestreams.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;

class IncrementalGradientTest {
    private static double draw(Random random, int levels) {
        return random.nextInt(6) == 0 ? Double.NaN : (random.nextBoolean() ? 1.0 : -1.0) * random.nextInt(levels);
    }

    private static Map<List<Long>, List<Long>> arrows(HasseDiagram diagram, IntUnaryOperator partners) {
        Map<List<Long>, List<Long>> arrows = new HashMap<>();
        for (int cell = 0; cell < diagram.size(); cell++) {
            int partner = partners.applyAsInt(cell);
            if (partner != NONE && partners.applyAsInt(partner) != cell) {
                throw new AssertionError("cell " + cell + " is not its partner's partner");
            }
            if (partner > cell) {
                arrows.put(PlainComplex.cell(diagram, cell), PlainComplex.cell(diagram, partner));
            }
        }
        return arrows;
    }

    private static void assertIsGradientOf(double[] values, IncrementalGradient amended) {
        HasseDiagram diagram = amended.diagram();
        Gradient whole = ExtractRightChild.of(ScalarField.of(diagram, values));
        HasseDiagram live = whole.diagram();
        assertThat(arrows(diagram, amended::partner).equals(arrows(live, whole::partner)))
                .isTrue();
        assertThat(PlainComplex.cells(diagram, amended.criticalCells()))
                .isEqualTo(PlainComplex.cells(
                        live,
                        IntStream.range(0, live.size())
                                .filter(whole::isCritical)
                                .toArray()));
        assertThat(amended.cellCounts())
                .isEqualTo(IntStream.rangeClosed(0, diagram.dimension())
                        .map(dimension -> dimension > live.dimension()
                                ? 0
                                : live.level(dimension).size())
                        .toArray());
        assertThat(amended.toGradient().criticalCounts()).isEqualTo(whole.criticalCounts());
    }

    /** Amends any of the earlier results, and looks at them all only at the end. */
    private static void assertAmendmentsEqualWholeFrames(
            long[][] simplices, int rounds, int mostChanges, Random random) {
        HasseDiagram diagram = HasseDiagram.of(simplices);
        int levels = 1 + random.nextInt(30);
        double[] first = new double[diagram.vertexCount()];
        boolean startsWithGaps = random.nextBoolean();
        Arrays.setAll(first, vertex -> startsWithGaps ? draw(random, levels) : random.nextInt(levels));
        List<double[]> frames = new ArrayList<>(List.of(first));
        List<IncrementalGradient> gradients = new ArrayList<>(List.of(IncrementalGradient.of(diagram, first)));
        for (int round = 0; round < rounds; round++) {
            int base = random.nextInt(3) > 0 ? round : random.nextInt(round + 1);
            int[] vertices = random.ints(random.nextInt(mostChanges + 1), 0, first.length)
                    .toArray();
            double[] changes = new double[vertices.length];
            double[] values = frames.get(base).clone();
            Arrays.setAll(changes, i -> values[vertices[i]] = draw(random, levels));
            IncrementalGradient before = gradients.get(base);
            IncrementalGradient after = before.amend(vertices, changes);
            assertThat(after.changedSince(before))
                    .isEqualTo(IntStream.range(0, diagram.size())
                            .filter(cell -> before.partner(cell) != after.partner(cell)
                                    || hasData(diagram, cell, values) != hasData(diagram, cell, frames.get(base)))
                            .toArray());
            frames.add(values);
            gradients.add(after);
        }
        IntStream.rangeClosed(0, rounds).forEach(round -> assertIsGradientOf(frames.get(round), gradients.get(round)));
    }

    private static boolean hasData(HasseDiagram diagram, int cell, double[] values) {
        return Arrays.stream(diagram.vertexIds(cell)).noneMatch(id -> Double.isNaN(values[diagram.vertex(id)]));
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void inDimensionsOneToFourWithTiesAndGaps(@ForAll long seed) {
        Random random = new Random(seed);
        long[][] simplices =
                Complexes.random(random, 5 + random.nextInt(12), 1 + random.nextInt(30), 1 + random.nextInt(4));
        assertAmendmentsEqualWholeFrames(simplices, 10, 4, random);
    }

    @Test
    void acrossManyPagesAndPastThePointOfStartingAfresh() {
        assertAmendmentsEqualWholeFrames(Complexes.grid(50, 50), 10, 3_000, new Random(1));
        assertAmendmentsEqualWholeFrames(Complexes.grid(7, 7, 7), 10, 30, new Random(2));
    }

    @Test
    void raisingEachLowestNeighbourOfAHubInTurn() {
        HasseDiagram fan = HasseDiagram.of(Complexes.fan(2_000));
        double[] values = IntStream.range(0, fan.vertexCount())
                .mapToDouble(v -> v == 0 ? 1e6 : v)
                .toArray();
        IncrementalGradient before = IncrementalGradient.of(fan, values);
        int[] raised = IntStream.rangeClosed(1, 500).toArray();
        double[] changes = Arrays.stream(raised)
                .mapToDouble(vertex -> values[vertex] += 5_000)
                .toArray();
        assertIsGradientOf(values, before.amend(raised, changes));
    }

    @Test
    void badChangesAreNamed() {
        IncrementalGradient edge = IncrementalGradient.of(HasseDiagram.of(new long[] {7, 9}), 1, 2);
        assertThatThrownBy(() -> edge.amend(new int[] {2}, new double[] {0})).hasMessageContaining("number 2");
        assertThatThrownBy(() -> edge.amend(new int[] {1}, new double[0])).hasMessage("0 values for 1 vertices");
        assertThatThrownBy(() -> edge.amend(new int[] {1}, new double[] {Double.NEGATIVE_INFINITY}))
                .hasMessage("vertex 9 has an infinite value");
    }
}
