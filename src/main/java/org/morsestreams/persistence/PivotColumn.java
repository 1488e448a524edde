package org.morsestreams.persistence;

import java.util.ArrayList;
import java.util.List;

/** The column being reduced: a bit set with 64-way summaries, so flipping a row and finding the last are both quick. */
final class PivotColumn {
    private final long[][] tiers;

    PivotColumn(int rows) {
        List<long[]> fromLeaves = new ArrayList<>();
        int words = rows;
        do {
            words = Math.max(1, (words + 63) >>> 6);
            fromLeaves.add(new long[words]);
        } while (words > 1);
        tiers = fromLeaves.toArray(long[][]::new);
    }

    void flip(int row) {
        int index = row;
        for (long[] tier : tiers) {
            long before = tier[index >>> 6];
            long after = before ^ (1L << index);
            index >>>= 6;
            tier[index] = after;
            if (before != 0 && after != 0) {
                return;
            }
        }
    }

    /** The last row that is set, or -1. */
    int pivot() {
        if (tiers[tiers.length - 1][0] == 0) {
            return -1;
        }
        int index = 0;
        for (int tier = tiers.length - 1; tier >= 0; tier--) {
            index = index << 6 | (63 - Long.numberOfLeadingZeros(tiers[tier][index]));
        }
        return index;
    }
}
