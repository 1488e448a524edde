package org.morsestreams.streams.internal.order;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.morsestreams.streams.internal.store.HeldRecords;

/** The complexes of one partition that hold records, by the timestamp that each waits for, and how much that is. */
final class HoldingComplexes implements AutoCloseable {
    /** What a complex counts for beyond its records, which also bounds this index. */
    private static final long BYTES_PER_COMPLEX = 2_048;

    private record Entry(long due, String complexId, long bytes) {}

    private final LongConsumer bytesChangedBy;
    private final Map<String, Entry> byId = new HashMap<>();
    private final NavigableSet<Entry> byDue =
            new TreeSet<>(Comparator.comparingLong(Entry::due).thenComparing(Entry::complexId));
    private long bytes;

    HoldingComplexes(LongConsumer bytesChangedBy) {
        this.bytesChangedBy = bytesChangedBy;
    }

    void put(String complexId, long due, long storedBytes) {
        Entry entry = due == HeldRecords.NOTHING ? null : new Entry(due, complexId, storedBytes + BYTES_PER_COMPLEX);
        Entry before = entry == null ? byId.remove(complexId) : byId.put(complexId, entry);
        long change = (entry == null ? 0 : entry.bytes) - (before == null ? 0 : before.bytes);
        bytes += change;
        bytesChangedBy.accept(change);
        if (before != null && (entry == null || entry.due != before.due)) {
            byDue.remove(before);
        }
        if (entry != null) {
            byDue.add(entry);
        }
    }

    /** {@link HeldRecords#NOTHING} if it holds none. */
    long due(String complexId) {
        Entry entry = byId.get(complexId);
        return entry == null ? HeldRecords.NOTHING : entry.due;
    }

    long oldest() {
        return byDue.isEmpty() ? HeldRecords.NOTHING : byDue.first().due;
    }

    /** The oldest first. */
    List<String> dueWhile(LongPredicate isPast, int most) {
        return byDue.stream()
                .limit(most)
                .takeWhile(entry -> isPast.test(entry.due))
                .map(Entry::complexId)
                .toList();
    }

    long bytes() {
        return bytes;
    }

    @Override
    public void close() {
        bytesChangedBy.accept(-bytes);
    }
}
