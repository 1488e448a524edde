package org.morsestreams.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.PlainComplex.number;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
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
import org.morsestreams.gradient.ExtractRaw;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;

class CancellingTest {
    private static final double[] THRESHOLDS = {0, 0.25, Double.POSITIVE_INFINITY};

    @Property(seed = "1", tries = 200)
    void equalsCancellingOneByOneInTheStatedOrder(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        PlainComplex plain = sample.plain();
        Persistence persistence = Persistence.of(ExtractRightChild.of(sample.field()));
        for (double threshold : THRESHOLDS) {
            assertThat(PlainMatching.of(plain, persistence.cancel(threshold)).arrows())
                    .isEqualTo(oneByOne(plain, threshold).arrows());
        }
    }

    /** The order rarely shows in the result. In the first grid persistence decides it, in the second the distance. */
    @Test
    void followsTheOrderWhereAnotherWouldEndDifferently() {
        equalsCancellingOneByOneInTheStatedOrder(noisyCube(23, 1000));
        equalsCancellingOneByOneInTheStatedOrder(noisyCube(366, 3));
    }

    private static Sample noisyCube(long seed, int levels) {
        Random random = new Random(seed);
        return Sample.of(Complexes.grid(5, 5, 5), id -> random.nextInt(levels));
    }

    private static PlainMatching oneByOne(PlainComplex plain, double threshold) {
        PlainMatching matching = PlainMatching.rightChild(plain);
        Map<List<Long>, List<Long>> partners = plain.persistencePartners();
        List<List<Long>> critical =
                plain.cells().stream().filter(matching::isCritical).toList();
        List<Pair> pairs = new ArrayList<>();
        for (List<Long> death : critical) {
            List<Long> birth = partners.get(death);
            if (birth != null && birth.size() < death.size()) {
                long between = critical.subList(critical.indexOf(birth), critical.indexOf(death)).stream()
                        .filter(cell -> cell.size() == birth.size() || cell.size() == death.size())
                        .count();
                pairs.add(new Pair(birth, death, plain.value(death) - plain.value(birth), between));
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::persistence).thenComparingLong(Pair::distance));
        for (Pair pair : pairs) {
            if (pair.persistence() <= threshold
                    && matching.paths(pair.death(), pair.birth()).equals(BigInteger.ONE)) {
                matching.reverse(pair.death(), pair.birth());
            }
        }
        return matching;
    }

    private record Pair(List<Long> birth, List<Long> death, double persistence, long distance) {}

    @Property(seed = "2", tries = 150)
    void keepsWhatLastsAndLeavesNoWeakMinimum(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        assertGuarantees(sample, ExtractRightChild.of(sample.field()), false);
    }

    @Property(seed = "3", tries = 200)
    void leavesNoWeakCellOnASurface(@ForAll(supplier = Sample.Surfaces.class) Sample sample) {
        assertGuarantees(sample, ExtractRightChild.of(sample.field()), true);
        assertGuarantees(sample, ExtractRaw.asPrinted(sample.field(), WorkBudget.unlimited()), true);
    }

    @Property(seed = "4", tries = 100)
    void worksOnTheGradientOfExtractRawToo(@ForAll(supplier = Sample.Mixed.class) Sample sample) {
        assertGuarantees(sample, ExtractRaw.asPrinted(sample.field(), WorkBudget.unlimited()), false);
    }

    private static void assertGuarantees(Sample sample, Gradient gradient, boolean surface) {
        PlainComplex plain = sample.plain();
        Map<List<Long>, List<Long>> partners = plain.persistencePartners();
        Persistence persistence = Persistence.of(gradient);
        for (double threshold : THRESHOLDS) {
            Gradient cancelled = persistence.cancel(threshold);
            assertThat(PlainMatching.of(plain, cancelled).isAcyclic()).isTrue();
            List<Lasting> expected = new ArrayList<>();
            List<Lasting> found = new ArrayList<>();
            for (List<Long> cell : plain.cells()) {
                double strength = partners.containsKey(cell)
                        ? Math.abs(plain.value(cell) - plain.value(partners.get(cell)))
                        : Double.POSITIVE_INFINITY;
                if (strength > threshold || !partners.containsKey(cell)) {
                    expected.add(new Lasting(cell.size() - 1, plain.value(cell), strength));
                }
                int number = number(gradient.diagram(), cell);
                if (!cancelled.isCritical(number)) {
                    continue;
                }
                if (persistence.isEssential(number) || persistence.persistence(number) > threshold) {
                    found.add(new Lasting(cell.size() - 1, plain.value(cell), persistence.persistence(number)));
                } else {
                    assertThat(surface || cell.size() == 1)
                            .as("%s is left", cell)
                            .isFalse();
                    assertThat(cancelled.isCritical(persistence.partner(number)))
                            .isTrue();
                }
            }
            assertThat(found).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    private record Lasting(int dimension, double value, double persistence) {}
}
