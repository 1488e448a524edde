package org.morsestreams.persistence.internal;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.morsestreams.complex.internal.KeyOrder;

/** Basins on a bare list of edges, for a graph that lasts one frame and is not worth a diagram. */
public final class GraphBasins {
    private GraphBasins() {}

    /**
     * The basins of the minima, or the maxima, that are essential or more persistent than the threshold.
     *
     * @param values one for each vertex; of equal ones, the earlier counts as lower
     * @param ends the two vertices of each edge
     */
    public static Catchments of(double[] values, IntArrayList ends, boolean ofMaxima, double threshold) {
        Landscape.requireThreshold(threshold);
        long[] keys = new long[values.length];
        Arrays.setAll(keys, vertex -> KeyOrder.keyOf(values[vertex]));
        int[] vertexOfRank = KeyOrder.ascending(keys);
        int[] ranks = new int[values.length];
        for (int place = 0; place < ranks.length; place++) {
            ranks[vertexOfRank[place]] = ofMaxima ? ranks.length - 1 - place : place;
        }
        int[] end = ends.buffer;
        int[] flow = ranks.clone();
        for (int i = 0; i < ends.size(); i++) {
            flow[end[i]] = Math.min(flow[end[i]], ranks[end[i ^ 1]]);
        }
        for (int vertex = 0; vertex < flow.length; vertex++) {
            flow[vertex] = vertexOfRank[ofMaxima ? flow.length - 1 - flow[vertex] : flow[vertex]];
        }
        int[] minima = Descent.drain(ranks, flow);
        IntArrayList between = new IntArrayList();
        for (int i = 0; i < ends.size(); i += 2) {
            if (flow[end[i]] != flow[end[i + 1]]) {
                int higher = ranks[end[i]] > ranks[end[i + 1]] ? i : i + 1;
                between.add(end[higher], end[higher ^ 1]);
            }
        }
        Descent descent = new Descent(ranks, minima, flow, between);
        return Catchments.of(descent, threshold, ranks.length, vertex -> vertex, vertex -> values[vertex]);
    }
}
