package org.morsestreams.persistence;

import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.GradientPaths;
import org.morsestreams.gradient.PathCount;

/**
 * Cancels pairs between two dimensions where paths can branch, one by one: the least persistent first, and among equals
 * the closer in cell order, wherever exactly one path joins the two.
 */
final class PathCancelling {
    private final Persistence persistence;
    private final Gradient gradient;
    private final CellOrder order;
    private final int dimension;

    PathCancelling(Persistence persistence, Gradient gradient, CellOrder order, int dimension) {
        this.persistence = persistence;
        this.gradient = gradient;
        this.order = order;
        this.dimension = dimension;
    }

    void cancel(double threshold, GradientPaths paths) {
        ScalarField field = gradient.field();
        Level lower = field.diagram().level(dimension - 1);
        int first = lower.first();
        // Heights never rise along a path, so a search can stop below its target. A reversed path would rise;
        // lowering all that the search reached to the target's height restores the rule.
        int[] heights = new int[lower.size()];
        Arrays.setAll(heights, i -> order.rank(field.highestVertex(first + i)));
        for (int death : weakestFirst(threshold)) {
            int birth = persistence.partner(death);
            int floor = heights[birth - first];
            if (paths.from(death, cell -> heights[cell - first] >= floor).count(birth) == PathCount.ONE) {
                for (int cell : paths.reached()) {
                    heights[cell - first] = floor;
                }
                paths.reverse(birth);
            }
        }
    }

    private int[] weakestFirst(double threshold) {
        int[] lower = order.sorted(gradient.criticalCells(dimension - 1));
        int[] upper = order.sorted(gradient.criticalCells(dimension));
        int first = gradient.diagram().level(dimension - 1).first();
        int[] places = new int[gradient.diagram().level(dimension).end() - first];
        for (int i = 0, j = 0; i + j < lower.length + upper.length; ) {
            boolean lowerNext = j == upper.length || (i < lower.length && order.compare(lower[i], upper[j]) < 0);
            int place = i + j;
            places[(lowerNext ? lower[i++] : upper[j++]) - first] = place;
        }
        int[] deaths = Arrays.stream(upper)
                .filter(cell -> !persistence.isEssential(cell) && persistence.partner(cell) < cell)
                .filter(cell -> persistence.persistence(cell) <= threshold)
                .toArray();
        double[] strengths =
                Arrays.stream(deaths).mapToDouble(persistence::persistence).toArray();
        int[] distances = Arrays.stream(deaths)
                .map(cell -> places[cell - first] - places[persistence.partner(cell) - first])
                .toArray();
        int[] sorted = IndirectSort.mergesort(0, deaths.length, (a, b) -> {
            int byStrength = Double.compare(strengths[a], strengths[b]);
            return byStrength != 0 ? byStrength : Integer.compare(distances[a], distances[b]);
        });
        return Arrays.stream(sorted).map(i -> deaths[i]).toArray();
    }
}
