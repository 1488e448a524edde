package org.morsestreams.sensor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Windows on the heap, and the frames that have come out of them. */
final class Feed implements Windows.Shelf {
    final Map<Long, Map<String, Double>> frames = new LinkedHashMap<>();
    final Map<Long, Window> shelved = new HashMap<>();
    Windows windows;
    int maxOpen = 10_000;

    private final WindowRule rule;
    private final int sensors;
    private LiveSensors live = LiveSensors.none();

    Feed(WindowRule rule, int sensors) {
        this.rule = rule;
        this.sensors = sensors;
        windows = new Windows(rule, this);
    }

    Windows.Outcome add(String sensor, long time, double value) {
        Windows.Outcome outcome = windows.add(sensor, time, value, sensors, maxOpen);
        drain();
        return outcome;
    }

    Windows.Outcome sendAt(long sentAt, String sensor, long time) {
        windows.beginRecord(sentAt);
        return add(sensor, time, 1);
    }

    Feed completeThrough(long time) {
        windows.completeThrough(time);
        return drain();
    }

    Feed idle(long silentMs) {
        windows.closeIdle(silentMs);
        return drain();
    }

    /** Forgets all that is not stored. */
    void restart() {
        windows = Windows.fromBytes(windows.toBytes(), rule, this);
        live = LiveSensors.fromBytes(live.toBytes());
    }

    private Feed drain() {
        while (windows.nextClosed().isPresent()) {
            long start = windows.nextClosed().getAsLong();
            live = live.next(start, window(start), rule);
            Map<String, Double> frame = new TreeMap<>();
            live.forEach(frame::put);
            if (frames.put(start, frame) != null) {
                throw new AssertionError("the window at " + start + " closed twice");
            }
            windows.take();
        }
        return this;
    }

    @Override
    public Window window(long start) {
        return shelved.computeIfAbsent(start, unused -> new Window());
    }

    @Override
    public void added(long start, String sensor, long time, double value) {
        // The window holds it.
    }

    @Override
    public void discard(long start) {
        shelved.remove(start);
    }
}
