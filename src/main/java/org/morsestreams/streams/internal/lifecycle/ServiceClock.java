package org.morsestreams.streams.internal.lifecycle;

import java.util.function.LongSupplier;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartitionStores;

/**
 * The time that timeouts are measured in. It follows the wall clock only while the task runs and is caught up. While
 * the task works through a backlog it goes no faster than the records' own timestamps, and while it is down or stalled
 * it stands still.
 */
public final class ServiceClock {
    public static final long TICK_MS = 250;

    /** A gap between ticks that is this long was a stall: of the broker, the registry or this process. */
    private static final long STALL_MS = 2_500;

    /** After a start or a stall, the first fetches need this long to show whether there is a backlog. */
    private static final long WARM_UP_MS = 2_000;

    /** A record that is older than this when it is read comes from a backlog. */
    private static final long BEHIND_MS = 2_000;

    private static final long SAVE_EVERY_MS = 10_000;
    private static final PartKey KEY = PartKey.ofPartition(PartKey.Kind.CLOCK, 0);

    private final PartitionStores stores;
    private final LongSupplier wallClock;
    private long now;
    private long saved;
    private long lastTick;
    private long warmAt;
    private long recordTime = -1;
    private long recordTimeAtLastTick = -1;
    private boolean sawRecord;

    public ServiceClock(PartitionStores stores, LongSupplier wallClock) {
        this.wallClock = wallClock;
        this.stores = stores;
        byte[] stored = stores.getWhole(KEY);
        now = stored == null ? 0 : Unpacker.versioned(stored).number();
        saved = now;
        lastTick = wallClock();
        warmAt = lastTick + WARM_UP_MS;
    }

    public long wallClock() {
        return wallClock.getAsLong();
    }

    public long now() {
        return now;
    }

    /** The clock is saved less often than the ledgers that quote it. */
    void catchUpWith(long time) {
        now = Math.max(now, time);
    }

    public void sawRecord(long timestamp) {
        sawRecord = true;
        recordTime = timestamp;
    }

    public void tick(long wallClock, boolean isNeeded) {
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
            stores.putWhole(KEY, Packer.versioned().number(now).toBytes());
            saved = now;
        }
    }
}
