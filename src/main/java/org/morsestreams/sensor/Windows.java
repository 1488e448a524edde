package org.morsestreams.sensor;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The event-time windows of one network. A window goes by its start. It is open, then closed and waiting to be taken,
 * and then kept a little longer so that a repeated reading can be told from a late one.
 */
public final class Windows {
    private static final int TAKEN_WINDOWS_KEPT = 8;
    private static final int FORMAT_VERSION = 2;

    private final WindowRule rule;
    private final Shelf shelf;
    private final EventClock clock;
    private final NavigableSet<Long> open = new TreeSet<>();
    private final NavigableSet<Long> closed = new TreeSet<>();
    private final Deque<Long> taken = new ArrayDeque<>();

    /** Windows that start before this are closed. */
    private long openFrom = EventClock.UNSET;

    /** Just after the last reading of a window that closed in its time. Unlike that window, it outlasts a change of length. */
    private long dueFrom = EventClock.UNSET;

    /** The latest time that readings were promised to be complete through, until it is settled. */
    private long promised = EventClock.UNSET;

    /** Where the readings are kept. */
    public interface Shelf {
        /** The readings of a window; none if it is new. */
        Window window(long start);

        /** Told of each reading that was added to a window. */
        void added(long start, String sensor, long time, double value);

        /** Told when a window is no longer needed. */
        void discard(long start);
    }

    /** What became of a reading. */
    public enum Outcome {
        ACCEPTED,
        /** The same reading is already there. */
        REPEAT,
        /** The sensor already has another value at that time. */
        CONFLICT,
        /** Its window has closed. */
        LATE,
        /** It would open one window too many. */
        TOO_MANY_WINDOWS
    }

    /** No windows yet. */
    public Windows(WindowRule rule, Shelf shelf) {
        this.rule = rule;
        this.shelf = shelf;
        this.clock = new EventClock(rule);
    }

    /**
     * Takes a reading, and closes the windows that event time then passes.
     *
     * @param time within {@link WindowRule#LONGEST_MS} of the epoch
     * @param sensors how many sensors the network has
     */
    public Outcome add(String sensor, long time, double value, int sensors, int maxOpen) {
        Outcome outcome = put(sensor, time, value, sensors, maxOpen);
        endRecord(null);
        settle(sensors);
        return outcome;
    }

    /**
     * Takes a reading like {@link #add}, but leaves the closing to {@link #settle}. So readings that have no order among
     * them make none of them late.
     */
    public Outcome put(String sensor, long time, double value, int sensors, int maxOpen) {
        long start = rule.startOf(time);
        if (start >= openFrom && open.size() >= maxOpen && !open.contains(start)) {
            // Time must go on, or a full set of windows would never close. Nor may a clock that ran ahead and filled
            // the set lock out the window that the others are in.
            clock.observe(sensor, time);
            settle(sensors);
            boolean isAhead = start > clock.time() + rule.windowMs();
            if (open.size() >= maxOpen && (isAhead || open.size() >= 2L * maxOpen)) {
                return Outcome.TOO_MANY_WINDOWS;
            }
        }
        if (start < openFrom || time < dueFrom) {
            boolean kept = closed.contains(start) || taken.contains(start);
            return kept && shelf.window(start).valueAt(sensor, time) == value ? Outcome.REPEAT : Outcome.LATE;
        }
        Window window = shelf.window(start);
        if (!window.add(sensor, time, value)) {
            return window.valueAt(sensor, time) == value ? Outcome.REPEAT : Outcome.CONFLICT;
        }
        open.add(start);
        shelf.added(start, sensor, time, value);
        clock.observe(sensor, time);
        return Outcome.ACCEPTED;
    }

    /** Says when the next readings were sent. In a live network, sensors then fall silent no faster than that time passes. */
    public void beginRecord(long sentAt) {
        clock.beginRecord(bounded(sentAt));
    }

    /** Ends the readings that were {@link #put} from one record, which may promise {@link #completeThrough}. */
    public void endRecord(@Nullable Long completeThrough) {
        clock.endRecord();
        if (completeThrough != null && !open.isEmpty()) {
            promised = Math.max(promised, Math.min(bounded(completeThrough), open.last() + rule.windowMs() - 1));
        }
    }

    /** False if {@link #settle} would change nothing. */
    public boolean isUnsettled(int sensors) {
        return clock.mayAdvance(sensors) || (!open.isEmpty() && promised >= openFrom + rule.windowMs() - 1);
    }

    /** Moves event time on after {@link #put}, and closes the windows that it has passed or that were promised. */
    public void settle(int sensors) {
        clock.advance(sensors);
        if (promised != EventClock.UNSET) {
            completeThrough(promised);
            promised = EventClock.UNSET;
        }
        closePassed();
    }

    private static long bounded(long time) {
        return Math.max(-WindowRule.LONGEST_MS, Math.min(time, WindowRule.LONGEST_MS));
    }

    private void closePassed() {
        closeBefore(rule.startOf(clock.time() - rule.graceMs()));
    }

    private void closeBefore(long start) {
        Long last = open.lower(start);
        if (last != null) {
            Window window = shelf.window(last);
            for (int sensor = 0; sensor < window.sensors().size(); sensor++) {
                dueFrom = Math.max(dueFrom, window.lastTime(sensor) + 1);
            }
        }
        closeEarlyBefore(start);
    }

    private void closeEarlyBefore(long start) {
        openFrom = Math.max(openFrom, start);
        while (!open.isEmpty() && open.first() < openFrom) {
            closed.add(open.pollFirst());
        }
    }

    /**
     * Closes the windows that end by a time, the given millisecond included. Windows after the last open one stay
     * possible, so a promise from a bad clock cannot silence the network for good.
     *
     * @param time {@code Long.MAX_VALUE} closes all for a change of length, after which their readings are still due
     */
    public void completeThrough(long time) {
        if (!open.isEmpty() && time == Long.MAX_VALUE) {
            closeEarlyBefore(open.last() + rule.windowMs());
        } else if (!open.isEmpty()) {
            closeBefore(Math.min(rule.startOf(bounded(time) + 1), open.last() + rule.windowMs()));
        }
    }

    /**
     * Closes the windows that had begun when the network fell silent, or would have since. One that a few sensors
     * opened ahead of the others waits for its time.
     */
    public void closeIdle(long silentMs) {
        if (!open.isEmpty()) {
            Long last = open.floor(silentSince() + Math.min(silentMs, WindowRule.LONGEST_MS));
            if (last != null) {
                closeBefore(last + rule.windowMs());
            }
        }
    }

    /** How long the network must be silent before {@link #closeIdle} closes anything; empty if nothing is open. */
    public OptionalLong silenceToClose() {
        return open.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Math.max(0, open.first() - silentSince()));
    }

    private long silentSince() {
        return clock.time() == EventClock.UNSET ? open.first() : clock.time();
    }

    /** The number of open windows. */
    public int openCount() {
        return open.size();
    }

    /** The number of closed windows that wait to be taken. */
    public int closedCount() {
        return closed.size();
    }

    /** The start of the earliest window that waits to be taken, if any. */
    public OptionalLong nextClosed() {
        return closed.isEmpty() ? OptionalLong.empty() : OptionalLong.of(closed.first());
    }

    /** Says that the window from {@link #nextClosed} has been dealt with. */
    public void take() {
        taken.add(closed.pollFirst());
        if (taken.size() > TAKEN_WINDOWS_KEPT) {
            shelf.discard(taken.remove());
        }
    }

    /** Discards all readings. */
    public void discard() {
        for (Collection<Long> starts : groups()) {
            starts.forEach(shelf::discard);
            starts.clear();
        }
    }

    /** The same windows under another rule. If its length differs, all must have been taken. */
    public Windows under(WindowRule next) {
        boolean changesLength = next.windowMs() != rule.windowMs();
        if (changesLength) {
            if (!open.isEmpty() || !closed.isEmpty()) {
                throw new IllegalStateException("windows of the old length are still waiting");
            }
            discard();
        }
        Windows windows = fromBytes(toBytes(), next, shelf);
        if (changesLength) {
            // The old windows were closed early, and that must not make the readings still due in them late.
            windows.openFrom = EventClock.UNSET;
        }
        windows.closePassed();
        return windows;
    }

    private List<Collection<Long>> groups() {
        return List.of(open, closed, taken);
    }

    /** All but the rule and the readings, with a format version. */
    public byte[] toBytes() {
        byte[] windows = toBytesWithoutSensors();
        byte[] sensors = sensorBytes();
        byte[] all = Arrays.copyOf(windows, windows.length + sensors.length);
        System.arraycopy(sensors, 0, all, windows.length, sensors.length);
        return all;
    }

    /** The part of {@link #toBytes} that says how far each sensor has got. */
    public byte[] sensorBytes() {
        return clock.sensorBytes();
    }

    /** What to append to {@link #sensorBytes} for the readings since the last call, which is much less to write. */
    public byte[] takeSensorChanges() {
        return clock.takeSensorChanges();
    }

    /** The number of sensors that count as recently reporting. */
    public int reportingCount() {
        return clock.reportingCount();
    }

    /** The part of {@link #toBytes} that comes before {@link #sensorBytes}. */
    public byte[] toBytesWithoutSensors() {
        ByteBuffer out =
                Stored.start(FORMAT_VERSION, EventClock.BYTES + 36 + 8L * (open.size() + closed.size() + taken.size()));
        clock.write(out);
        out.putLong(promised).putLong(dueFrom).putLong(openFrom);
        for (Collection<Long> starts : groups()) {
            out.putInt(starts.size());
            starts.forEach(out::putLong);
        }
        return Stored.finish(out);
    }

    /** Reads what {@link #toBytes} wrote. */
    public static Windows fromBytes(byte[] bytes, WindowRule rule, Shelf shelf) {
        ByteBuffer in = Stored.open(bytes, FORMAT_VERSION);
        Windows windows = new Windows(rule, shelf);
        if (bytes[0] == 1) {
            windows.clock.readVersion1(in);
        } else {
            windows.clock.read(in);
            windows.promised = in.getLong();
            windows.dueFrom = in.getLong();
        }
        windows.openFrom = in.getLong();
        for (Collection<Long> starts : windows.groups()) {
            for (int left = in.getInt(); left > 0; left--) {
                starts.add(in.getLong());
            }
        }
        windows.clock.readSensors(in);
        return windows;
    }
}
