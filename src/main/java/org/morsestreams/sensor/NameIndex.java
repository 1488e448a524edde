package org.morsestreams.sensor;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;

/**
 * Numbers names from 0 in the order they come. Its table holds hashes and numbers and no reference, so a search looks at
 * one name only, and the collector has nothing scattered to trace.
 */
final class NameIndex {
    static final int NONE = -1;

    private String[] names = new String[4];
    private int size;

    /** A name's hash over one more than its number; 0 where the slot is free. */
    private long[] slots = new long[8];

    int size() {
        return size;
    }

    String name(int number) {
        return names[number];
    }

    /** The number of a name, or {@link #NONE}. */
    int numberOf(String name) {
        return (int) slots[find(name)] - 1;
    }

    /** The number of a name, which is the next one if the name is new. */
    int add(String name) {
        int slot = find(name);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        if (size == names.length) {
            names = Arrays.copyOf(names, 2 * size);
        }
        names[size++] = name;
        slots[slot] = hash(name) | size;
        if (size > slots.length / 2) {
            grow();
        }
        return size - 1;
    }

    private static long hash(String name) {
        return (long) BitMixer.mix32(name.hashCode()) << 32;
    }

    private int find(String name) {
        long hash = hash(name);
        int slot = home(hash);
        while (slots[slot] != 0 && !((slots[slot] ^ hash) >>> 32 == 0 && name.equals(names[(int) slots[slot] - 1]))) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** From the leading bits, so that growing the table moves through memory in order. */
    private int home(long hash) {
        return (int) (hash >>> (Long.SIZE - Integer.numberOfTrailingZeros(slots.length)));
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
}
