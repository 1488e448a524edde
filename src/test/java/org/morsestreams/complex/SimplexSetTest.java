package org.morsestreams.complex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimplexSetTest {
    private static List<Long> boxed(long[] simplex) {
        return Arrays.stream(simplex).boxed().toList();
    }

    @Test
    void behavesAsAnOrderedSetWhileItGrows() {
        Random random = new Random(1);
        SimplexSet set = new SimplexSet();
        Set<List<Long>> expected = new LinkedHashSet<>();
        for (int i = 0; i < 30_000; i++) {
            long[] simplex = random.longs(1 + random.nextInt(4), -16, 16)
                    .map(id -> id << 59)
                    .distinct()
                    .sorted()
                    .toArray();
            assertThat(set.contains(simplex)).isEqualTo(expected.contains(boxed(simplex)));
            assertThat(set.add(simplex)).isEqualTo(expected.add(boxed(simplex)));
        }
        assertThat(IntStream.range(0, set.size())
                        .mapToObj(i -> boxed(set.asList().get(i)))
                        .toList())
                .isEqualTo(List.copyOf(expected));
    }

    @Test
    void aBatchReportsItsNewSimplicesInOrderWithRepeatsInsideItAndAcrossBatches() {
        Random random = new Random(2);
        SimplexSet set = new SimplexSet();
        Set<List<Long>> expected = new LinkedHashSet<>();
        List<List<Long>> reported = new ArrayList<>();
        for (int size : new int[] {0, 1, 63, 64, 65, 128, 5_000}) {
            long[][] batch = new long[size][];
            Arrays.setAll(batch, i -> random.longs(3, 0, 24).distinct().sorted().toArray());
            Arrays.stream(batch).forEach(simplex -> expected.add(boxed(simplex)));
            set.addAll(batch, simplex -> reported.add(boxed(simplex)));
            assertThat(reported).isEqualTo(List.copyOf(expected));
            assertThat(set.size()).isEqualTo(expected.size());
        }
    }

    @Test
    void aRefusedSimplexLeavesNoTrace() {
        SimplexSet set = new SimplexSet();
        for (long[] bad : new long[][] {{}, {2, 1}, {1, 1}}) {
            assertThatIllegalArgumentException().isThrownBy(() -> set.add(bad));
        }
        assertThat(set.size()).isZero();
    }

    @Test
    void aListLosesItsRepeatsInAnyVertexOrderButNotItsFaces() {
        assertThat(new SimplexList()
                        .add(1, 2, 3)
                        .add(3, 1, 2)
                        .add(1, 2)
                        .distinct()
                        .size())
                .isEqualTo(2);
    }
}
