package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;

/**
 * Groups of sensors that only {@link Bridges} join, such as buildings. One spot that spans a wide gap covers most of
 * the groups on both sides, so two that each cover a corner are apart, though no sensor between them shows it.
 *
 * @param within the edges inside the groups
 * @param bridges the two ends of each edge between them
 */
record Islands(Nodes nodes, Graph within, IntArrayList bridges) {
    /** A gap is wide if the groups reach no further than this share of it from the bridge's ends. */
    private static final double WIDEST_GROUP = 0.5;

    /** The ends of the bridges that would make one spot of two. */
    IntArrayList misleading(double[] heights, double least) {
        IntArrayList found = new IntArrayList();
        for (int i = 0; i < bridges.size(); i += 2) {
            int from = bridges.get(i);
            int to = bridges.get(i + 1);
            if (Math.min(Math.abs(heights[from]), Math.abs(heights[to])) > least
                    && isCornerOfAnIsland(from, to, heights)
                    && isCornerOfAnIsland(to, from, heights)) {
                found.add(from, to);
            }
        }
        return found;
    }

    /** Whether an end's group is small beside the gap, and most of it stands less than half as high. */
    private boolean isCornerOfAnIsland(int end, int across, double[] heights) {
        double furthest = WIDEST_GROUP * WIDEST_GROUP * nodes.squaredChord(end, across);
        IntArrayList group = IntArrayList.from(end);
        IntHashSet known = IntHashSet.from(end);
        int low = 0;
        for (int next = 0; next < group.size(); next++) {
            int node = group.get(next);
            if (nodes.squaredChord(end, node) > furthest) {
                return false;
            }
            low += heights[node] / heights[end] < 0.5 ? 1 : 0;
            for (int slot = within.first(node); slot < within.end(node); slot++) {
                if (known.add(within.neighbour(slot))) {
                    group.add(within.neighbour(slot));
                }
            }
        }
        return 2 * low > group.size();
    }
}
