package org.morsestreams.complex;

import com.carrotsearch.hppc.BitMixer;
import java.util.Arrays;
import java.util.Objects;
import org.morsestreams.complex.internal.KeyOrder;

/** A growing list of simplices of any dimensions, held in two flat arrays. It may hold repeats. */
public final class SimplexList {
    private static final int LONGEST_INSERTION_SORT = 8;

    private long[] vertices = new long[16];
    private int[] starts = new int[8];
    private int size;
    private int widest;

    /** An empty list. */
    public SimplexList() {}

    /** A list of the given simplices. */
    public static SimplexList of(long[]... simplices) {
        SimplexList list = new SimplexList();
        for (long[] simplex : simplices) {
            list.add(simplex);
        }
        return list;
    }

    /**
     * Adds a copy of a simplex, whose vertex ids may be in any order.
     *
     * @throws IllegalArgumentException if it is empty or repeats a vertex
     */
    public SimplexList add(long... simplex) {
        if (simplex.length == 0) {
            throw new IllegalArgumentException("a simplex needs at least one vertex");
        }
        int start = starts[size];
        int end = Math.addExact(start, simplex.length);
        if (end > vertices.length) {
            vertices = Arrays.copyOf(vertices, Math.max(end, start + start / 2));
        }
        if (size + 2 > starts.length) {
            starts = Arrays.copyOf(starts, size + size / 2 + 2);
        }
        if (simplex.length <= LONGEST_INSERTION_SORT) {
            insertInOrder(simplex, start);
        } else {
            System.arraycopy(simplex, 0, vertices, start, simplex.length);
            Arrays.sort(vertices, start, end);
        }
        for (int i = start + 1; i < end; i++) {
            if (vertices[i] == vertices[i - 1]) {
                throw new IllegalArgumentException("a simplex repeats vertex " + vertices[i]);
            }
        }
        starts[++size] = end;
        widest = Math.max(widest, simplex.length);
        return this;
    }

    private void insertInOrder(long[] simplex, int start) {
        for (int i = 0; i < simplex.length; i++) {
            int place = start + i;
            for (; place > start && vertices[place - 1] > simplex[i]; place--) {
                vertices[place] = vertices[place - 1];
            }
            vertices[place] = simplex[i];
        }
    }

    /** The number of simplices. */
    public int size() {
        return size;
    }

    /** The most vertices that a simplex has; 0 if there is none. */
    public int widest() {
        return widest;
    }

    /** The vertex ids of one simplex, ascending. */
    public long[] get(int simplex) {
        Objects.checkIndex(simplex, size);
        return Arrays.copyOfRange(vertices, starts[simplex], starts[simplex + 1]);
    }

    /** The same simplices without repeats. */
    public SimplexList distinct() {
        if (hashesDiffer()) {
            return this;
        }
        SimplexSet set = new SimplexSet();
        for (int simplex = 0; simplex < size; simplex++) {
            set.add(get(simplex));
        }
        return set.size() == size ? this : set.asList();
    }

    /** Sorting the hashes shows much sooner than a hash table that there is no repeat, which is the usual case. */
    private boolean hashesDiffer() {
        long[] hashes = new long[size];
        for (int simplex = 0; simplex < size; simplex++) {
            for (int i = starts[simplex]; i < starts[simplex + 1]; i++) {
                hashes[simplex] = BitMixer.mix64(hashes[simplex] + vertices[i] + 1);
            }
        }
        return KeyOrder.allDiffer(hashes);
    }

    boolean holds(int simplex, long[] ascending) {
        return Arrays.equals(vertices, starts[simplex], starts[simplex + 1], ascending, 0, ascending.length);
    }

    /** Where a simplex's vertices start among all the entries; {@code start(size())} counts the entries. */
    int start(int simplex) {
        return starts[simplex];
    }

    long entry(int index) {
        return vertices[index];
    }

    long bytes() {
        return 8L * vertices.length + 4L * starts.length;
    }
}
