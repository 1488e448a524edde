package org.morsestreams.persistence.internal;

import com.carrotsearch.hppc.IntArrayList;
import org.morsestreams.complex.internal.PlanarComplex;
import org.morsestreams.complex.internal.Rings;

/**
 * The lower link of each node of a planar mesh, which is some arcs of its ring. With no arc the node is a minimum, and
 * with several a saddle. Within a node's lower star every cell is paired at persistence 0, except the edge to the lowest
 * node of each arc. The lowest of those edges is the node's arrow, and the others are the <em>saddle edges</em>: the
 * only edges that can end a minimum or begin a loop.
 */
final class LowerArcs {
    private final Rings rings;
    private final int[] ranks;

    /** Each node's lowest neighbour in its ring, or the node itself if it is lower still. */
    private final int[] lowestInRing;

    /** The higher and the lower node of each saddle edge. */
    private final IntArrayList saddleEdges;

    /** For each saddle edge, the ring's entries just before and just after its arc. */
    private final IntArrayList flanks;

    private final Descent descent;

    /** {@code ranks} has one for each node, and the highest for the gap. */
    LowerArcs(PlanarComplex mesh, int[] ranks) {
        this.rings = mesh.rings();
        this.ranks = ranks;
        this.lowestInRing = new int[rings.size()];
        // Noise makes about a quarter as many saddle edges as nodes.
        this.saddleEdges = new IntArrayList(rings.size() * 3 / 4);
        this.flanks = new IntArrayList(rings.size() * 3 / 4);
        for (int node = 0; node < lowestInRing.length; node++) {
            if (countArcs(node) > 1) {
                addSaddleEdges(node);
            }
        }
        int[] flow = lowestInRing.clone();
        int[] looseEnds = mesh.looseEnds();
        for (int end = 0; end < looseEnds.length; end += 2) {
            addLooseEdge(looseEnds[end], looseEnds[end + 1], flow);
        }
        int[] minima = Descent.drain(ranks, flow);
        this.descent = new Descent(ranks, minima, flow, saddleEdges);
    }

    /** Also finds the lowest neighbour. Masks stand in for branches that noisy values would make unpredictable. */
    private int countArcs(int node) {
        int rank = ranks[node];
        int lowest = node;
        int lowestRank = rank;
        int arcs = 0;
        int end = rings.end(node);
        int wasBelow = (ranks[rings.at(end - 1)] - rank) >>> 31;
        for (int place = rings.start(node); place < end; place++) {
            int neighbour = rings.at(place);
            int isBelow = (ranks[neighbour] - rank) >>> 31;
            arcs += isBelow & ~wasBelow;
            wasBelow = isBelow;
            lowest ^= (lowest ^ neighbour) & ((ranks[neighbour] - lowestRank) >> 31);
            lowestRank = Math.min(lowestRank, ranks[neighbour]);
        }
        lowestInRing[node] = lowest;
        return arcs;
    }

    private void addSaddleEdges(int node) {
        int start = rings.start(node);
        int end = rings.end(node);
        int place = start;
        while (ranks[rings.at(place)] < ranks[node]) {
            place++;
        }
        int before = rings.at(place);
        int lowest = node;
        for (int left = end - start; left > 0; left--) {
            place = place + 1 == end ? start : place + 1;
            int entry = rings.at(place);
            if (ranks[entry] < ranks[node]) {
                lowest = ranks[entry] < ranks[lowest] ? entry : lowest;
                continue;
            }
            if (lowest != node && lowest != lowestInRing[node]) {
                saddleEdges.add(node, lowest);
                flanks.add(before, entry);
            }
            before = entry;
            lowest = node;
        }
    }

    /** A loose edge is an arc of its own. Whichever edge loses the arrow to the other separates no triangles. */
    private void addLooseEdge(int one, int other, int[] flow) {
        int higher = ranks[one] > ranks[other] ? one : other;
        int loser = one ^ other ^ higher;
        if (ranks[loser] < ranks[flow[higher]]) {
            int winner = loser;
            loser = flow[higher];
            flow[higher] = winner;
        }
        if (loser != higher) {
            saddleEdges.add(higher, loser);
            flanks.add(rings.gap(), rings.gap());
        }
    }

    /** Its edges are the saddle edges. */
    Descent descent() {
        return descent;
    }

    int lowestInRing(int node) {
        return lowestInRing[node];
    }

    /** The higher neighbour, or the gap, on side 0 or 1 of a saddle edge's arc. */
    int flank(int saddleEdge, int side) {
        return flanks.buffer[2 * saddleEdge + side];
    }
}
