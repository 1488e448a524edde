package org.morsestreams.streams.internal.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.sensor.Window;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.sensor.Windows;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/** A sensor network's windows in the stores: one small value that lists them, a log of how far each sensor has got, and a log of readings for each window. */
public final class StoredWindows implements HeapCache.Part, Windows.Shelf {
    /** The sensors' log is written afresh when it is a few times as long as their entries would be. */
    private static final int LOG_BYTES_PER_SENSOR = 100;

    private static final int HEAP_BYTES_PER_SENSOR = 150;

    private final String complexId;
    private final PartitionStores stores;
    private final ChunkLog log;
    private final ChunkLog sensorLog;
    private byte[] listed;
    private long sensorLogBytes;
    private final Map<Long, Readings> unsaved = new HashMap<>();
    private Windows windows;

    /** The one of {@link #unsaved} that was added to last. A record's readings mostly fall in one window. */
    private @Nullable Readings latest;

    private static final class Readings implements HeapCache.Part {
        final ChunkLog log;
        final long start;
        final Window window = new Window();
        Packer unsaved = new Packer();

        Readings(ChunkLog log, long start) {
            this.log = log;
            this.start = start;
            Unpacker in = new Unpacker(log.read());
            while (in.remaining() > 0) {
                window.add(in.text(), start + in.number(), in.real());
            }
        }

        @Override
        public long bytes() {
            return 1024 + window.bytes();
        }
    }

    StoredWindows(String complexId, WindowRule rule, PartitionStores stores) {
        this.complexId = complexId;
        this.stores = stores;
        this.log = stores.log(PartKey.of(complexId, PartKey.Kind.WINDOWS));
        this.sensorLog = stores.log(PartKey.of(complexId, PartKey.Kind.SENSOR_CLOCKS));
        this.listed = log.read();
        byte[] sensors = sensorLog.read();
        this.sensorLogBytes = sensors.length;
        byte[] all = new Packer()
                .raw(listed, 0, listed.length)
                .raw(sensors, 0, sensors.length)
                .toBytes();
        this.windows = PartitionStores.decode(
                all, bytes -> Windows.fromBytes(bytes, rule, this), () -> new Windows(rule, this));
    }

    /** Call {@link #save} after changing them. */
    public Windows windows() {
        return windows;
    }

    public void changeRule(WindowRule rule) {
        save();
        windows = windows.under(rule);
        save();
    }

    public void save() {
        for (Readings readings : unsaved.values()) {
            readings.log.append(readings.unsaved.toBytes(), 0);
            readings.unsaved = new Packer();
        }
        unsaved.clear();
        latest = null;
        byte[] list = windows.toBytesWithoutSensors();
        if (!Arrays.equals(list, listed)) {
            listed = list;
            log.replace(list);
        }
        byte[] changes = windows.takeSensorChanges();
        sensorLogBytes += changes.length;
        if (sensorLogBytes > LOG_BYTES_PER_SENSOR * (windows.reportingCount() + 40L)) {
            byte[] all = windows.sensorBytes();
            sensorLogBytes = all.length;
            sensorLog.replace(all);
        } else if (changes.length > 0) {
            sensorLog.append(changes, 0);
        }
    }

    private PartKey key(long start) {
        return new PartKey(complexId, PartKey.Kind.READINGS, 0, start);
    }

    private Readings readings(long start) {
        Readings readings = latest != null && latest.start == start ? latest : unsaved.get(start);
        if (readings != null) {
            return readings;
        }
        PartKey key = key(start);
        return stores.cache().get(key, Readings.class, () -> new Readings(stores.log(key), start));
    }

    @Override
    public Window window(long start) {
        return readings(start).window;
    }

    @Override
    public void added(long start, String sensor, long time, double value) {
        Readings readings = readings(start);
        readings.unsaved.text(sensor).number(time - start).real(value);
        if (!readings.equals(latest)) {
            unsaved.put(start, readings);
            latest = readings;
        }
    }

    @Override
    public void discard(long start) {
        unsaved.remove(start);
        latest = null;
        stores.delete(key(start));
    }

    @Override
    public long bytes() {
        return 1024
                + 72L * (windows.openCount() + windows.closedCount())
                + (long) HEAP_BYTES_PER_SENSOR * windows.reportingCount();
    }
}
