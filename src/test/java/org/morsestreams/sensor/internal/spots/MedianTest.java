package org.morsestreams.sensor.internal.spots;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MedianTest {
    @Test
    void itIsTheMiddleOfTheSortedValuesWithTiesAndGaps() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int distinct = 1 + random.nextInt(round % 2 == 0 ? 4 : 100_000);
            double missing = random.nextDouble();
            double[] values = new double[1 + random.nextInt(round % 5 == 0 ? 9_000 : 20)];
            Arrays.setAll(values, i -> random.nextDouble() < missing ? Double.NaN : random.nextInt(distinct));
            double[] live =
                    Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
            Double expected = live.length == 0 ? Double.NaN : (live[live.length / 2] + live[(live.length - 1) / 2]) / 2;
            assertThat((Double) Median.of(values)).isEqualTo(expected);
        }
    }

    @Test
    void aSampleThatMisleadsChangesNothing() {
        double[] values = new double[9_001];
        Arrays.stream(Sampling.spread(values.length, 1024)).forEach(place -> values[place] = 7);
        assertThat(Median.of(values)).isZero();
    }
}
