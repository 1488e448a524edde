package org.morsestreams.persistence.internal;

import com.carrotsearch.hppc.IntArrayList;
import java.util.function.IntToDoubleFunction;
import org.morsestreams.complex.internal.KeyOrder;

/**
 * The minima of a graph whose nodes are ranked, paired with edges. Each node flows to its lowest neighbour, as a vertex
 * does in the right-child matching, and so to a minimum. Under the reversed ranks the minima are the peaks.
 */
final class Descent {
    private final int[] minima;
    private final int[] sinkOfNode;

    /** The higher and the lower node of each edge. */
    private final int[] edgeEnds;

    private final int[] edgeOfLink;
    private final MergeTree tree;

    /**
     * Pairs the minima that {@link #drain} found.
     *
     * @param edges the higher and the lower node of some edges, among them all that merge two basins
     */
    Descent(int[] ranks, int[] minima, int[] sinkOfNode, IntArrayList edges) {
        this.minima = minima;
        this.sinkOfNode = sinkOfNode;
        int[] nodes = edges.buffer;
        long[] keys = new long[edges.size() / 2];
        // The sinks are looked up before sorting, while neighbouring edges are still close in memory.
        long[] sinks = new long[keys.length];
        for (int edge = 0; edge < keys.length; edge++) {
            keys[edge] = (long) ranks[nodes[2 * edge]] << 32 | ranks[nodes[2 * edge + 1]];
            sinks[edge] = (long) sinkOfNode[nodes[2 * edge]] << 32 | sinkOfNode[nodes[2 * edge + 1]];
        }
        edgeOfLink = KeyOrder.ascending(keys);
        edgeEnds = nodes;
        int[] ends = new int[2 * keys.length];
        for (int link = 0; link < keys.length; link++) {
            long both = sinks[edgeOfLink[link]];
            ends[2 * link] = (int) (both >>> 32);
            ends[2 * link + 1] = (int) both;
        }
        tree = new MergeTree(minima.length, ends);
    }

    /**
     * Turns the node that each node flows to, in place, into the number of its minimum. A minimum flows to itself.
     *
     * @return the minima from the lowest up
     */
    static int[] drain(int[] ranks, int[] flow) {
        int[] found = new int[flow.length];
        int count = 0;
        for (int node = 0; node < flow.length; node++) {
            found[count] = node;
            count += ((flow[node] ^ node) - 1) >>> 31;
            flow[node] = ~flow[node];
        }
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            keys[i] = ranks[found[i]];
        }
        int[] minima = KeyOrder.ascending(keys);
        for (int sink = 0; sink < count; sink++) {
            minima[sink] = found[minima[sink]];
            flow[minima[sink]] = sink;
        }
        MergeTree.drain(flow);
        return minima;
    }

    /** The persistence of each minimum. */
    double[] persistences(IntToDoubleFunction valueOfNode) {
        double[] persistences = new double[minima.length];
        for (int sink = 0; sink < minima.length; sink++) {
            int link = tree.endingLink(sink);
            persistences[sink] = link == MergeTree.NONE
                    ? Double.POSITIVE_INFINITY
                    : Landscape.difference(
                            valueOfNode.applyAsDouble(minima[sink]), valueOfNode.applyAsDouble(higherNode(link)));
        }
        return persistences;
    }

    int sinkCount() {
        return minima.length;
    }

    int minimum(int sink) {
        return minima[sink];
    }

    int sinkOf(int node) {
        return sinkOfNode[node];
    }

    /** Its links are the given edges in cell order. */
    MergeTree tree() {
        return tree;
    }

    int linkCount() {
        return edgeOfLink.length;
    }

    /** Which of the given edges a link is. */
    int edge(int link) {
        return edgeOfLink[link];
    }

    int higherNode(int link) {
        return edgeEnds[2 * edgeOfLink[link]];
    }

    int lowerNode(int link) {
        return edgeEnds[2 * edgeOfLink[link] + 1];
    }
}
