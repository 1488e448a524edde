package org.morsestreams.complex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.morsestreams.Complexes.digits;
import static org.morsestreams.PlainComplex.allCells;
import static org.morsestreams.PlainComplex.cell;
import static org.morsestreams.PlainComplex.cells;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.Sample;

class ScalarFieldTest {
    @Property(seed = "1", tries = 200)
    void leavesOutMissingStarsAndOrdersCellsAsThePaperDoes(@ForAll(supplier = Sample.Any.class) Sample sample) {
        ScalarField field = sample.field();
        HasseDiagram diagram = field.diagram();
        PlainComplex plain = sample.plain();
        CellOrder order = new CellOrder(field);
        int[] byComparing = IntStream.range(0, diagram.size())
                .boxed()
                .sorted(order::compare)
                .mapToInt(cell -> cell)
                .toArray();
        assertThat(cells(diagram, byComparing)).isEqualTo(plain.cells());
        assertThat(diagram.dimension()).isEqualTo(plain.dimension());
        for (int dimension = 0; dimension <= diagram.dimension(); dimension++) {
            Level level = diagram.level(dimension);
            int[] bySorting =
                    order.sorted(IntStream.range(level.first(), level.end()).toArray());
            assertThat(cells(diagram, bySorting)).isEqualTo(plain.cells(dimension));
        }
    }

    @Property(seed = "2", tries = 100)
    void lowerLinksMeetTheirDefinition(@ForAll(supplier = Sample.Any.class) Sample sample) {
        ScalarField field = sample.field();
        PlainComplex plain = sample.plain();
        for (int vertex = 0; vertex < field.diagram().vertexCount(); vertex++) {
            long id = field.diagram().vertexId(vertex);
            List<List<Long>> expected = plain.lowerLink(id).cells();
            LowerLink link = field.lowerLink(vertex);
            List<List<Long>> found = allCells(link.field().diagram());
            assertThat(found).hasSameSizeAs(expected);
            assertThat(Set.copyOf(found)).isEqualTo(Set.copyOf(expected));
            assertThat(link.isEmpty()).isEqualTo(expected.isEmpty());
            for (int cell = 0; cell < found.size(); cell++) {
                assertThat(cell(field.diagram(), link.join(cell))).isEqualTo(PlainComplex.join(found.get(cell), id));
                assertThat(link.field().value(cell)).isEqualTo(plain.value(found.get(cell)));
            }
        }
    }

    @Property(seed = "3", tries = 100)
    void reversingNegatesValuesAndTurnsTiesRoundToo(@ForAll(supplier = Sample.Any.class) Sample sample) {
        ScalarField field = sample.field();
        ScalarField reversed = field.reversed();
        for (int vertex = 0; vertex < field.diagram().vertexCount(); vertex++) {
            assertThat(reversed.value(vertex) + field.value(vertex)).isZero();
            for (int other = 0; other < field.diagram().vertexCount(); other++) {
                assertThat(reversed.isBelow(vertex, other)).isEqualTo(field.isBelow(other, vertex));
            }
        }
    }

    @Test
    void ranksManyVerticesWhoseValuesCrowdTogether() {
        Random random = new Random(4);
        double[] scales = {0, Double.MIN_VALUE, 1e-13, 1e-7, 1, 1e300};
        double[] values = new double[20_000];
        Arrays.setAll(values, i -> random.nextInt(3) - 1 + scales[random.nextInt(6)] * random.nextGaussian());
        CellOrder order = new CellOrder(ScalarField.of(HasseDiagram.of(Complexes.path(values.length - 1)), values));
        IntStream ranks = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(vertex -> values[vertex] + 0.0))
                .mapToInt(order::rank);
        assertThat(ranks.toArray()).isEqualTo(IntStream.range(0, values.length).toArray());
    }

    @Test
    void refusesInfiniteValuesAndAWrongCount() {
        HasseDiagram edge = HasseDiagram.of(digits("58"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ScalarField.of(edge, 0, Double.NEGATIVE_INFINITY))
                .withMessage("vertex 8 has an infinite value");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ScalarField.of(edge, 1, 2, 3))
                .withMessage("3 values for 2 vertices");
    }

    @Test
    void aSkeletonKeepsTheLowerCellsAndAtLeastTheVertices() {
        ScalarField field = Sample.of(digits("012"), id -> id).field();
        assertThat(allCells(field.skeleton(1).diagram())).isEqualTo(allCells(HasseDiagram.of(digits("01 02 12"))));
        assertThatIllegalArgumentException().isThrownBy(() -> field.skeleton(-1));
    }
}
