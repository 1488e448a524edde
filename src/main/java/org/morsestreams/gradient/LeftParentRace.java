package org.morsestreams.gradient;

import com.carrotsearch.hppc.IntArrayList;

/** For a range of right children, keeps the parent so far that adds the lowest vertex. */
final class LeftParentRace {
    private final int[] leftParents;
    private final int firstChild;

    /** Each key XOR {@code Long.MAX_VALUE}, so that a fresh array loses to every vertex. */
    private final long[] lowestAdded;

    LeftParentRace(int[] leftParents, int firstChild, int endChild) {
        this.leftParents = leftParents;
        this.firstChild = firstChild;
        this.lowestAdded = new long[endChild - firstChild];
    }

    /**
     * Enters consecutive cells, each for its right child. A cell's parents come in the order of the vertex that they
     * add, so the first rightly wins a tie. Masks stand in for a branch that noisy values would make unpredictable.
     *
     * @param straddling takes the cells whose right child is beyond the range
     */
    void enter(int firstCell, int count, int[] rightChildren, long[] addedKeys, IntArrayList straddling) {
        for (int i = 0; i < count; i++) {
            int child = rightChildren[i];
            int slot = child - firstChild;
            if (slot >= lowestAdded.length) {
                straddling.add(firstCell + i);
                continue;
            }
            long rivalKey = lowestAdded[slot] ^ Long.MAX_VALUE;
            long wins = allOnesIfLess(addedKeys[i], rivalKey);
            lowestAdded[slot] ^= (rivalKey ^ addedKeys[i]) & wins;
            leftParents[child] ^= (leftParents[child] ^ (firstCell + i + 1)) & (int) wins;
        }
    }

    /** The sign of the difference, corrected for overflow. */
    private static long allOnesIfLess(long a, long b) {
        long difference = a - b;
        return (difference ^ ((a ^ b) & (difference ^ a))) >> 63;
    }
}
