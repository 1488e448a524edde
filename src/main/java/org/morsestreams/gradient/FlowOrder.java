package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/**
 * Sorts a matching's nodes so that each comes before its facets. A node is a critical cell, or a head together with its
 * tail, and goes by the number of the head. Such an order exists exactly when the matching is a gradient.
 */
final class FlowOrder {
    private final HasseDiagram diagram;
    private final IntUnaryOperator partner;
    private int sorted;

    FlowOrder(HasseDiagram diagram, IntUnaryOperator partner) {
        this.diagram = diagram;
        this.partner = partner;
    }

    /** The nodes in order, or null if there is a closed path. */
    static int @Nullable [] of(HasseDiagram diagram, IntUnaryOperator partner) {
        return new FlowOrder(diagram, partner).sort();
    }

    private int @Nullable [] sort() {
        int[] unsortedAbove = new int[diagram.size()];
        int nodes = 0;
        for (int cell = 0; cell < diagram.size(); cell++) {
            if (node(cell) == cell) {
                nodes++;
                forEachBelow(cell, below -> unsortedAbove[below]++);
            }
        }
        int[] order = new int[nodes];
        for (int cell = 0; cell < diagram.size(); cell++) {
            if (node(cell) == cell && unsortedAbove[cell] == 0) {
                order[sorted++] = cell;
            }
        }
        for (int next = 0; next < sorted; next++) {
            forEachBelow(order[next], below -> {
                if (--unsortedAbove[below] == 0) {
                    order[sorted++] = below;
                }
            });
        }
        return sorted == nodes ? order : null;
    }

    int node(int cell) {
        return Math.max(cell, partner.applyAsInt(cell));
    }

    /** Visits the other nodes that hold a facet of one of this node's cells. */
    void forEachBelow(int node, IntConsumer action) {
        int tail = partner.applyAsInt(node);
        forEachFacet(node, tail, action);
        if (tail != NONE) {
            forEachFacet(tail, NONE, action);
        }
    }

    private void forEachFacet(int cell, int except, IntConsumer action) {
        Level level = diagram.levelOf(cell);
        for (int position = 0; level.dimension() > 0 && position <= level.dimension(); position++) {
            int facet = level.facet(cell, position);
            if (facet != except) {
                action.accept(node(facet));
            }
        }
    }
}
