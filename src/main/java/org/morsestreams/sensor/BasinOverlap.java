package org.morsestreams.sensor;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;

/** Matches the basins of two frames one to one, largest overlap first; among equals, the more extreme spots first. */
final class BasinOverlap {
    static final int UNMATCHED = -1;

    private final LongIntHashMap shared = new LongIntHashMap();

    void addSharedVertex(int earlier, int later) {
        shared.addTo((long) earlier << 32 | later, 1);
    }

    /** The earlier basin that each later one continues, or {@link #UNMATCHED}. */
    int[] match(int earlierCount, int laterCount) {
        long[] pairs = shared.keys().toArray();
        Arrays.sort(pairs);
        int[] sizes = Arrays.stream(pairs).mapToInt(shared::get).toArray();
        int[] continued = new int[laterCount];
        Arrays.fill(continued, UNMATCHED);
        boolean[] used = new boolean[earlierCount];
        for (int i : IndirectSort.mergesort(0, pairs.length, (a, b) -> Integer.compare(sizes[b], sizes[a]))) {
            int earlier = (int) (pairs[i] >>> 32);
            int later = (int) pairs[i];
            if (!used[earlier] && continued[later] == UNMATCHED) {
                used[earlier] = true;
                continued[later] = earlier;
            }
        }
        return continued;
    }
}
