package org.morsestreams.analysis;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** Arrays seen as the lists that Avro's classes want, without a copy or an object for each entry. */
final class Boxed {
    private Boxed() {}

    static List<Long> longs(long[] entries) {
        return new AbstractList<>() {
            @Override
            public Long get(int index) {
                return entries[index];
            }

            @Override
            public int size() {
                return entries.length;
            }
        };
    }

    static List<Long> counts(int[] entries) {
        return longs(Arrays.stream(entries).asLongStream().toArray());
    }

    static List<Double> doubles(double[] entries) {
        return new AbstractList<>() {
            @Override
            public Double get(int index) {
                return entries[index];
            }

            @Override
            public int size() {
                return entries.length;
            }
        };
    }
}
