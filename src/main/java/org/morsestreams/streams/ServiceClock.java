package org.morsestreams.streams;

/**
 * The time that timeouts are measured in. It follows the wall clock only while the task runs and is caught up. While
 * the task works through a backlog it goes no faster than the records' own timestamps, and while it is down or stalled
 * it stands still.
 */
final class ServiceClock {
    static final long TICK_MS = 250;

    /** A gap between ticks that is this long was a stall: of the broker, the registry or this process. */
    private static final long STALL_MS = 2_500;

    /** After a start or a stall, the first fetches need this long to show whether there is a backlog. */
    private static final long WARM_UP_MS = 2_000;

    /** A record that is older than this when it is read comes from a backlog. */
    private static final long BEHIND_MS = 2_000;

    private static final long SAVE_EVERY_MS = 10_000;
    private static final PartKey KEY = PartKey.ofPartition(PartKey.Kind.CLOCK, 0);

    private final State state;
    private long now;
    private long saved;
    private long lastTick;
    private long warmAt;
    private long recordTime = -1;
    private long recordTimeAtLastTick = -1;
    private boolean sawRecord;

    ServiceClock(State state, long wallClock) {
        this.state = state;
        byte[] stored = state.getWhole(KEY);
        now = stored == null ? 0 : Unpacker.versioned(stored).number();
        saved = now;
        lastTick = wallClock;
        warmAt = wallClock + WARM_UP_MS;
    }

    long now() {
        return now;
    }

    /** The clock is saved less often than the ledgers that quote it. */
    void catchUpWith(long time) {
        now = Math.max(now, time);
    }

    void sawRecord(long timestamp) {
        sawRecord = true;
        recordTime = timestamp;
    }

    void tick(long wallClock, boolean isNeeded) {
        long elapsed = wallClock - lastTick;
        if (elapsed < 0 || elapsed > STALL_MS) {
            warmAt = wallClock + WARM_UP_MS;
        }
        if (sawRecord && wallClock - recordTime > BEHIND_MS) {
            elapsed = recordTimeAtLastTick < 0 ? 0 : Math.min(elapsed, recordTime - recordTimeAtLastTick);
        }
        now += wallClock >= warmAt ? Math.max(0, elapsed) : 0;
        lastTick = wallClock;
        recordTimeAtLastTick = recordTime;
        sawRecord = false;
        if (isNeeded && now - saved >= SAVE_EVERY_MS) {
            state.putWhole(KEY, Packer.versioned().number(now).toBytes());
            saved = now;
        }
    }
}
