package org.morsestreams.persistence.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The elder rule, by union-find. Sinks are numbered from the oldest. Links merge their basins one after another, and
 * each merge ends the younger sink.
 */
public final class MergeTree {
    /** Stands where there is no such link. */
    public static final int NONE = -1;

    private final int[] ends;
    private final int[] endingLinks;

    /** {@code ends} holds the two sinks of each link, in the order in which they merge. It is not copied. */
    public MergeTree(int sinkCount, int[] ends) {
        this.ends = ends;
        this.endingLinks = new int[sinkCount];
        Arrays.fill(endingLinks, NONE);
        int[] elders = identity(sinkCount);
        for (int link = 0; link < ends.length / 2; link++) {
            int ended = unite(elders, end(link, 0), end(link, 1));
            if (ended != NONE) {
                endingLinks[ended] = link;
            }
        }
    }

    /**
     * Follows a flow to its ends, in place. At first a sink holds its number, and any other node the complement
     * ({@code ~}) of the node that it flows to. Afterwards each holds the number of its sink.
     */
    public static void drain(int[] flow) {
        for (int start = 0; start < flow.length; start++) {
            int sink = flow[start];
            while (sink < 0) {
                sink = flow[~sink];
            }
            for (int node = start; flow[node] < 0; ) {
                int next = ~flow[node];
                flow[node] = sink;
                node = next;
            }
        }
    }

    private static int[] identity(int size) {
        int[] elders = new int[size];
        for (int sink = 0; sink < size; sink++) {
            elders[sink] = sink;
        }
        return elders;
    }

    /** Returns the sink that stops being the eldest of its set, or {@code NONE} if the two were in one set. */
    private static int unite(int[] elders, int one, int other) {
        int a = eldest(elders, one);
        int b = eldest(elders, other);
        elders[Math.max(a, b)] = Math.min(a, b);
        return a == b ? NONE : Math.max(a, b);
    }

    private static int eldest(int[] elders, int start) {
        int sink = start;
        while (elders[sink] != sink) {
            elders[sink] = elders[elders[sink]];
            sink = elders[sink];
        }
        return sink;
    }

    /** The sink on side 0 or 1 of a link. */
    public int end(int link, int side) {
        return ends[2 * link + side];
    }

    /** The link that a sink is paired with, or {@link #NONE}. */
    public int endingLink(int sink) {
        return endingLinks[sink];
    }

    /** For each sink, the one that takes over its basin once the weak ones are cancelled. */
    int[] survivors(IntPredicate isWeak) {
        int[] elders = identity(endingLinks.length);
        for (int sink = 0; sink < elders.length; sink++) {
            if (endingLinks[sink] != NONE && isWeak.test(sink)) {
                unite(elders, end(endingLinks[sink], 0), end(endingLinks[sink], 1));
            }
        }
        for (int sink = 0; sink < elders.length; sink++) {
            elders[sink] = elders[elders[sink]];
        }
        return elders;
    }
}
