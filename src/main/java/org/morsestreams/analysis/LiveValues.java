package org.morsestreams.analysis;

import java.util.BitSet;

/**
 * A frame without its silent sensors.
 *
 * @param sensors those whose value is not NaN
 * @param values theirs, in order
 */
@SuppressWarnings("ArrayRecordComponent")
record LiveValues(BitSet sensors, double[] values) {
    static LiveValues of(double[] frame) {
        long[] words = new long[(frame.length + Long.SIZE - 1) / Long.SIZE];
        for (int sensor = 0; sensor < frame.length; sensor++) {
            words[sensor / Long.SIZE] |= (Double.isNaN(frame[sensor]) ? 0L : 1L) << sensor;
        }
        BitSet live = BitSet.valueOf(words);
        double[] values = new double[live.cardinality()];
        for (int from = live.nextSetBit(0), filled = 0; from >= 0; ) {
            int to = live.nextClearBit(from);
            System.arraycopy(frame, from, values, filled, to - from);
            filled += to - from;
            from = live.nextSetBit(to);
        }
        return new LiveValues(live, values);
    }
}
