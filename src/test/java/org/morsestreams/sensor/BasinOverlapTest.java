package org.morsestreams.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BasinOverlapTest {
    @Test
    void theTableOfFewBasinsMatchesAsTheHashOfManyDoes() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            BasinOverlap few = new BasinOverlap(9, 7);
            BasinOverlap many = new BasinOverlap(1000, 1000);
            for (int vertex = random.nextInt(200); vertex > 0; vertex--) {
                int earlier = random.nextInt(9);
                int later = random.nextInt(7);
                few.addSharedVertex(earlier, later);
                many.addSharedVertex(earlier, later);
            }
            assertThat(few.match()).isEqualTo(Arrays.copyOf(many.match(), 7));
        }
    }
}
