package org.morsestreams.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.Complexes.digits;
import static org.morsestreams.PlainComplex.number;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.Complexes;
import org.morsestreams.PlainComplex;
import org.morsestreams.Sample;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;

class PersistenceTest {
    @Property(seed = "1", tries = 400)
    void pairsAreThoseOfTheWholeBoundaryMatrix(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        PlainComplex plain = sample.plain();
        Map<List<Long>, List<Long>> expected = plain.persistencePartners();
        Gradient gradient = ExtractRightChild.of(sample.field());
        HasseDiagram diagram = gradient.diagram();
        Persistence persistence = Persistence.of(gradient);
        int[] betti = new int[plain.dimension() + 1];
        for (List<Long> cell : plain.cells()) {
            int number = number(diagram, cell);
            List<Long> partner = expected.get(cell);
            if (partner == null) {
                betti[cell.size() - 1]++;
                assertThat(persistence.isEssential(number)).isTrue();
                assertThat(persistence.persistence(number)).isInfinite();
            } else if (gradient.isCritical(number)) {
                assertThat(persistence.partner(number)).isEqualTo(number(diagram, partner));
                assertThat(persistence.persistence(number))
                        .isEqualTo(Math.abs(plain.value(cell) - plain.value(partner)));
            } else {
                assertThat(gradient.partner(number)).isEqualTo(number(diagram, partner));
            }
        }
        assertThat(persistence.betti()).isEqualTo(betti);
    }

    @Test
    void pairsAreRightWhereAColumnSpansManyWords() {
        Random random = new Random(2);
        long[][] finned = Stream.concat(Arrays.stream(Complexes.grid(7, 7, 7)), Arrays.stream(Complexes.simplex(4)))
                .toArray(long[][]::new);
        Sample sample = Sample.of(finned, id -> random.nextDouble());
        assertThat(ExtractRightChild.of(sample.field()).criticalCounts()[2]).isGreaterThan(128);
        pairsAreThoseOfTheWholeBoundaryMatrix(sample);
    }

    @Test
    void theWorkingColumnFindsItsPivotThroughThreeTiers() {
        Random random = new Random(3);
        PivotColumn column = new PivotColumn(300_000);
        java.util.BitSet expected = new java.util.BitSet();
        for (int step = 0; step < 5000; step++) {
            int row = expected.isEmpty() || random.nextBoolean() ? random.nextInt(300_000) : expected.length() - 1;
            column.flip(row);
            expected.flip(row);
            assertThat(column.pivot()).isEqualTo(expected.length() - 1);
        }
    }

    @Test
    void knownSpacesHaveTheirHomology() {
        assertHomology(Complexes.sphere(0), 2);
        assertHomology(Complexes.sphere(1), 1, 1);
        assertHomology(Complexes.sphere(2), 1, 0, 1);
        assertHomology(Complexes.sphere(6), 1, 0, 0, 0, 0, 0, 1);
        assertHomology(Complexes.simplex(4), 1, 0, 0, 0, 0);
        assertHomology(Complexes.torus(9), 1, 2, 1);
        assertHomology(Complexes.kleinBottle(9), 1, 2, 1);
        assertHomology(Complexes.projectivePlane(), 1, 1, 1);
    }

    private static void assertHomology(long[][] simplices, int... betti) {
        Random random = new Random(4);
        ScalarField field = Sample.of(simplices, id -> random.nextDouble()).field();
        Persistence persistence = Persistence.of(ExtractRightChild.of(field));
        assertThat(persistence.betti()).isEqualTo(betti);
        assertThat(persistence.cancel(Double.POSITIVE_INFINITY).criticalCounts())
                .isEqualTo(betti);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 100, Double.POSITIVE_INFINITY})
    void theDunceHatKeepsAStuckPair(double threshold) {
        ScalarField field = Sample.of(Complexes.dunceHat(), id -> id).field();
        Persistence persistence = Persistence.of(ExtractRightChild.of(field));
        assertThat(persistence.betti()).containsExactly(1, 0, 0);
        assertThat(persistence.cancel(threshold).criticalCounts()).containsExactly(1, 1, 1);
    }

    @Test
    void aFieldWithNoDataHasNothingToPair() {
        ScalarField field = Sample.of(digits("012"), id -> Double.NaN).field();
        Persistence persistence = Persistence.of(ExtractRightChild.of(field));
        assertThat(persistence.betti()).isEmpty();
        assertThat(persistence.cancel(1).criticalCounts()).isEmpty();
        assertThat(Basins.of(field.reversed(), 1).count()).isZero();
    }

    @Test
    void aDifferenceThatOverflowsIsStillFinite() {
        ScalarField field = ScalarField.of(HasseDiagram.of(digits("02 12")), -1.7e308, -1.6e308, 1.7e308);
        assertThat(Persistence.of(ExtractRightChild.of(field)).persistence(1)).isEqualTo(Double.MAX_VALUE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.NaN})
    void refusesANegativeOrNanThreshold(double threshold) {
        ScalarField field = Sample.of(digits("01"), id -> id).field();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Persistence.of(ExtractRightChild.of(field)).cancel(threshold))
                .withMessageContaining("threshold");
        assertThatIllegalArgumentException().isThrownBy(() -> Basins.of(field, threshold));
    }

    @Test
    void refusesAGradientThatIsAlreadyCancelled() {
        Gradient gradient =
                ExtractRightChild.of(Sample.of(digits("02 12"), id -> id).field());
        Gradient cancelled = Persistence.of(gradient).cancel(1);
        assertThatIllegalArgumentException().isThrownBy(() -> Persistence.of(cancelled));
    }

    @Test
    void theBudgetStopsAReductionButASurfaceNeedsNone() {
        Random random = new Random(5);
        Gradient solid = ExtractRightChild.of(
                Sample.of(Complexes.grid(10, 10, 10), id -> random.nextDouble()).field());
        assertThatThrownBy(() -> Persistence.of(solid, new WorkBudget(100, Long.MAX_VALUE)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("100 steps");
        assertThatThrownBy(() -> Persistence.of(solid, new WorkBudget(Long.MAX_VALUE, 100)))
                .isInstanceOf(LimitExceededException.class)
                .hasMessageContaining("memory");
        Gradient surface = ExtractRightChild.of(
                Sample.of(Complexes.torus(30), id -> random.nextDouble()).field());
        assertThat(Persistence.of(surface, new WorkBudget(0, 0)).cancel(1).criticalCounts())
                .containsExactly(1, 2, 1);
    }
}
