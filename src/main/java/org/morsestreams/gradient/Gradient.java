package org.morsestreams.gradient;

import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;

/**
 * A discrete gradient vector field: arrows from tails to heads, with no closed path. A tail is a facet of its head. The
 * cells that no arrow touches are critical. Immutable.
 */
public final class Gradient {
    private final ScalarField field;

    /** One more than each cell's partner, so that a fresh array means that all are critical. */
    private final int[] partners;

    private final int[][] critical;
    private final boolean withinLowerStars;

    Gradient(ScalarField field, int[] partners, Slices slices, boolean withinLowerStars) {
        this.field = field;
        this.partners = partners;
        this.withinLowerStars = withinLowerStars;
        HasseDiagram diagram = field.diagram();
        int[][][] found = new int[diagram.dimension() + 1][slices.count()][];
        slices.forEach(slice -> {
            for (int dimension = 0; dimension < found.length; dimension++) {
                Level level = diagram.level(dimension);
                found[dimension][slice] = unmatched(partners, slices.from(slice, level), slices.to(slice, level));
            }
        });
        this.critical = Arrays.stream(found).map(Gradient::concatenate).toArray(int[][]::new);
    }

    /** Free of branches, which noisy values would make unpredictable. */
    private static int[] unmatched(int[] partners, int from, int to) {
        int count = 0;
        for (int cell = from; cell < to; cell++) {
            count += (partners[cell] - 1) >>> 31;
        }
        int[] cells = new int[count];
        // Every cell is written before it is counted, so the loop must stop at the last one that has a place.
        int end = to;
        while (end > from && partners[end - 1] != 0) {
            end--;
        }
        for (int cell = from, found = 0; cell < end; cell++) {
            cells[found] = cell;
            found += (partners[cell] - 1) >>> 31;
        }
        return cells;
    }

    private static int[] concatenate(int[][] parts) {
        if (parts.length == 1) {
            return parts[0];
        }
        int[] whole = new int[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
        int filled = 0;
        for (int[] part : parts) {
            System.arraycopy(part, 0, whole, filled, part.length);
            filled += part.length;
        }
        return whole;
    }

    /** The values that the gradient was made from. */
    public ScalarField field() {
        return field;
    }

    /** The complex whose cell numbers this gradient uses. */
    public HasseDiagram diagram() {
        return field.diagram();
    }

    /** The head of a tail, the tail of a head, and {@code NONE} for a critical cell. */
    public int partner(int cell) {
        return partners[cell] - 1;
    }

    /** Whether no arrow touches a cell. */
    public boolean isCritical(int cell) {
        return partners[cell] == 0;
    }

    /** Whether an arrow starts at a cell. */
    public boolean isTail(int cell) {
        return partner(cell) > cell;
    }

    /** Whether an arrow ends at a cell. */
    public boolean isHead(int cell) {
        return !isCritical(cell) && !isTail(cell);
    }

    /** The critical cells of one dimension, ascending by number. */
    public int[] criticalCells(int dimension) {
        return critical[dimension].clone();
    }

    /** The number of critical cells in each dimension, from 0. */
    public int[] criticalCounts() {
        return Arrays.stream(critical).mapToInt(cells -> cells.length).toArray();
    }

    /** Whether each tail has the same highest vertex as its head, as it does until something is cancelled. */
    public boolean isWithinLowerStars() {
        return withinLowerStars;
    }

    /** A copy that can be changed. */
    public Matching toMatching() {
        return new Matching(field, partners.clone());
    }
}
