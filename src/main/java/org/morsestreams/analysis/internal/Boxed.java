package org.morsestreams.analysis.internal;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** Arrays seen as the lists that Avro's classes want, without a copy or an object for each entry. */
public final class Boxed {
    private Boxed() {}

    public static List<Long> longs(long[] entries) {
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

    public static List<Long> counts(int[] entries) {
        return longs(Arrays.stream(entries).asLongStream().toArray());
    }

    public static List<Double> doubles(double[] entries) {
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
