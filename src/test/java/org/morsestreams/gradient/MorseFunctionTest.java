package org.morsestreams.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.morsestreams.PlainComplex.allCells;
import static org.morsestreams.PlainComplex.number;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.PlainMatching;
import org.morsestreams.Sample;
import org.morsestreams.complex.ScalarField;

class MorseFunctionTest {
    @Property(seed = "1", tries = 100)
    void everyGradientIsInducedByAnIntegerFunction(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        ScalarField field = sample.field();
        for (Gradient gradient : List.of(ExtractRightChild.of(field), Extract.of(field, 0.6, WorkBudget.unlimited()))) {
            int[] function = MorseFunction.integerValued(gradient);
            assertInduces(Arrays.stream(function).asDoubleStream().toArray(), gradient, sample.plain());
        }
    }

    @Property(seed = "2", tries = 100)
    void distinctValuesExtendConsistently(@ForAll(supplier = Sample.Any.class) Sample shape, @ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Sample.of(shape.simplices(), id -> random.nextGaussian());
        ScalarField field = sample.field();
        PlainComplex plain = sample.plain();
        for (Gradient gradient :
                List.of(ExtractRightChild.of(field), ExtractRaw.asPrinted(field, WorkBudget.unlimited()))) {
            double[] function = MorseFunction.consistent(gradient, 1e-12);
            assertInduces(function, gradient, plain);
            for (List<Long> cell : plain.cells()) {
                assertThat(Math.abs(function[number(field.diagram(), cell)] - plain.value(cell)))
                        .isLessThanOrEqualTo(cell.size() == 1 ? 0 : 1e-12);
            }
        }
    }

    @Test
    void saysWhenDoublesAreTooCoarse() {
        Gradient loop = ExtractRightChild.of(
                Sample.of(Complexes.sphere(1), id -> 1e15 * id).field());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MorseFunction.consistent(loop, 1e-3))
                .withMessageContainingAll("[1, 2]", "too coarse");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MorseFunction.consistent(loop, 0))
                .withMessageContaining("epsilon");
    }

    /** The pairs of a face, of any dimension, and a coface that is no higher must be just the gradient's arrows. */
    private static void assertInduces(double[] function, Gradient gradient, PlainComplex plain) {
        List<List<Long>> cells = allCells(gradient.diagram());
        Map<List<Long>, List<Long>> exceptions = new HashMap<>();
        for (int coface = 0; coface < cells.size(); coface++) {
            for (int face = 0; face < coface; face++) {
                if (function[face] >= function[coface] && cells.get(coface).containsAll(cells.get(face))) {
                    assertThat(exceptions.put(cells.get(face), cells.get(coface)))
                            .isNull();
                }
            }
        }
        assertThat(exceptions.values()).doesNotHaveDuplicates();
        assertThat(exceptions).isEqualTo(PlainMatching.of(plain, gradient).arrows());
    }
}
