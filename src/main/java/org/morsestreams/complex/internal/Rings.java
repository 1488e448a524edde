package org.morsestreams.complex.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The neighbours of each node of a planar mesh, anticlockwise. Two that follow each other make a triangle with the node.
 * Where a triangle is missing, as on the boundary, the {@link #gap} stands between them, once. No ring is empty: a node
 * without neighbours has the gap alone. Immutable.
 */
public final class Rings {
    private final int[] starts;
    private final int[] entries;

    /** The ring of a node runs from its own start to the next one's. The arrays are not copied. */
    public Rings(int[] starts, int[] entries) {
        this.starts = starts;
        this.entries = entries;
    }

    /** That many nodes without neighbours. */
    public static Rings ofLoneNodes(int count) {
        int[] gaps = new int[count];
        Arrays.fill(gaps, count);
        return new Rings(IntStream.rangeClosed(0, count).toArray(), gaps);
    }

    /** The number of nodes. */
    public int size() {
        return starts.length - 1;
    }

    /** The number after the last node's, so that an array with one more place can hold something for it too. */
    public int gap() {
        return size();
    }

    /** The place of a ring's first entry. */
    public int start(int node) {
        return starts[node];
    }

    /** The place after a ring's last entry. */
    public int end(int node) {
        return starts[node + 1];
    }

    /** The number of entries in all rings. */
    public int places() {
        return starts[size()];
    }

    /** The neighbour or the gap at a place. */
    public int at(int place) {
        return entries[place];
    }

    /** Copies the entries from a place on. */
    public void copy(int place, int[] target, int targetPlace, int count) {
        System.arraycopy(entries, place, target, targetPlace, count);
    }

    /** The entry after the one at a place, going round a node. */
    public int after(int node, int place) {
        return entries[place + 1 == end(node) ? start(node) : place + 1];
    }

    /** The entry before the one at a place, going round a node. */
    public int before(int node, int place) {
        return entries[(place == start(node) ? end(node) : place) - 1];
    }
}
