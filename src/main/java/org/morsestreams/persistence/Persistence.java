package org.morsestreams.persistence;

import static org.morsestreams.complex.HasseDiagram.NONE;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.GradientPaths;
import org.morsestreams.gradient.Matching;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.internal.Landscape;

/**
 * The critical cells of a gradient, paired by persistent homology over Z/2 in cell order.
 *
 * <p>The work is done on the Morse complex. Minima are paired by union-find, and so are the top cells when no facet is
 * in more than two of them, which makes surfaces near-linear. The dimensions between take a matrix reduction.
 */
public final class Persistence {
    private final Gradient gradient;
    private final CellOrder order;
    private final WorkBudget budget;

    /** One more than each critical cell's partner; 0 if it is essential. */
    private final int[] partners;

    /** At each dimension, the forest that paired its cells with those below, or null if a reduction did. */
    private final @Nullable MergeForest[] forests;

    private Persistence(Gradient gradient, WorkBudget budget) {
        this.gradient = gradient;
        this.order = new CellOrder(gradient.field());
        this.budget = budget;
        this.partners = new int[gradient.diagram().size()];
        this.forests = new MergeForest[gradient.diagram().dimension() + 1];
    }

    /** Pairs the critical cells, however long it takes. */
    public static Persistence of(Gradient gradient) {
        return of(gradient, WorkBudget.unlimited());
    }

    /**
     * Pairs the critical cells. The budget also covers {@link #cancel}.
     *
     * @throws IllegalArgumentException if pairs have already been cancelled in the gradient
     */
    public static Persistence of(Gradient gradient, WorkBudget budget) {
        if (!gradient.isWithinLowerStars()) {
            throw new IllegalArgumentException("persistence needs a gradient in which nothing has been cancelled");
        }
        Persistence persistence = new Persistence(gradient, budget);
        persistence.pairAll();
        return persistence;
    }

    private void pairAll() {
        int top = gradient.diagram().dimension();
        if (top >= 1) {
            adopt(1, MergeForest.ofMinima(gradient, order));
        }
        FlowGraph dual = top >= 2 ? FlowGraph.dual(gradient.diagram()) : null;
        if (dual != null) {
            adopt(top, MergeForest.ofMaxima(gradient, dual, order, unpaired(top - 1)));
        }
        // A cell that is already paired can be neither a pivot nor a column that ends in one.
        for (int dimension = top; dimension >= 2; dimension--) {
            if (forests[dimension] == null) {
                new MorseBoundary(gradient, dimension, order.sorted(unpaired(dimension - 1)), budget)
                        .reduce(order.sorted(unpaired(dimension)), this::pair);
            }
        }
    }

    private void adopt(int dimension, MergeForest forest) {
        forests[dimension] = forest;
        for (int sink = 0; sink < forest.sinkCount(); sink++) {
            if (forest.endingLink(sink) != NONE) {
                pair(forest.cell(sink), forest.endingLink(sink));
            }
        }
    }

    private void pair(int one, int other) {
        partners[one] = other + 1;
        partners[other] = one + 1;
    }

    private int[] unpaired(int dimension) {
        int[] cells = gradient.criticalCells(dimension);
        int count = 0;
        for (int cell : cells) {
            cells[count] = cell;
            count += partners[cell] == 0 ? 1 : 0;
        }
        return Arrays.copyOf(cells, count);
    }

    /** The critical cell that a critical cell is paired with; {@code NONE} if it is essential. */
    public int partner(int critical) {
        if (!gradient.isCritical(critical)) {
            throw new IllegalArgumentException("cell " + critical + " is not critical");
        }
        return partners[critical] - 1;
    }

    /** Whether a critical cell stands for a homology class of the whole complex. */
    public boolean isEssential(int critical) {
        return partner(critical) == NONE;
    }

    /** The difference in value between a critical cell and its partner; infinite exactly if it is essential. */
    public double persistence(int critical) {
        int partner = partner(critical);
        ScalarField field = gradient.field();
        return partner == NONE
                ? Double.POSITIVE_INFINITY
                : Landscape.difference(field.value(critical), field.value(partner));
    }

    /** The Betti numbers over Z/2, from dimension 0. */
    public int[] betti() {
        int[] betti = new int[forests.length];
        Arrays.setAll(betti, dimension -> unpaired(dimension).length);
        return betti;
    }

    /**
     * Whether {@link #cancel} is sure to remove every pair at or under its threshold, as on a graph or a surface. The
     * cells that it leaves critical are then known from {@link #persistence} alone.
     */
    public boolean cancelsEveryWeakPair() {
        return Arrays.stream(forests).skip(1).allMatch(Objects::nonNull);
    }

    /**
     * The gradient after cancelling the pairs whose persistence is at or under the threshold. No such minimum is left,
     * and on a surface no such cell at all. Elsewhere a pair stays if no single path joins it when its turn comes.
     *
     * @throws IllegalArgumentException if the threshold is negative or NaN
     */
    public Gradient cancel(double threshold) {
        Landscape.requireThreshold(threshold);
        Matching matching = gradient.toMatching();
        GradientPaths paths = null;
        // Paths between two dimensions use only the arrows between those two, so each pair of them stands alone.
        for (int dimension = 1; dimension < forests.length; dimension++) {
            MergeForest forest = forests[dimension];
            if (forest != null) {
                forest.cancel(threshold, matching);
            } else {
                paths = paths == null ? new GradientPaths(matching, budget) : paths;
                new PathCancelling(this, gradient, order, dimension).cancel(threshold, paths);
            }
        }
        return matching.toGradientUnchecked();
    }
}
