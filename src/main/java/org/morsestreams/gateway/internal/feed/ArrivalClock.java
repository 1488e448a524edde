package org.morsestreams.gateway.internal.feed;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Times for readings that come without one. A sensor's times rise by at least a millisecond, because the service takes
 * two values at one time for a conflict and keeps the older.
 */
final class ArrivalClock {
    private final LongSupplier wallClock;
    private final Map<String, Long> lastGiven = new HashMap<>();
    private long now;

    ArrivalClock(LongSupplier wallClock) {
        this.wallClock = wallClock;
    }

    Instant timeFor(String sensor) {
        long before = now;
        now = wallClock.getAsLong();
        if (now != before) {
            lastGiven.values().removeIf(time -> time < now);
        }
        return Instant.ofEpochMilli(lastGiven.merge(sensor, now, (last, unused) -> last + 1));
    }
}
