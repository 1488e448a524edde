package org.morsestreams.streams.internal.store;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One task's decoded parts, least recently used first. Every change is written through to the stores, so any part can
 * be dropped between two steps of work; within a step none is, and so there are never two copies of one.
 */
public final class HeapCache implements AutoCloseable {
    private static final int ENTRY_BYTES = 256;

    private final Budget budget;
    private final Map<PartKey, Entry> entries = new LinkedHashMap<>(64, 0.75f, true);
    private final List<Entry> touched = new ArrayList<>();
    private long bytes;

    interface Part {
        long bytes();
    }

    /** The memory that the caches of an instance share. */
    public static final class Budget {
        private final long limit;
        private final AtomicLong used = new AtomicLong();
        private final AtomicInteger caches = new AtomicInteger();

        public Budget(long limit) {
            this.limit = limit;
        }

        public long used() {
            return used.get();
        }
    }

    private static final class Entry {
        final Part part;
        long bytes;
        boolean isTouched;

        Entry(Part part) {
            this.part = part;
        }
    }

    public HeapCache(Budget budget) {
        this.budget = budget;
        budget.caches.incrementAndGet();
    }

    <T extends Part> @Nullable T find(PartKey key, Class<T> type) {
        Entry entry = entries.get(key);
        return entry == null ? null : type.cast(touch(entry).part);
    }

    public <T extends Part> T get(PartKey key, Class<T> type, Supplier<T> load) {
        T part = find(key, type);
        if (part == null) {
            part = load.get();
            put(key, part);
        }
        return part;
    }

    public void put(PartKey key, Part part) {
        remove(key);
        entries.put(key, touch(new Entry(part)));
    }

    private Entry touch(Entry entry) {
        if (!entry.isTouched) {
            entry.isTouched = true;
            touched.add(entry);
        }
        return entry;
    }

    public void remove(PartKey key) {
        Entry entry = entries.remove(key);
        if (entry != null) {
            entry.isTouched = false;
            weigh(entry, 0);
        }
    }

    /** Ends a step of work. While the instance is over its budget, a cache above its even share gives way. */
    public void settle() {
        for (Entry entry : touched) {
            if (entry.isTouched) {
                weigh(entry, ENTRY_BYTES + entry.part.bytes());
            }
        }
        if (isOverBudget()) {
            for (Iterator<Entry> oldest = entries.values().iterator(); isOverBudget() && oldest.hasNext(); ) {
                Entry entry = oldest.next();
                if (!entry.isTouched) {
                    oldest.remove();
                    weigh(entry, 0);
                }
            }
        }
        touched.forEach(entry -> entry.isTouched = false);
        touched.clear();
    }

    private boolean isOverBudget() {
        return budget.used.get() > budget.limit && bytes > budget.limit / Math.max(1, budget.caches.get());
    }

    private void weigh(Entry entry, long now) {
        if (now != entry.bytes) {
            bytes += now - entry.bytes;
            budget.used.addAndGet(now - entry.bytes);
            entry.bytes = now;
        }
    }

    public void clear() {
        budget.used.addAndGet(-bytes);
        bytes = 0;
        entries.clear();
        touched.clear();
    }

    @Override
    public void close() {
        clear();
        budget.caches.decrementAndGet();
    }
}
