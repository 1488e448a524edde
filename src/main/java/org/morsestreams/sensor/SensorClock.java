package org.morsestreams.sensor;

import com.carrotsearch.hppc.ByteArrayList;
import java.nio.ByteBuffer;
import java.util.Collection;

/** How far one sensor has got, as the {@link EventClock} last saw it. */
final class SensorClock {
    /** Whether it is far ahead of event time. The order is stored. */
    enum Lead {
        NONE,
        /** It has leapt ahead since event time last moved. */
        NEW,
        /** It was ahead already while the others moved event time. */
        KEPT
    }

    final String name;
    long time = EventClock.UNSET;

    /** The network's event time and ticks when it was last seen to move. */
    long eventTime = EventClock.UNSET;

    long tick;

    /** The ticks that its own steps have come to since event time last moved. */
    long counted;

    Lead lead = Lead.NONE;

    /** These two are not stored. */
    long steppedInRecord;

    boolean isChanged;

    SensorClock(String name) {
        this.name = name;
    }

    /** An entry is written for each sensor in each window, so the numbers are of variable length. */
    @SuppressWarnings("EnumOrdinal")
    static byte[] toBytes(Collection<SensorClock> sensors) {
        ByteArrayList out = new ByteArrayList(24 * sensors.size());
        for (SensorClock sensor : sensors) {
            put(out, sensor.name.length());
            for (int i = 0; i < sensor.name.length(); i++) {
                put(out, sensor.name.charAt(i));
            }
            put(out, sensor.time);
            put(out, sensor.time - sensor.eventTime);
            put(out, sensor.tick);
            put(out, sensor.tick - sensor.counted);
            put(out, sensor.lead.ordinal());
        }
        return out.toArray();
    }

    @SuppressWarnings("EnumOrdinal")
    static SensorClock read(ByteBuffer in) {
        char[] name = new char[(int) get(in)];
        for (int i = 0; i < name.length; i++) {
            name[i] = (char) get(in);
        }
        SensorClock sensor = new SensorClock(new String(name));
        sensor.time = get(in);
        sensor.eventTime = sensor.time - get(in);
        sensor.tick = get(in);
        sensor.counted = sensor.tick - get(in);
        sensor.lead = Lead.values()[(int) get(in)];
        return sensor;
    }

    private static void put(ByteArrayList out, long number) {
        long rest = number;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            out.add((byte) (rest | 0x80));
        }
        out.add((byte) rest);
    }

    private static long get(ByteBuffer in) {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            number |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }
}
