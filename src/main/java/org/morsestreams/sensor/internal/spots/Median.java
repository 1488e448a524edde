package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;

/** The exact median, in linear time on any but contrived input. */
final class Median {
    private static final int SAMPLE = 1024;

    /** Four standard deviations of the median's rank in the sample. */
    private static final int MARGIN = 64;

    private Median() {}

    /** Of the values that are not NaN; NaN if there is none. */
    static double of(double[] values) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        if (values.length > 4 * SAMPLE) {
            // A sample brackets the median, so that only an eighth of the values is left to select from.
            double[] sample = Arrays.stream(Sampling.spread(values.length, SAMPLE))
                    .mapToDouble(place -> values[place])
                    .filter(value -> !Double.isNaN(value))
                    .sorted()
                    .toArray();
            if (sample.length > 2 * MARGIN) {
                low = sample[sample.length / 2 - MARGIN];
                high = sample[sample.length / 2 + MARGIN];
            }
        }
        double median = between(values, low, high);
        return Double.isNaN(median) ? between(values, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY) : median;
    }

    /** NaN unless the median lies within the bounds. */
    private static double between(double[] values, double low, double high) {
        double[] inside = new double[values.length];
        int count = 0;
        int below = 0;
        int above = 0;
        for (double value : values) {
            int isBelow = value < low ? 1 : 0;
            int isAbove = value > high ? 1 : 0;
            inside[count] = value;
            count += Double.isNaN(value) ? 0 : 1 - isBelow - isAbove;
            below += isBelow;
            above += isAbove;
        }
        int total = below + count + above;
        int lower = (total - 1) / 2 - below;
        int upper = total / 2 - below;
        if (lower < 0 || upper >= count) {
            return Double.NaN;
        }
        double second = select(inside, count, upper);
        double first =
                lower == upper ? second : Arrays.stream(inside, 0, upper).max().orElseThrow();
        return first == second ? first : first / 2 + second / 2;
    }

    /** Hoare's selection, which leaves the smaller values in front. It sorts if the pivots keep failing. */
    private static double select(double[] values, int count, int rank) {
        int from = 0;
        int to = count - 1;
        for (int rounds = 0; from < to && rounds < Long.SIZE; rounds++) {
            double pivot = values[(from + to) >>> 1];
            int left = from;
            int right = to;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double held = values[left];
                    values[left++] = values[right];
                    values[right--] = held;
                }
            }
            from = right < rank ? left : from;
            to = rank < left ? right : to;
        }
        if (from < to) {
            Arrays.sort(values, from, to + 1);
        }
        return values[rank];
    }
}
