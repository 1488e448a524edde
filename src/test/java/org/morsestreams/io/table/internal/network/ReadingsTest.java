package org.morsestreams.io.table.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingsTest {
    @Test
    void theCountingSortIsAStableSortByTimeAndName() {
        Random random = new Random(16);
        List<String> names = List.of("m", "b", "z", "10", "9");
        int[] sensors = random.ints(5000, 0, names.size()).toArray();
        long[] times = random.longs(5000, -20, 20).toArray();
        int[] expected = IntStream.range(0, 5000)
                .boxed()
                .sorted(Comparator.comparing((Integer i) -> times[i]).thenComparing(i -> names.get(sensors[i])))
                .mapToInt(i -> i)
                .toArray();
        assertThat(Readings.order(names, IntArrayList.from(sensors), LongArrayList.from(times)))
                .isEqualTo(expected);
    }
}
