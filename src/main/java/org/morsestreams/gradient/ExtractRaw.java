package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;

import org.morsestreams.complex.LowerLink;
import org.morsestreams.complex.ScalarField;

/**
 * King, Knudson and Mramor's ExtractRaw: finds a gradient on the lower link of each vertex by recursion, and joins it
 * with that vertex. The recursion is as deep as the dimension.
 */
public final class ExtractRaw {
    private final boolean cancelInLinks;
    private final WorkBudget budget;
    private long lowerLinks;

    private ExtractRaw(boolean cancelInLinks, WorkBudget budget) {
        this.cancelInLinks = cancelInLinks;
        this.budget = budget;
    }

    /** The algorithm as printed, which cancels all it can within each lower link. */
    public static Gradient asPrinted(ScalarField field, WorkBudget budget) {
        return new ExtractRaw(true, budget).match(field).toGradientUnchecked();
    }

    /** The algorithm without that cancelling. This is the form that equals {@link ExtractRightChild}. */
    public static Gradient withoutCancelling(ScalarField field, WorkBudget budget) {
        return new ExtractRaw(false, budget).match(field).toGradientUnchecked();
    }

    /** The number of lower links that the recursion works out: the paper's RecursiveLowerLink. */
    public static long countLowerLinks(ScalarField field) {
        ExtractRaw recursion = new ExtractRaw(false, WorkBudget.unlimited());
        recursion.match(field);
        return recursion.lowerLinks;
    }

    private Matching match(ScalarField field) {
        Matching matching = new Matching(field);
        for (int vertex = 0; vertex < field.diagram().vertexCount(); vertex++) {
            LowerLink link = field.lowerLink(vertex);
            lowerLinks++;
            if (!link.isEmpty()) {
                matchLowerStar(matching, vertex, link);
            }
        }
        return matching;
    }

    private void matchLowerStar(Matching matching, int vertex, LowerLink link) {
        ScalarField below = link.field();
        // A link is several arrays to allocate, which costs far more than a step along a path.
        budget.spend(50 + 10L * below.diagram().size());
        Matching inLink = match(below);
        if (cancelInLinks) {
            Extract.cancelAllDimensions(inLink, Double.POSITIVE_INFINITY, budget);
        }
        int lowest = NONE;
        for (int cell = 0; cell < below.diagram().size(); cell++) {
            int partner = inLink.partner(cell);
            if (partner > cell) {
                matching.pair(link.join(cell), link.join(partner));
            } else if (partner == NONE && cell < below.diagram().vertexCount()) {
                lowest = lowest == NONE || below.isBelow(cell, lowest) ? cell : lowest;
            }
        }
        matching.pair(vertex, link.join(lowest));
    }
}
