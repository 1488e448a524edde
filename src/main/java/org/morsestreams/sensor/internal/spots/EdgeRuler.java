package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.List;
import java.util.function.IntPredicate;

/** Measures a mesh without positions in edges, by a search outwards from a peak's summit. */
final class EdgeRuler implements Ruler {
    /** A search may look at this many edges, which covers the default reach in a mesh of tetrahedra. */
    private static final long LEAST_EFFORT = 50_000;

    /** Or at its share of this many passes over the mesh, so that many spots with a long reach stay linear. */
    private static final long PASSES = 16;

    private final Terrain terrain;
    private final Graph graph;
    private final long effort;
    private final int[] reachedIn;
    private final IntArrayList queue = new IntArrayList();
    private int searches;

    EdgeRuler(Terrain terrain, int spots) {
        this.terrain = terrain;
        this.graph = terrain.neighbourhood().graph();
        this.effort = Math.max(LEAST_EFFORT, PASSES * graph.slots() / Math.max(1, spots));
        this.reachedIn = new int[spots == 0 ? 0 : graph.size()];
    }

    @Override
    public double betweenSummits(Peak from, Peak to, double limit) {
        int goal = terrain.nodes().withId(to.summit());
        return search(from, limit, node -> node == goal);
    }

    @Override
    public double betweenCentres(Peak from, Peak to, double limit) {
        return betweenSummits(from, to, limit);
    }

    @Override
    public Search among(List<Peak> peaks) {
        IntIntHashMap placeAt = new IntIntHashMap();
        for (int place = 0; place < peaks.size(); place++) {
            placeAt.put(terrain.nodes().withId(peaks.get(place).summit()), place);
        }
        return (from, limit) -> {
            IntArrayList found = new IntArrayList();
            search(from, limit, node -> {
                if (placeAt.containsKey(node)) {
                    found.add(placeAt.get(node));
                }
                return found.size() == Math.min(NEAREST_TRIED, peaks.size());
            });
            return found.toArray();
        };
    }

    /** The number of edges to the node at which the search is done; infinite if it gives up. */
    private double search(Peak from, double limit, IntPredicate isDone) {
        int start = terrain.nodes().withId(from.summit());
        if (start == Nodes.NONE) {
            return Double.POSITIVE_INFINITY;
        }
        if (isDone.test(start)) {
            return 0;
        }
        reachedIn[start] = ++searches;
        queue.elementsCount = 0;
        queue.add(start);
        long left = effort;
        for (int edges = 1, next = 0; edges <= limit && next < queue.size(); edges++) {
            for (int ring = queue.size(); next < ring; next++) {
                int node = queue.get(next);
                for (int slot = graph.first(node); slot < graph.end(node) && left-- > 0; slot++) {
                    int other = graph.neighbour(slot);
                    if (reachedIn[other] != searches) {
                        reachedIn[other] = searches;
                        queue.add(other);
                        if (isDone.test(other)) {
                            return edges;
                        }
                    }
                }
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
