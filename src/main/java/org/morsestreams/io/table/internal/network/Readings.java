package org.morsestreams.io.table.internal.network;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Readings by time, and at one time by sensor name. A reading's sensor is its place among the names. */
@SuppressWarnings("ArrayRecordComponent")
public record Readings(List<String> names, int[] sensors, long[] times, double[] values) {
    public int size() {
        return times.length;
    }

    /** The order that sorts readings, and keeps those of one sensor and time as they came. */
    static int[] order(List<String> names, IntArrayList sensors, LongArrayList times) {
        int[] byName =
                IndirectSort.mergesort(0, names.size(), (a, b) -> names.get(a).compareTo(names.get(b)));
        int[] rank = new int[byName.length];
        for (int i = 0; i < byName.length; i++) {
            rank[byName[i]] = i;
        }
        int[] keys = new int[sensors.size()];
        Arrays.setAll(keys, reading -> rank[sensors.get(reading)]);
        int[] bySensor = countingSort(IntStream.range(0, keys.length).toArray(), keys, names.size());
        long[] distinct = distinct(times);
        for (int reading = 0; reading < keys.length; reading++) {
            boolean same = reading > 0 && times.get(reading) == times.get(reading - 1);
            keys[reading] = same ? keys[reading - 1] : Arrays.binarySearch(distinct, times.get(reading));
        }
        return countingSort(bySensor, keys, distinct.length);
    }

    private static long[] distinct(LongArrayList times) {
        long[] changes = IntStream.range(0, times.size())
                .filter(i -> i == 0 || times.get(i) != times.get(i - 1))
                .mapToLong(times::get)
                .toArray();
        Arrays.sort(changes);
        return IntStream.range(0, changes.length)
                .filter(i -> i == 0 || changes[i] != changes[i - 1])
                .mapToLong(i -> changes[i])
                .toArray();
    }

    private static int[] countingSort(int[] order, int[] keys, int keyCount) {
        int[] starts = new int[keyCount + 1];
        for (int key : keys) {
            starts[key + 1]++;
        }
        for (int key = 0; key < keyCount; key++) {
            starts[key + 1] += starts[key];
        }
        int[] sorted = new int[order.length];
        for (int reading : order) {
            sorted[starts[keys[reading]]++] = reading;
        }
        return sorted;
    }

    /** Whether a reading has the sensor and the time of the one before it, but another value. */
    boolean contradictsPrevious(int reading) {
        return reading > 0
                && sensors[reading] == sensors[reading - 1]
                && times[reading] == times[reading - 1]
                && values[reading] != values[reading - 1];
    }
}
