package org.morsestreams.complex.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyOrderTest {
    /** Keys in clusters, so that their leading bits tie, and in half of the rounds with one repeat. */
    @Test
    void itAgreesWithAStableSortAndASet() {
        Random random = new Random(1);
        for (int round = 0; round < 80; round++) {
            long[] clusters = random.longs(1 + random.nextInt(30)).toArray();
            long[] keys = new long[2 + random.nextInt(3000)];
            Arrays.setAll(keys, i -> clusters[random.nextInt(clusters.length)] + (random.nextLong() >> 24));
            if (round % 2 == 0) {
                keys[random.nextInt(keys.length)] = keys[random.nextInt(keys.length)];
            }
            assertThat(KeyOrder.ascending(keys))
                    .isEqualTo(IntStream.range(0, keys.length)
                            .boxed()
                            .sorted(Comparator.comparingLong(place -> keys[place]))
                            .mapToInt(place -> place)
                            .toArray());
            assertThat(KeyOrder.allDiffer(keys))
                    .isEqualTo(Arrays.stream(keys).distinct().count() == keys.length);
        }
    }
}
