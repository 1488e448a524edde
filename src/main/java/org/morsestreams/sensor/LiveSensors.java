package org.morsestreams.sensor;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;

/** The sensors that have a value in one window: those that reported in it, and those still on hold. Immutable. */
public final class LiveSensors {
    private final List<String> names;
    private final LongArrayList lastTimes;
    private final DoubleArrayList values;

    private LiveSensors(int expected) {
        names = new ArrayList<>(expected);
        lastTimes = new LongArrayList(expected);
        values = new DoubleArrayList(expected);
    }

    private void add(String name, long lastTime, double value) {
        names.add(name);
        lastTimes.add(lastTime);
        values.add(value);
    }

    /** Before the first window. */
    public static LiveSensors none() {
        return new LiveSensors(0);
    }

    /** The sensors that are live in a later window. */
    public LiveSensors next(long start, Window window, WindowRule rule) {
        NameIndex reported = window.sensors();
        LiveSensors live = new LiveSensors(reported.size());
        for (int sensor = 0; sensor < reported.size(); sensor++) {
            live.add(reported.name(sensor), window.lastTime(sensor), window.aggregate(sensor, rule.aggregation()));
        }
        for (int held = 0; held < size(); held++) {
            if (start - lastTimes.get(held) <= rule.holdMs() && reported.numberOf(names.get(held)) == NameIndex.NONE) {
                live.add(names.get(held), lastTimes.get(held), values.get(held));
            }
        }
        return live;
    }

    /** Visits each sensor's name and value, in no particular order. */
    public void forEach(ObjDoubleConsumer<String> action) {
        for (int sensor = 0; sensor < size(); sensor++) {
            action.accept(names.get(sensor), values.get(sensor));
        }
    }

    /** The number of sensors. */
    public int size() {
        return names.size();
    }

    /** The stored form, with a format version. */
    public byte[] toBytes() {
        ByteBuffer out = Stored.start(names.stream().mapToLong(Stored::sizeOf).sum() + 16L * size());
        for (int sensor = 0; sensor < size(); sensor++) {
            Stored.putText(out, names.get(sensor));
            out.putLong(lastTimes.get(sensor)).putDouble(values.get(sensor));
        }
        return Stored.finish(out);
    }

    /** Reads what {@link #toBytes} wrote. */
    public static LiveSensors fromBytes(byte[] bytes) {
        ByteBuffer in = Stored.open(bytes);
        LiveSensors live = none();
        while (in.hasRemaining()) {
            live.add(Objects.requireNonNull(Stored.getText(in)), in.getLong(), in.getDouble());
        }
        return live;
    }
}
