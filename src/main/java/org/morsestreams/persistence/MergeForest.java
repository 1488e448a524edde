package org.morsestreams.persistence;

import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.Matching;
import org.morsestreams.persistence.internal.Landscape;
import org.morsestreams.persistence.internal.MergeTree;

/**
 * Persistence on a {@link FlowGraph} by union-find. Every node flows to one sink, a critical node. Critical links then
 * merge the sinks' basins in cell order, and each merge ends the younger sink. Sinks are numbered from the oldest.
 */
final class MergeForest {
    private final Gradient gradient;
    private final FlowGraph graph;
    private final int[] sinks;
    private final int[] sinkOfNode;
    private final int[] links;
    private final MergeTree tree;

    private MergeForest(Gradient gradient, FlowGraph graph, int[] sinks, int[] critical, UnaryOperator<int[]> sort) {
        this.gradient = gradient;
        this.graph = graph;
        this.sinks = sinks;
        this.sinkOfNode = drain(gradient, graph, sinks);
        this.links = sort.apply(betweenBasins(critical));
        // Looked up in a loop of their own, where the cache misses overlap.
        int[] ends = new int[2 * links.length];
        for (int i = 0; i < links.length; i++) {
            ends[2 * i] = sinkAt(links[i], 0);
            ends[2 * i + 1] = sinkAt(links[i], 1);
        }
        this.tree = new MergeTree(sinks.length, ends);
    }

    /** Pairs minima with edges, upwards. The diagram must have edges. */
    static MergeForest ofMinima(Gradient gradient, CellOrder order) {
        int[] minima = order.sorted(gradient.criticalCells(0));
        return new MergeForest(
                gradient, FlowGraph.primal(gradient.diagram()), minima, gradient.criticalCells(1), order::sorted);
    }

    /** Pairs critical top cells with the given facets, downwards. The outside is the oldest sink. */
    static MergeForest ofMaxima(Gradient gradient, FlowGraph dual, CellOrder order, int[] links) {
        int[] maxima = order.sorted(gradient.criticalCells(gradient.diagram().dimension()));
        int[] sinks = Arrays.copyOf(maxima, maxima.length + 1);
        sinks[maxima.length] = NONE;
        return new MergeForest(gradient, dual, reversed(sinks), links, between -> reversed(order.sorted(between)));
    }

    private static int[] reversed(int[] cells) {
        int[] reversed = new int[cells.length];
        Arrays.setAll(reversed, i -> cells[cells.length - 1 - i]);
        return reversed;
    }

    /** The place in {@code sinks} of the sink that each node flows to. */
    static int[] drain(Gradient gradient, FlowGraph graph, int[] sinks) {
        int[] flow = new int[graph.nodeCount()];
        boolean outside = sinks.length > 0 && sinks[0] == NONE;
        for (int node = 0; node < flow.length - (outside ? 1 : 0); node++) {
            int link = gradient.partner(graph.cellOf(node));
            if (link != NONE) {
                flow[node] = ~graph.across(link, node);
            }
        }
        for (int sink = 0; sink < sinks.length; sink++) {
            flow[graph.nodeOf(sinks[sink])] = sink;
        }
        MergeTree.drain(flow);
        return flow;
    }

    private int[] betweenBasins(int[] links) {
        int[] kept = new int[links.length];
        int count = 0;
        for (int link : links) {
            kept[count] = link;
            count += sinkAt(link, 0) != sinkAt(link, 1) ? 1 : 0;
        }
        return Arrays.copyOf(kept, count);
    }

    private int sinkAt(int link, int side) {
        return sinkOfNode[graph.end(link, side)];
    }

    int sinkCount() {
        return sinks.length;
    }

    int cell(int sink) {
        return sinks[sink];
    }

    /** The link that a sink is paired with, or {@code NONE}. */
    int endingLink(int sink) {
        return tree.endingLink(sink) == MergeTree.NONE ? NONE : links[tree.endingLink(sink)];
    }

    /**
     * Cancels the weak sinks in linear time. Their links join the basins into trees with one surviving sink each, and
     * cancelling them one by one can only end with every arrow leading to that sink. So each basin is turned once,
     * towards the link on the way there, which is found by peeling leaves off the trees.
     */
    void cancel(double threshold, Matching matching) {
        boolean[] weak = weakSinks(threshold);
        int[] degrees = new int[sinks.length];
        int[] linksXor = new int[sinks.length];
        for (int sink = 0; sink < sinks.length; sink++) {
            int link = tree.endingLink(sink);
            for (int side = 0; weak[sink] && side < 2; side++) {
                degrees[tree.end(link, side)]++;
                linksXor[tree.end(link, side)] ^= link;
            }
        }
        for (int start = 0; start < sinks.length; start++) {
            for (int leaf = start; weak[leaf] && degrees[leaf] == 1; ) {
                int link = linksXor[leaf];
                int side = tree.end(link, 0) == leaf ? 0 : 1;
                turnTowards(links[link], graph.end(links[link], side), matching);
                degrees[leaf] = 0;
                leaf = tree.end(link, 1 - side);
                degrees[leaf]--;
                linksXor[leaf] ^= link;
            }
        }
    }

    private boolean[] weakSinks(double threshold) {
        ScalarField field = gradient.field();
        boolean[] weak = new boolean[sinks.length];
        for (int sink = 0; sink < sinks.length; sink++) {
            int link = endingLink(sink);
            weak[sink] = link != NONE && Landscape.difference(field.value(sinks[sink]), field.value(link)) <= threshold;
        }
        return weak;
    }

    private void turnTowards(int exit, int start, Matching matching) {
        int node = start;
        for (int link = exit; link != NONE; ) {
            int cell = graph.cellOf(node);
            matching.pair(Math.min(cell, link), Math.max(cell, link));
            link = gradient.partner(cell);
            node = link == NONE ? node : graph.across(link, node);
        }
    }
}
