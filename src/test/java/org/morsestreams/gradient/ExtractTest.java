package org.morsestreams.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.Complexes.digits;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.PlainMatching;
import org.morsestreams.Sample;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.complex.ScalarField;

class ExtractTest {
    private static final double[] THRESHOLDS = {0, 0.25, Double.POSITIVE_INFINITY};

    @Property(seed = "1", tries = 100)
    void extractRawIsAsPrinted(@ForAll(supplier = Sample.Any.class) Sample sample) {
        PlainComplex plain = sample.plain();
        Gradient gradient = ExtractRaw.asPrinted(sample.field(), WorkBudget.unlimited());
        assertThat(PlainMatching.of(plain, gradient).arrows())
                .isEqualTo(PlainMatching.extractRaw(plain).arrows());
        assertThat(gradient.isWithinLowerStars()).isTrue();
    }

    @Property(seed = "2", tries = 100)
    void extractCancelIsAsPrinted(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        PlainComplex plain = sample.plain();
        Gradient gradient = ExtractRightChild.of(sample.field());
        for (double p : THRESHOLDS) {
            for (int dimension = 1; dimension <= plain.dimension(); dimension++) {
                PlainMatching expected = PlainMatching.of(plain, gradient);
                expected.extractCancel(p, dimension);
                Gradient found = ExtractCancel.of(gradient, p, dimension, WorkBudget.unlimited());
                assertThat(PlainMatching.of(plain, found).arrows()).isEqualTo(expected.arrows());
            }
        }
    }

    @Property(seed = "3", tries = 50)
    void extractIsAsPrintedAndMakesNoClosedPath(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        PlainComplex plain = sample.plain();
        for (double p : THRESHOLDS) {
            PlainMatching found = PlainMatching.of(plain, Extract.of(sample.field(), p, WorkBudget.unlimited()));
            assertThat(found.arrows()).isEqualTo(PlainMatching.extract(plain, p).arrows());
            assertThat(found.isAcyclic()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 6, 10})
    void theRecursionOnASimplexTakesOneLowerLinkForEachFace(int dimension) {
        Random random = new Random(dimension);
        ScalarField field = Sample.of(Complexes.simplex(dimension), id -> random.nextDouble())
                .field();
        assertThat(ExtractRaw.countLowerLinks(field)).isEqualTo((1L << (dimension + 1)) - 1);
    }

    @Test
    void theBudgetStopsTheRecursionAndThePathSearches() {
        ScalarField simplex = Sample.of(Complexes.simplex(12), id -> id).field();
        assertThatThrownBy(() -> ExtractRaw.asPrinted(simplex, new WorkBudget(100_000, Long.MAX_VALUE)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("100,000 steps");
        Gradient zigzag = ExtractRightChild.of(
                Sample.of(Complexes.path(1000), id -> id % 2).field());
        assertThatThrownBy(() -> ExtractCancel.of(zigzag, 2, 1, new WorkBudget(100, Long.MAX_VALUE)))
                .isInstanceOf(LimitExceededException.class);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-300, Double.NaN})
    void refusesANegativeOrNanThreshold(double p) {
        ScalarField field = Sample.of(digits("01"), id -> id).field();
        assertThatIllegalArgumentException().isThrownBy(() -> Extract.of(field, p, WorkBudget.unlimited()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ExtractCancel.of(ExtractRightChild.of(field), p, 1, WorkBudget.unlimited()));
    }
}
