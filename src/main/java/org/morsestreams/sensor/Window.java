package org.morsestreams.sensor;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** The readings of one window, by sensor name. What it holds does not depend on the order they came in. */
public final class Window {
    private final Map<String, Series> bySensor = new HashMap<>();

    private long bytes = 128;

    /** A window with no readings. */
    public Window() {}

    /** Adds a reading, unless the sensor already has one at that time. Returns whether it did. */
    public boolean add(String sensor, long time, double value) {
        Series series = bySensor.get(sensor);
        if (series == null) {
            series = new Series();
            bySensor.put(sensor, series);
            bytes += 160L + sensor.length();
        }
        int place = series.search(time);
        if (place >= 0) {
            return false;
        }
        series.insert(~place, time, value + 0.0);

        bytes += 24;
        return true;
    }

    /** A sensor's reading at a time, or NaN. */
    double valueAt(String sensor, long time) {
        Series series = bySensor.get(sensor);
        int place = series == null ? -1 : series.search(time);
        return series == null || place < 0 ? Double.NaN : series.values[place];
    }

    Map<String, Series> series() {
        return Collections.unmodifiableMap(bySensor);
    }

    /** About how much heap the window keeps. */
    public long bytes() {
        return bytes;
    }

    /** One sensor's readings in the order of their times. */
    static final class Series {
        private long[] times = new long[1];
        private double[] values = new double[1];
        private int size;

        private int search(long time) {
            return Arrays.binarySearch(times, 0, size, time);
        }

        private void insert(int place, long time, double value) {
            if (size == times.length) {
                times = Arrays.copyOf(times, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
            }
            System.arraycopy(times, place, times, place + 1, size - place);
            System.arraycopy(values, place, values, place + 1, size - place);
            times[place] = time;
            values[place] = value;
            size++;
        }

        long lastTime() {
            return times[size - 1];
        }

        double aggregate(WindowRule.Aggregation aggregation) {
            return switch (aggregation) {
                case LAST -> values[size - 1];
                case MIN -> Arrays.stream(values, 0, size).min().orElseThrow();
                case MAX -> Arrays.stream(values, 0, size).max().orElseThrow();
                case MEAN -> mean();
            };
        }

        private double mean() {
            double sum = 0;
            double sumOfShares = 0;
            for (int i = 0; i < size; i++) {
                sum += values[i];
                sumOfShares += values[i] / size;
            }
            // Rounding must not lift the mean of equal readings above them, nor overflow make it infinite.
            double mean = Double.isFinite(sum) ? sum / size : sumOfShares;
            return Math.max(
                    aggregate(WindowRule.Aggregation.MIN), Math.min(aggregate(WindowRule.Aggregation.MAX), mean));
        }
    }
}
