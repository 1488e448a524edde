package org.morsestreams.gradient.internal;

import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.function.IntUnaryOperator;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/** Leaving out vertices without data renumbers the cells. This undoes that, so that two frames can be compared. */
public final class WholeNumbering {
    /** The partner of a cell that has a vertex without data. */
    public static final int LEFT_OUT = -2;

    private WholeNumbering() {}

    /** The partner of each cell of a whole diagram, given those in the part that some of its vertices span. */
    @SuppressWarnings("ReferenceEquality")
    public static IntUnaryOperator partners(HasseDiagram whole, HasseDiagram part, IntUnaryOperator partnerInPart) {
        if (part == whole) {
            return partnerInPart;
        }
        int[] partners = new int[whole.size()];
        int[] inWhole = new int[part.size()];
        int count = 0;
        for (int dimension = 0; dimension <= whole.dimension(); dimension++) {
            Level level = whole.level(dimension);
            for (int cell = level.first(); cell < level.end(); cell++) {
                boolean isKept = dimension == 0
                        ? count < part.vertexCount() && part.vertexId(count) == whole.vertexId(cell)
                        : partners[level.facet(cell, 0)] == NONE && partners[level.facet(cell, 1)] == NONE;
                partners[cell] = isKept ? NONE : LEFT_OUT;
                if (isKept) {
                    inWhole[count++] = cell;
                }
            }
        }
        for (int cell = 0; cell < count; cell++) {
            int partner = partnerInPart.applyAsInt(cell);
            partners[inWhole[cell]] = partner == NONE ? NONE : inWhole[partner];
        }
        return cell -> partners[cell];
    }
}
