package org.morsestreams.sensor;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import org.morsestreams.complex.internal.KeyOrder;

/** Matches the basins of two frames one to one, largest overlap first; among equals, the more extreme spots first. */
final class BasinOverlap {
    static final int UNMATCHED = -1;

    private static final int TABLE_CELLS = 1 << 16;

    private final int earlierCount;
    private final int laterCount;

    /** The number of vertices that each pair of basins shares: in a table while there are few basins, else by hash. */
    private final int[] table;

    private final LongIntHashMap shared = new LongIntHashMap();

    BasinOverlap(int earlierCount, int laterCount) {
        this.earlierCount = earlierCount;
        this.laterCount = laterCount;
        this.table = new int[(long) earlierCount * laterCount <= TABLE_CELLS ? earlierCount * laterCount : 0];
    }

    void addSharedVertex(int earlier, int later) {
        if (table.length > 0) {
            table[earlier * laterCount + later]++;
        } else {
            shared.addTo(pair(earlier, later), 1);
        }
    }

    private static long pair(int earlier, int later) {
        return (long) earlier << 32 | later;
    }

    /** The earlier basin that each later one continues, or {@link #UNMATCHED}. */
    int[] match() {
        for (int cell = 0; cell < table.length; cell++) {
            if (table[cell] > 0) {
                shared.put(pair(cell / laterCount, cell % laterCount), table[cell]);
            }
        }
        long[] pairs = shared.keys().toArray();
        Arrays.sort(pairs);
        long[] smallness = Arrays.stream(pairs).map(pair -> -shared.get(pair)).toArray();
        int[] continued = new int[laterCount];
        Arrays.fill(continued, UNMATCHED);
        boolean[] used = new boolean[earlierCount];
        for (int i : KeyOrder.ascending(smallness)) {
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
