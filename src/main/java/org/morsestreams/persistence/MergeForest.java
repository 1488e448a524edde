package org.morsestreams.persistence;

import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.Matching;

/**
 * Persistence on a {@link FlowGraph} by union-find. Every node flows to one sink, a critical node. Critical links then
 * merge the sinks' basins in cell order, and each merge ends the younger sink. Sinks are numbered from the oldest.
 */
final class MergeForest {
    private final Gradient gradient;
    private final FlowGraph graph;
    private final int[] sinks;
    private final int[] sinkOfNode;
    private final int[] endingLinks;

    private MergeForest(Gradient gradient, FlowGraph graph, int[] sinks) {
        this.gradient = gradient;
        this.graph = graph;
        this.sinks = sinks;
        this.sinkOfNode = drain(gradient, graph, sinks);
        this.endingLinks = new int[sinks.length];
        Arrays.fill(endingLinks, NONE);
    }

    /** Pairs minima with edges, upwards. */
    static MergeForest ofMinima(Gradient gradient, CellOrder order) {
        int[] minima = order.sorted(gradient.criticalCells(0));
        MergeForest forest = new MergeForest(gradient, FlowGraph.primal(gradient.diagram()), minima);
        if (gradient.diagram().dimension() > 0) {
            forest.merge(order.sorted(forest.betweenBasins(gradient.criticalCells(1))));
        }
        return forest;
    }

    /** Pairs critical top cells with the given facets, downwards. The outside is the oldest sink. */
    static MergeForest ofMaxima(Gradient gradient, FlowGraph dual, CellOrder order, int[] links) {
        int[] maxima = order.sorted(gradient.criticalCells(gradient.diagram().dimension()));
        int[] sinks = Arrays.copyOf(maxima, maxima.length + 1);
        sinks[maxima.length] = NONE;
        MergeForest forest = new MergeForest(gradient, dual, reversed(sinks));
        forest.merge(reversed(order.sorted(forest.betweenBasins(links))));
        return forest;
    }

    private static int[] reversed(int[] cells) {
        int[] reversed = new int[cells.length];
        Arrays.setAll(reversed, i -> cells[cells.length - 1 - i]);
        return reversed;
    }

    /** The place in {@code sinks} of the sink that each node flows to. */
    static int[] drain(Gradient gradient, FlowGraph graph, int[] sinks) {
        // A node holds ~next until its sink is known.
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
        for (int start = 0; start < flow.length; start++) {
            int sink = flow[start];
            while (sink < 0) {
                sink = flow[~sink];
            }
            for (int node = start; flow[node] < 0; ) {
                int next = ~flow[node];
                flow[node] = sink;
                node = next;
            }
        }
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

    private void merge(int[] links) {
        // Looked up in a loop of their own, where the cache misses overlap.
        int[] ends = new int[2 * links.length];
        for (int i = 0; i < links.length; i++) {
            ends[2 * i] = sinkAt(links[i], 0);
            ends[2 * i + 1] = sinkAt(links[i], 1);
        }
        int[] elders = identity(sinks.length);
        for (int i = 0; i < links.length; i++) {
            int ended = unite(elders, ends[2 * i], ends[2 * i + 1]);
            if (ended != NONE) {
                endingLinks[ended] = links[i];
            }
        }
    }

    private static int[] identity(int size) {
        int[] elders = new int[size];
        Arrays.setAll(elders, sink -> sink);
        return elders;
    }

    /** Returns the sink that stops being the eldest of its set, or {@code NONE} if the two were in one set. */
    private static int unite(int[] elders, int one, int other) {
        int a = eldest(elders, one);
        int b = eldest(elders, other);
        elders[Math.max(a, b)] = Math.min(a, b);
        return a == b ? NONE : Math.max(a, b);
    }

    private static int eldest(int[] elders, int start) {
        int sink = start;
        while (elders[sink] != sink) {
            elders[sink] = elders[elders[sink]];
            sink = elders[sink];
        }
        return sink;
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

    int sinkOf(int node) {
        return sinkOfNode[node];
    }

    /** The link that a sink is paired with, or {@code NONE}. */
    int endingLink(int sink) {
        return endingLinks[sink];
    }

    /** For each sink, the one that takes over its basin once the weak ones are cancelled. */
    int[] survivors(IntPredicate isWeak) {
        int[] elders = identity(sinks.length);
        for (int sink = 0; sink < sinks.length; sink++) {
            if (endingLinks[sink] != NONE && isWeak.test(sink)) {
                unite(elders, sinkAt(endingLinks[sink], 0), sinkAt(endingLinks[sink], 1));
            }
        }
        Arrays.setAll(elders, sink -> elders[elders[sink]]);
        return elders;
    }

    /**
     * Cancels the weak sinks in linear time. Their links join the basins into trees with one surviving sink each, and
     * cancelling them one by one can only end with every arrow leading to that sink. So each basin is turned once,
     * towards the link on the way there, which is found by peeling leaves off the trees.
     */
    void cancel(IntPredicate isWeak, Matching matching) {
        boolean[] weak = new boolean[sinks.length];
        int[] degrees = new int[sinks.length];
        int[] linksXor = new int[sinks.length];
        for (int sink = 0; sink < sinks.length; sink++) {
            weak[sink] = endingLinks[sink] != NONE && isWeak.test(sink);
            for (int side = 0; weak[sink] && side < 2; side++) {
                int end = sinkAt(endingLinks[sink], side);
                degrees[end]++;
                linksXor[end] ^= endingLinks[sink];
            }
        }
        for (int start = 0; start < sinks.length; start++) {
            for (int leaf = start; weak[leaf] && degrees[leaf] == 1; ) {
                int link = linksXor[leaf];
                int side = sinkAt(link, 0) == leaf ? 0 : 1;
                turnTowards(link, graph.end(link, side), matching);
                degrees[leaf] = 0;
                leaf = sinkAt(link, 1 - side);
                degrees[leaf]--;
                linksXor[leaf] ^= link;
            }
        }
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
