package org.morsestreams.persistence;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/**
 * Two neighbouring levels seen as a graph, in which gradient paths never branch. Either vertices are the nodes and
 * edges the links, or the top cells are the nodes and their facets the links. Nodes are numbered from 0.
 */
final class FlowGraph {
    private final Level nodes;
    private final IntBinaryOperator ends;
    private final boolean hasOutside;

    private FlowGraph(Level nodes, IntBinaryOperator ends, boolean hasOutside) {
        this.nodes = nodes;
        this.ends = ends;
        this.hasOutside = hasOutside;
    }

    /** Vertices and edges. The diagram must not be empty. */
    static FlowGraph primal(HasseDiagram diagram) {
        return new FlowGraph(diagram.level(0), diagram.level(Math.min(1, diagram.dimension()))::vertex, false);
    }

    /** Top cells and their facets, with one more node for the outside; null if some facet is in three top cells. */
    static @Nullable FlowGraph dual(HasseDiagram diagram) {
        Level top = diagram.level(diagram.dimension());
        Level facets = diagram.level(diagram.dimension() - 1);
        int outside = top.size();
        int[] sides = new int[2 * facets.size()];
        Arrays.fill(sides, outside);
        for (int position = 0; position <= top.dimension(); position++) {
            for (int cell = top.first(); cell < top.end(); cell++) {
                int slot = 2 * (top.facet(cell, position) - facets.first());
                if (sides[slot + 1] != outside) {
                    return null;
                }
                sides[slot + 1] = sides[slot];
                sides[slot] = cell - top.first();
            }
        }
        return new FlowGraph(top, (link, side) -> sides[2 * (link - facets.first()) + side], true);
    }

    int nodeCount() {
        return nodes.size() + (hasOutside ? 1 : 0);
    }

    int cellOf(int node) {
        return nodes.first() + node;
    }

    /** The node of a cell; {@code NONE} stands for the outside. */
    int nodeOf(int cell) {
        return cell == HasseDiagram.NONE ? nodes.size() : cell - nodes.first();
    }

    int end(int link, int side) {
        return ends.applyAsInt(link, side);
    }

    int across(int link, int node) {
        return end(link, 0) ^ end(link, 1) ^ node;
    }
}
