package org.morsestreams.sensor;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The readings of one window, by sensor name. What it holds does not depend on the order they came in. */
public final class Window {
    private static final int BYTES_PER_SENSOR = 112;
    private static final int BYTES_PER_SERIES = 96;
    private static final int BYTES_PER_FURTHER_READING = 24;

    private final NameIndex sensors = new NameIndex();

    /** The reading that came first from each sensor. In a large network that is mostly the only one. */
    private long[] firstTimes = new long[4];

    private double[] firstValues = new double[4];

    /** All readings of each sensor that has several. */
    private @Nullable Series[] series = new Series[4];

    private long bytes = 256;

    /** A window with no readings. */
    public Window() {}

    /** Adds a reading, unless the sensor already has one at that time. Returns whether it did. */
    public boolean add(String sensor, long time, double value) {
        int known = sensors.size();
        int number = sensors.add(sensor);
        if (number < known) {
            return addFurther(number, time, value + 0.0);
        }
        if (number == firstTimes.length) {
            firstTimes = Arrays.copyOf(firstTimes, 2 * number);
            firstValues = Arrays.copyOf(firstValues, 2 * number);
            series = Arrays.copyOf(series, 2 * number);
        }
        firstTimes[number] = time;
        firstValues[number] = value + 0.0;
        bytes += BYTES_PER_SENSOR + sensor.length();
        return true;
    }

    private boolean addFurther(int sensor, long time, double value) {
        Series all = series[sensor];
        if (all == null) {
            if (time == firstTimes[sensor]) {
                return false;
            }
            all = new Series();
            all.insert(0, firstTimes[sensor], firstValues[sensor]);
            series[sensor] = all;
            bytes += BYTES_PER_SERIES;
        }
        int place = all.search(time);
        if (place >= 0) {
            return false;
        }
        all.insert(~place, time, value);
        bytes += BYTES_PER_FURTHER_READING;
        return true;
    }

    /** A sensor's reading at a time, or NaN. */
    double valueAt(String sensor, long time) {
        int number = sensors.numberOf(sensor);
        if (number == NameIndex.NONE) {
            return Double.NaN;
        }
        Series all = series[number];
        if (all == null) {
            return time == firstTimes[number] ? firstValues[number] : Double.NaN;
        }
        int place = all.search(time);
        return place < 0 ? Double.NaN : all.values[place];
    }

    /** The sensors that have a reading. The two methods below go by these numbers. */
    NameIndex sensors() {
        return sensors;
    }

    long lastTime(int sensor) {
        Series all = series[sensor];
        return all == null ? firstTimes[sensor] : all.lastTime();
    }

    double aggregate(int sensor, WindowRule.Aggregation aggregation) {
        Series all = series[sensor];
        return all == null ? firstValues[sensor] : all.aggregate(aggregation);
    }

    /** About how much heap the window keeps. */
    public long bytes() {
        return bytes;
    }

    /** One sensor's readings in the order of their times. */
    private static final class Series {
        private long[] times = new long[2];
        private double[] values = new double[2];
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
