package org.morsestreams.sensor;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A network's event time: the latest time that more than half of the recently reporting sensors have reached. So
 * while most keep reporting, the clocks of the others cannot move it.
 *
 * <p>Only the times at which a window begins or closes matter, so every time is rounded down to one of those. A reading
 * then takes constant time, and the sensors are gone through about once a window.
 */
final class EventClock {
    static final long UNSET = -4 * WindowRule.LONGEST_MS;
    static final int BYTES = 3 * Long.BYTES + Pace.BYTES;

    /** A sensor that is silent for this many windows stops counting. */
    private static final int SILENT_WINDOWS = 8;

    /**
     * Event time stands still when most sensors fall silent, so their silence is also counted in the windows that the
     * others step through. That gives this many ticks for each, or a single tick if the clock that steps is suspect.
     */
    private static final int TICKS_PER_WINDOW = 8;

    private static final int SILENT_TICKS = SILENT_WINDOWS * TICKS_PER_WINDOW;

    private final WindowRule rule;
    private final long silentMs;
    private final Pace pace;

    /** Linked, so that going through the sensors follows the order in which they lie in memory. */
    private final Map<String, SensorClock> reporting = new LinkedHashMap<>();

    private final List<SensorClock> changed = new ArrayList<>();
    private long time = UNSET;
    private long ticks;
    private long ticksAtMove;

    /** How many of those that are reporting are past event time. */
    private int past;

    private long ticksAtCount;
    private long records = 1;

    EventClock(WindowRule rule) {
        this.rule = rule;
        this.pace = new Pace(rule.windowMs());
        this.silentMs = SILENT_WINDOWS * Math.min(rule.windowMs(), WindowRule.LONGEST_MS / SILENT_WINDOWS);
    }

    long time() {
        return time;
    }

    int reportingCount() {
        return reporting.size();
    }

    /** Notes a reading. Event time moves only in {@link #advance}. */
    void observe(String name, long at) {
        pace.noteReading(at);
        long start = rule.startOf(at);
        long reached = Math.max(start, rule.startOf(at - rule.graceMs()) + rule.graceMs());
        SensorClock sensor = reporting.get(name);
        if (sensor == null) {
            sensor = new SensorClock(name);
            reporting.put(name, sensor);
        }
        boolean isBack = sensor.time == UNSET || isSilent(sensor);
        // One reading that was dated ahead must not speak for its sensor until that time comes.
        boolean wasSetBack = reached < sensor.time - rule.graceMs() - rule.windowMs();
        if (!isBack && !wasSetBack && reached <= sensor.time) {
            return;
        }
        if (isBack || wasSetBack || sensor.eventTime != time) {
            sensor.lead = leadOf(isBack ? UNSET : sensor.time, reached);
        }
        if (isBack || sensor.eventTime != time) {
            sensor.counted = ticksAtMove;
        }
        if (isBack || wasSetBack || start > sensor.time) {
            // The windows in one record are one step: a gateway that uploads an hour at once silences nobody.
            if (!isBack && !wasSetBack && sensor.steppedInRecord != records && reached > time) {
                step(sensor);
            }
            sensor.tick = ticks;
            sensor.steppedInRecord = records;
        }
        past += (reached > time ? 1 : 0) - (sensor.time > time ? 1 : 0);
        sensor.time = reached;
        sensor.eventTime = time;
        if (!sensor.isChanged) {
            sensor.isChanged = true;
            changed.add(sensor);
        }
    }

    private SensorClock.Lead leadOf(long before, long reached) {
        if (time == UNSET || reached - time <= silentMs) {
            return SensorClock.Lead.NONE;
        }
        return before - time > silentMs ? SensorClock.Lead.KEPT : SensorClock.Lead.NEW;
    }

    /** Each sensor counts by itself, or three that each catch up on three windows would make nine of them. */
    private void step(SensorClock sensor) {
        long most = (long) (ticksAtMove + TICKS_PER_WINDOW * pace.windowsSinceMove());
        sensor.counted = Math.min(most, sensor.counted + (isSuspect(sensor) ? 1 : TICKS_PER_WINDOW));
        ticks = Math.max(ticks, sensor.counted);
    }

    /** Several sensors that leap together have more likely come back from an outage. */
    private boolean isSuspect(SensorClock sensor) {
        return sensor.lead == SensorClock.Lead.KEPT || (sensor.lead == SensorClock.Lead.NEW && past <= 1);
    }

    private boolean isSilent(SensorClock sensor) {
        return ticks - sensor.tick > SILENT_TICKS || time - Math.max(sensor.time, sensor.eventTime) > silentMs;
    }

    void beginRecord(long sentAt) {
        pace.noteRecord(sentAt);
    }

    void endRecord() {
        records++;
    }

    /** False if {@link #advance} would change nothing. */
    boolean mayAdvance(int sensors) {
        return ticks != ticksAtCount || past >= quorum(sensors);
    }

    /** A new network has no recent past, and the first few sensors to speak may be the ones with bad clocks. */
    private int quorum(int sensors) {
        int whileNew = Math.max(Math.min(2, sensors), (sensors + 1) / 2);
        return Math.max(reporting.size() / 2 + 1, ticks <= SILENT_TICKS ? whileNew : 0);
    }

    /** @param sensors how many the network has */
    void advance(int sensors) {
        long before = time;
        if (ticks != ticksAtCount) {
            count();
        }
        while (past >= quorum(sensors)) {
            long[] ahead = new long[past];
            int next = 0;
            for (SensorClock sensor : reporting.values()) {
                if (sensor.time > time) {
                    ahead[next++] = sensor.time;
                }
            }
            Arrays.sort(ahead);
            time = ahead[past - quorum(sensors)];
            count();
        }
        if (time != before) {
            ticksAtMove = ticks;
            if (before != UNSET) {
                pace.noteMove(time - before);
            }
        }
    }

    private void count() {
        changed.removeIf(this::isSilent);
        past = 0;
        for (Iterator<SensorClock> all = reporting.values().iterator(); all.hasNext(); ) {
            SensorClock sensor = all.next();
            if (isSilent(sensor)) {
                all.remove();
            } else if (sensor.time > time) {
                past++;
            }
        }
        ticksAtCount = ticks;
    }

    void write(ByteBuffer out) {
        out.putLong(time).putLong(ticks).putLong(ticksAtMove);
        pace.write(out);
    }

    void read(ByteBuffer in) {
        time = in.getLong();
        ticks = in.getLong();
        ticksAtMove = in.getLong();
        pace.read(in);
    }

    /** Version 1 followed two sensors, whose names it did not keep. Event time goes on from where they left it. */
    void readVersion1(ByteBuffer in) {
        time = in.getLong();
        in.position(in.position() + 5 * Long.BYTES + Integer.BYTES);
    }

    byte[] sensorBytes() {
        return SensorClock.toBytes(reporting.values());
    }

    byte[] takeSensorChanges() {
        byte[] bytes = SensorClock.toBytes(changed);
        changed.forEach(sensor -> sensor.isChanged = false);
        changed.clear();
        return bytes;
    }

    /** Of several entries for one sensor the last holds. */
    void readSensors(ByteBuffer in) {
        while (in.hasRemaining()) {
            SensorClock sensor = SensorClock.read(in);
            reporting.put(sensor.name, sensor);
        }
        count();
    }
}
