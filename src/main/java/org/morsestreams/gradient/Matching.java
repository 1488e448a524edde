package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;

/** Arrows between cells and their cofacets that can still be changed, and that may have closed paths. */
public final class Matching {
    private final ScalarField field;
    private final int[] partners;

    /** A matching with no arrows. */
    public Matching(ScalarField field) {
        this(field, new int[field.diagram().size()]);
    }

    Matching(ScalarField field, int[] partners) {
        this.field = field;
        this.partners = partners;
    }

    ScalarField field() {
        return field;
    }

    /** The cell that a cell is matched with, or {@code NONE}. */
    public int partner(int cell) {
        return partners[cell] - 1;
    }

    /**
     * Draws an arrow, and removes any that touched either cell.
     *
     * @throws IllegalArgumentException unless the tail is a facet of the head
     */
    public Matching pair(int tail, int head) {
        if (!isFacet(tail, head)) {
            HasseDiagram diagram = field.diagram();
            throw new IllegalArgumentException(Arrays.toString(diagram.vertexIds(tail)) + " is not a facet of "
                    + Arrays.toString(diagram.vertexIds(head)));
        }
        release(tail);
        release(head);
        partners[tail] = head + 1;
        partners[head] = tail + 1;
        return this;
    }

    private void release(int cell) {
        if (partner(cell) != NONE) {
            partners[partner(cell)] = 0;
        }
    }

    private boolean isFacet(int facet, int cell) {
        Level level = field.diagram().levelOf(cell);
        for (int position = 0; level.dimension() > 0 && position <= level.dimension(); position++) {
            if (level.facet(cell, position) == facet) {
                return true;
            }
        }
        return false;
    }

    /** Whether the arrows have no closed path. O(dn). */
    public boolean isGradient() {
        return FlowOrder.of(field.diagram(), this::partner) != null;
    }

    /**
     * The arrows as they are now.
     *
     * @throws IllegalStateException if they have a closed path
     */
    public Gradient toGradient() {
        if (!isGradient()) {
            throw new IllegalStateException("the matching has a closed path, so it is not a gradient");
        }
        return toGradientUnchecked();
    }

    /** The arrows as they are now, for an algorithm that is known to make no closed path. */
    public Gradient toGradientUnchecked() {
        boolean withinLowerStars = true;
        for (int cell = 0; withinLowerStars && cell < partners.length; cell++) {
            withinLowerStars = partner(cell) < cell || field.highestVertex(cell) == field.highestVertex(partner(cell));
        }
        return new Gradient(field, partners.clone(), new Slices(field.diagram(), 1), withinLowerStars);
    }
}
