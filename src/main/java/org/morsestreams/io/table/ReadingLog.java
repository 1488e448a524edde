package org.morsestreams.io.table;

import java.util.List;

/** Readings by time, and at one time by sensor name, in 20 bytes each. Values are finite: gaps are left out. */
public final class ReadingLog {
    private final List<String> names;
    private final int[] sensors;
    private final long[] times;
    private final double[] values;

    ReadingLog(List<String> names, int[] sensors, long[] times, double[] values) {
        this.names = names;
        this.sensors = sensors;
        this.times = times;
        this.values = values;
    }

    /** The number of readings. */
    public int size() {
        return times.length;
    }

    /** The name of a reading's sensor, which need not have a site. */
    public String sensor(int reading) {
        return names.get(sensors[reading]);
    }

    /** A reading's time in milliseconds since 1970. */
    public long time(int reading) {
        return times[reading];
    }

    /** A reading's value. */
    public double value(int reading) {
        return values[reading];
    }
}
