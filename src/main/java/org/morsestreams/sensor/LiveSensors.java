package org.morsestreams.sensor;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;

/** The sensors that have a value in one window: those that reported in it, and those still on hold. Immutable. */
public final class LiveSensors {
    private final Map<String, Held> bySensor;

    private record Held(long time, double value) {}

    private LiveSensors(Map<String, Held> bySensor) {
        this.bySensor = bySensor;
    }

    /** Before the first window. */
    public static LiveSensors none() {
        return new LiveSensors(Map.of());
    }

    /** The sensors that are live in a later window. */
    public LiveSensors next(long start, Window window, WindowRule rule) {
        Map<String, Held> live = new HashMap<>(2 * window.series().size());
        bySensor.forEach((sensor, held) -> {
            if (start - held.time <= rule.holdMs()) {
                live.put(sensor, held);
            }
        });
        window.series()
                .forEach((sensor, series) ->
                        live.put(sensor, new Held(series.lastTime(), series.aggregate(rule.aggregation()))));
        return new LiveSensors(live);
    }

    /** Visits each sensor's name and value, in no particular order. */
    public void forEach(ObjDoubleConsumer<String> action) {
        bySensor.forEach((sensor, held) -> action.accept(sensor, held.value));
    }

    /** The number of sensors. */
    public int size() {
        return bySensor.size();
    }

    /** The stored form, with a format version. */
    public byte[] toBytes() {
        long names = bySensor.keySet().stream().mapToLong(Stored::sizeOf).sum();
        ByteBuffer out = Stored.start(names + 16L * size());
        bySensor.forEach((sensor, held) -> {
            Stored.putText(out, sensor);
            out.putLong(held.time).putDouble(held.value);
        });
        return Stored.finish(out);
    }

    /** Reads what {@link #toBytes} wrote. */
    public static LiveSensors fromBytes(byte[] bytes) {
        ByteBuffer in = Stored.open(bytes);
        Map<String, Held> bySensor = new HashMap<>();
        while (in.hasRemaining()) {
            bySensor.put(Objects.requireNonNull(Stored.getText(in)), new Held(in.getLong(), in.getDouble()));
        }
        return new LiveSensors(bySensor);
    }
}
