package org.morsestreams.complex;

import com.carrotsearch.hppc.BitMixer;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** A growing set of simplices: a {@link SimplexList} without repeats, and a hash table over it. */
public final class SimplexSet {
    private static final int LOOK_AHEAD = 64;

    /** Random, so that no input can be made to collide. The order of the list does not depend on it. */
    private final long seed = ThreadLocalRandom.current().nextLong();

    private final SimplexList list = new SimplexList();

    /** The high half of a simplex's hash over one more than its place in the list; 0 where the slot is free. */
    private long[] slots = new long[8];

    /** Keeps the compiler from dropping the reads that bring many slots into the processor's cache at once. */
    @SuppressWarnings("UnusedVariable") // Writing it is its whole purpose.
    private long fetched;

    /** An empty set. */
    public SimplexSet() {}

    /** Whether the set holds the simplex with these ascending vertex ids. */
    public boolean contains(long... ascending) {
        return slots[find(ascending, hash(ascending))] != 0;
    }

    /**
     * Adds the simplex with these ascending vertex ids, and returns whether it is new.
     *
     * @throws IllegalArgumentException if there are none, or they do not ascend
     */
    public boolean add(long... ascending) {
        return add(ascending, hash(ascending));
    }

    /**
     * Adds simplices in their order, and reports those that are new. On a large set it is quicker than one at a time.
     *
     * @throws IllegalArgumentException as {@link #add} does; some of the simplices before that one may have been added
     */
    public void addAll(long[][] simplices, Consumer<long[]> added) {
        long[] hashes = new long[Math.min(LOOK_AHEAD, simplices.length)];
        for (int from = 0; from < simplices.length; from += LOOK_AHEAD) {
            int count = Math.min(LOOK_AHEAD, simplices.length - from);
            for (int i = 0; i < count; i++) {
                hashes[i] = hash(simplices[from + i]);
            }
            for (int i = 0; i < count; i++) {
                fetched ^= slots[home(hashes[i])];
            }
            for (int i = 0; i < count; i++) {
                if (add(simplices[from + i], hashes[i])) {
                    added.accept(simplices[from + i]);
                }
            }
        }
    }

    private boolean add(long[] ascending, long hash) {
        int slot = find(ascending, hash);
        if (slots[slot] != 0) {
            return false;
        }
        list.add(ascending);
        slots[slot] = hash | list.size();
        if (list.size() > slots.length / 4 * 3) {
            grow();
        }
        return true;
    }

    private long hash(long[] ascending) {
        long hash = seed;
        for (int i = 0; i < ascending.length; i++) {
            if (i > 0 && ascending[i] <= ascending[i - 1]) {
                throw new IllegalArgumentException("vertex ids must ascend");
            }
            hash = BitMixer.mix64(hash + ascending[i]);
        }
        return hash >>> 32 << 32;
    }

    private int find(long[] ascending, long hash) {
        int slot = home(hash);
        while (slots[slot] != 0
                && !((slots[slot] ^ hash) >>> 32 == 0 && list.holds((int) slots[slot] - 1, ascending))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** From the leading bits, so that growing the table moves through memory in order. */
    private int home(long hash) {
        return (int) (hash >>> (64 - Integer.numberOfTrailingZeros(slots.length)));
    }

    private void grow() {
        long[] old = slots;
        slots = new long[Math.multiplyExact(2, old.length)];
        for (long entry : old) {
            if (entry != 0) {
                int slot = home(entry);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }

    /** The number of simplices. */
    public int size() {
        return list.size();
    }

    /** The simplices in the order they were added. It is the set's own list: do not add to it. */
    public SimplexList asList() {
        return list;
    }

    /** About how much heap the set keeps. */
    public long bytes() {
        return list.bytes() + 8L * slots.length;
    }
}
