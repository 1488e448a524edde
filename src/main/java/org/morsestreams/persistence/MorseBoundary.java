package org.morsestreams.persistence;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.morsestreams.complex.Level;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;

/**
 * One boundary matrix of the Morse complex over Z/2, and its reduction. The boundary of a critical cell holds the
 * critical cells that an odd number of paths reach. Where each tail flows to is worked out once and shared.
 */
final class MorseBoundary {
    private static final int UNKNOWN = -1;

    private final Gradient gradient;
    private final Level upper;
    private final Level lower;
    private final int[] rows;
    private final WorkBudget budget;
    private final ColumnPool pool;
    private final int[] flowsTo;
    private final IntArrayList pending = new IntArrayList();

    /** The matrix from a dimension to the one below, with the given critical cells, in cell order, as its rows. */
    MorseBoundary(Gradient gradient, int dimension, int[] rows, WorkBudget budget) {
        this.gradient = gradient;
        this.upper = gradient.diagram().level(dimension);
        this.lower = gradient.diagram().level(dimension - 1);
        this.rows = rows;
        this.budget = budget;
        this.pool = new ColumnPool(budget);
        this.flowsTo = new int[lower.size()];
        Arrays.setAll(flowsTo, i -> gradient.isTail(lower.first() + i) ? UNKNOWN : ColumnPool.EMPTY);
        for (int row = 0; row < rows.length; row++) {
            flowsTo[rows[row] - lower.first()] = pool.single(row);
        }
    }

    /** Reduces the columns of some critical cells, given in cell order, and reports each pivot. */
    void reduce(int[] cells, Pairs pairs) {
        int[] withPivot = new int[rows.length];
        PivotColumn working = new PivotColumn(rows.length);
        for (int cell : cells) {
            int column = boundary(cell);
            if (column != ColumnPool.EMPTY && withPivot[pool.row(column, 0)] != ColumnPool.EMPTY) {
                for (int added = column; added != ColumnPool.EMPTY; ) {
                    budget.spend(pool.size(added));
                    for (int i = 0; i < pool.size(added); i++) {
                        working.flip(pool.row(added, i));
                    }
                    int pivot = working.pivot();
                    added = pivot < 0 ? ColumnPool.EMPTY : withPivot[pivot];
                }
                column = pool.take(working);
            }
            if (column != ColumnPool.EMPTY) {
                withPivot[pool.row(column, 0)] = column;
                pairs.add(rows[pool.row(column, 0)], cell);
            }
        }
    }

    private int boundary(int critical) {
        pending.add(critical);
        while (true) {
            int cell = pending.get(pending.size() - 1);
            int tail = gradient.partner(cell);
            if (cell != critical && flowsTo[tail - lower.first()] != UNKNOWN) {
                pending.removeLast();
            } else if (!pushUnknownFacets(cell, tail)) {
                pending.removeLast();
                int sum = sumOfFacets(cell, tail);
                if (cell == critical) {
                    return sum;
                }
                flowsTo[tail - lower.first()] = sum;
            }
        }
    }

    private boolean pushUnknownFacets(int cell, int tail) {
        int before = pending.size();
        for (int position = 0; position <= upper.dimension(); position++) {
            int facet = upper.facet(cell, position);
            if (facet != tail && flowsTo[facet - lower.first()] == UNKNOWN) {
                pending.add(gradient.partner(facet));
            }
        }
        return pending.size() > before;
    }

    private int sumOfFacets(int cell, int tail) {
        int sum = ColumnPool.EMPTY;
        for (int position = 0; position <= upper.dimension(); position++) {
            int facet = upper.facet(cell, position);
            if (facet != tail) {
                sum = pool.sum(sum, flowsTo[facet - lower.first()]);
            }
        }
        return sum;
    }

    interface Pairs {
        void add(int birth, int death);
    }
}
