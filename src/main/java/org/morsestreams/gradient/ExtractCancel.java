package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;

import com.carrotsearch.hppc.IntArrayList;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;

/**
 * King, Knudson and Mramor's ExtractCancel, as printed. Each critical cell of one dimension, taken in cell order,
 * cancels the lowest critical cell that it reaches by a single path and that is strictly less than {@code p} below it.
 * So it removes the deepest minimum in reach, where cancelling by persistence keeps that one.
 */
public final class ExtractCancel {
    private ExtractCancel() {}

    /** The gradient after cancelling critical cells of the given dimension against those of the one below. */
    public static Gradient of(Gradient gradient, double p, int dimension, WorkBudget budget) {
        requireThreshold(p);
        if (dimension < 1 || dimension > gradient.diagram().dimension()) {
            throw new IllegalArgumentException("the complex has no cells to cancel in dimension " + dimension);
        }
        Matching matching = gradient.toMatching();
        cancel(matching, p, dimension, budget);
        return matching.toGradientUnchecked();
    }

    static void requireThreshold(double p) {
        if (!(p >= 0)) {
            throw new IllegalArgumentException("p must be 0 or more, not " + p);
        }
    }

    static void cancel(Matching matching, double p, int dimension, WorkBudget budget) {
        ScalarField field = matching.field();
        Level level = field.diagram().level(dimension);
        IntArrayList critical = new IntArrayList();
        for (int cell = level.first(); cell < level.end(); cell++) {
            if (matching.partner(cell) == NONE) {
                critical.add(cell);
            }
        }
        if (critical.isEmpty()) {
            return;
        }
        CellOrder order = new CellOrder(field);
        GradientPaths paths = new GradientPaths(matching, budget);
        for (int upper : order.sorted(critical.toArray())) {
            int lowest = NONE;
            for (int end : paths.from(upper).reached()) {
                if (matching.partner(end) == NONE
                        && paths.count(end) == PathCount.ONE
                        && (p == Double.POSITIVE_INFINITY || field.value(upper) - field.value(end) < p)
                        && (lowest == NONE || order.compare(end, lowest) < 0)) {
                    lowest = end;
                }
            }
            if (lowest != NONE) {
                paths.reverse(lowest);
            }
        }
    }
}
