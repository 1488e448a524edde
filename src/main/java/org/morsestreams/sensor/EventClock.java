package org.morsestreams.sensor;

import java.nio.ByteBuffer;

/**
 * A network's event time: the latest time that two different sensors have reached, so that one bad clock cannot move
 * it. When a single sensor is left talking, event time follows the steps of its clock, but never its offset.
 */
final class EventClock {
    static final long UNSET = -4 * WindowRule.LONGEST_MS;
    static final int BYTES = 6 * Long.BYTES + Integer.BYTES;

    /** How many windows a sensor must fill alone before it counts as the only one left. */
    private static final int SOLO_WINDOWS = 8;

    private long time = UNSET;
    private long leader;
    private long leaderTime = UNSET;
    private long soloist;
    private long soloStart = UNSET;
    private long soloTime = UNSET;
    private int soloWindows;

    long time() {
        return time;
    }

    void advanceTo(long reached) {
        time = Math.max(time, reached);
    }

    void observe(String sensorName, long at, WindowRule rule) {
        long sensor = fingerprint(sensorName);
        if (sensor != leader) {
            advanceTo(Math.min(at, leaderTime));
        }
        if (at > leaderTime) {
            leader = sensor;
            leaderTime = at;
        }
        if (sensor != soloist || soloTime == UNSET) {
            soloist = sensor;
            soloStart = at;
            soloTime = at;
            soloWindows = 0;
        } else if (at > soloTime) {
            if (soloWindows < SOLO_WINDOWS) {
                soloWindows += rule.startOf(at) > soloTime ? 1 : 0;
            } else if (time == UNSET || soloStart - time <= soloTime - soloStart) {
                // A sensor that began ahead must be alone for as long as its lead: it may only be sending a batch.
                advanceTo(Math.min(at, (time == UNSET ? soloStart : time) + (at - soloTime)));
            }
            soloTime = at;
        }
    }

    /** FNV-1a: a fixed size keeps the clock cheap to store with every reading. */
    private static long fingerprint(String name) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }

    void write(ByteBuffer out) {
        out.putLong(time).putLong(leader).putLong(leaderTime);
        out.putLong(soloist).putLong(soloStart).putLong(soloTime).putInt(soloWindows);
    }

    void read(ByteBuffer in) {
        time = in.getLong();
        leader = in.getLong();
        leaderTime = in.getLong();
        soloist = in.getLong();
        soloStart = in.getLong();
        soloTime = in.getLong();
        soloWindows = in.getInt();
    }
}
