package org.morsestreams.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.morsestreams.Complexes.digits;
import static org.morsestreams.PlainComplex.cells;
import static org.morsestreams.PlainComplex.number;
import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.PlainMatching;
import org.morsestreams.Sample;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;

class ExtractRightChildTest {
    @Property(seed = "1", tries = 200)
    void theDecorationMeetsItsDefinition(@ForAll(supplier = Sample.Any.class) Sample sample) {
        ScalarField field = sample.field();
        HasseDiagram diagram = field.diagram();
        PlainComplex plain = sample.plain();
        Decoration decoration = Decoration.decorate(field);
        for (List<Long> cell : plain.cells()) {
            int number = number(diagram, cell);
            List<Long> child = plain.rightChild(cell);
            List<Long> parent = plain.leftParent(cell);
            assertThat(decoration.highestValue(number)).isEqualTo(plain.value(cell));
            assertThat(decoration.rightChild(number)).isEqualTo(child == null ? NONE : number(diagram, child));
            assertThat(decoration.leftParent(number)).isEqualTo(parent == null ? NONE : number(diagram, parent));
            assertThat(decoration.isLeftRightParent(number))
                    .isEqualTo(child != null && plain.leftParent(child).equals(cell));
        }
    }

    @Property(seed = "2", tries = 300)
    void headsAreTheLeftRightParentsOnAnyNumberOfThreads(@ForAll(supplier = Sample.Any.class) Sample sample) {
        ScalarField field = sample.field();
        PlainComplex plain = sample.plain();
        PlainMatching expected = PlainMatching.rightChild(plain);
        Gradient alone = ExtractRightChild.of(field, 1);
        assertThat(PlainMatching.of(plain, alone).arrows()).isEqualTo(expected.arrows());
        for (int threads : new int[] {2, 3, 7, 64, Integer.MAX_VALUE}) {
            assertSame(ExtractRightChild.of(field, threads), alone);
        }
    }

    @Property(seed = "3", tries = 200)
    void partitionsTheComplexWithNoClosedPathAndKeepsTheEulerCharacteristic(
            @ForAll(supplier = Sample.Mixed.class) Sample sample) {
        PlainComplex plain = sample.plain();
        Gradient gradient = ExtractRightChild.of(sample.field());
        PlainMatching matching = PlainMatching.of(plain, gradient);
        List<List<Long>> seen = new ArrayList<>(matching.arrows().keySet());
        seen.addAll(matching.arrows().values());
        int euler = 0;
        for (int dimension = 0; dimension <= plain.dimension(); dimension++) {
            seen.addAll(cells(gradient.diagram(), gradient.criticalCells(dimension)));
            euler += (dimension % 2 == 0 ? 1 : -1) * gradient.criticalCounts()[dimension];
        }
        seen.sort(plain::compare);
        assertThat(seen).isEqualTo(plain.cells());
        assertThat(matching.arrows().values()).allMatch(head -> gradient.isHead(number(gradient.diagram(), head)));
        assertThat(matching.isAcyclic()).isTrue();
        assertThat(euler)
                .isEqualTo(plain.cells().stream()
                        .mapToInt(cell -> cell.size() % 2 == 1 ? 1 : -1)
                        .sum());
    }

    @Property(seed = "4", tries = 300)
    void equalsExtractRawWithoutInnerCancelling(@ForAll(supplier = Sample.Any.class) Sample sample) {
        ScalarField field = sample.field();
        assertSame(ExtractRaw.withoutCancelling(field, WorkBudget.unlimited()), ExtractRightChild.of(field));
    }

    @Test
    void threadsThatReallyOverlapAgree() {
        Random random = new Random(5);
        ScalarField field = ScalarField.of(HasseDiagram.of(Complexes.grid(30, 30, 30)), id -> random.nextInt(20));
        Gradient alone = ExtractRightChild.of(field, 1);
        assertSame(ExtractRightChild.of(field), alone);
        assertSame(ExtractRightChild.of(field, 5), alone);
    }

    @Test
    void refusesNoThreads() {
        ScalarField field = Sample.of(digits("01"), id -> id).field();
        assertThatIllegalArgumentException().isThrownBy(() -> ExtractRightChild.of(field, 0));
    }

    private static void assertSame(Gradient found, Gradient expected) {
        assertThat(partners(found)).isEqualTo(partners(expected));
        for (int dimension = 0; dimension <= expected.diagram().dimension(); dimension++) {
            assertThat(found.criticalCells(dimension)).isEqualTo(expected.criticalCells(dimension));
        }
    }

    private static int[] partners(Gradient gradient) {
        return IntStream.range(0, gradient.diagram().size())
                .map(gradient::partner)
                .toArray();
    }
}
