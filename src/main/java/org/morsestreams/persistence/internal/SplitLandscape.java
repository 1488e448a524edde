package org.morsestreams.persistence.internal;

import com.carrotsearch.hppc.IntArrayList;

/**
 * The peaks of a graph above the height 0 and its pits below it, in one sweep. No edge crosses that level, so each piece
 * of upland and of lowland has one essential extreme. The loops have no branches, which noise would make unpredictable.
 */
public final class SplitLandscape {
    private final int[] starts;
    private final int[] neighbours;
    private final int[] ranks;

    /** The nodes ranked before the one are below 0, and those from the other on above it. */
    private final int lowEnd;

    private final int highStart;

    private SplitLandscape(int[] starts, int[] neighbours, int[] ranks, double[] heights) {
        this.starts = starts;
        this.neighbours = neighbours;
        this.ranks = ranks;
        int below = 0;
        int above = 0;
        for (double height : heights) {
            below += height < 0 ? 1 : 0;
            above += height > 0 ? 1 : 0;
        }
        lowEnd = below;
        highStart = heights.length - above;
    }

    /**
     * The basins of the extremes that are essential or more persistent than the threshold: the pits from the lowest up,
     * then the peaks from the highest down, and last one basin for all nodes at 0, if there are any.
     *
     * @param starts for each node, and one more, where its neighbours start
     * @param ranks each node's place in the order of the heights
     */
    public static Catchments basins(int[] starts, int[] neighbours, int[] ranks, double[] heights, double threshold) {
        Landscape.requireThreshold(threshold);
        Descent descent = new SplitLandscape(starts, neighbours, ranks, heights).descent();
        return Catchments.of(descent, threshold, ranks.length, node -> node, node -> heights[node]);
    }

    private Descent descent() {
        int[] nodeOfRank = new int[ranks.length];
        int[] folded = new int[ranks.length];
        for (int node = 0; node < ranks.length; node++) {
            int rank = ranks[node];
            nodeOfRank[rank] = node;
            folded[node] = bySide(rank, rank, rank + ranks.length - highStart, lowEnd + ranks.length - 1 - rank);
        }
        int[] flow = new int[ranks.length];
        for (int node = 0; node < ranks.length; node++) {
            int lowest = ranks[node];
            int highest = lowest;
            for (int slot = starts[node], end = starts[node + 1]; slot < end; slot++) {
                int down = ranks[neighbours[slot]] - lowest;
                int up = highest - ranks[neighbours[slot]];
                lowest += down & (down >> 31);
                highest -= up & (up >> 31);
            }
            flow[node] = nodeOfRank[bySide(ranks[node], lowest, lowEnd, highest)];
        }
        int[] extremes = Descent.drain(folded, flow);
        return new Descent(folded, extremes, flow, edgesBetweenBasins(folded, flow));
    }

    private int bySide(int rank, int ifLow, int ifLevel, int ifHigh) {
        int isLow = (rank - lowEnd) >> 31;
        int isHigh = (highStart - 1 - rank) >> 31;
        return (ifLow & isLow) | (ifHigh & isHigh) | (ifLevel & ~(isLow | isHigh));
    }

    /** From each node to its more extreme neighbours on the same side that drain elsewhere. */
    private IntArrayList edgesBetweenBasins(int[] folded, int[] sinkOfNode) {
        IntArrayList edges = new IntArrayList(ranks.length);
        for (int node = 0; node < ranks.length; node++) {
            int own = folded[node];
            int sideStart = bySide(ranks[node], 0, own, lowEnd);
            int sink = sinkOfNode[node];
            edges.ensureCapacity(edges.size() + 2 * (starts[node + 1] - starts[node]));
            int[] ends = edges.buffer;
            int count = edges.size();
            for (int slot = starts[node], end = starts[node + 1]; slot < end; slot++) {
                int other = neighbours[slot];
                ends[count] = node;
                ends[count + 1] = other;
                int isWanted = (folded[other] - own) & ~(folded[other] - sideStart) & -(sinkOfNode[other] ^ sink);
                count += 2 * (isWanted >>> 31);
            }
            edges.elementsCount = count;
        }
        return edges;
    }
}
