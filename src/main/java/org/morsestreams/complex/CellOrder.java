package org.morsestreams.complex;

/** The paper's order on cells: by their vertices from the highest down. A face comes before its cofaces. */
public final class CellOrder {
    private final HasseDiagram diagram;
    private final int[] ranks;

    /** The order under a field. Sorts the field's vertices, unless that has been done. */
    public CellOrder(ScalarField field) {
        this.diagram = field.diagram();
        this.ranks = field.ranks();
    }

    /** The number of vertices below a vertex. */
    public int rank(int vertex) {
        return ranks[vertex];
    }

    /** Negative, zero or positive as the first cell comes before, is, or comes after the second. */
    public int compare(int cell, int other) {
        // The later cell is the one that owns the highest of the vertices that the two do not share.
        Level left = diagram.levelOf(cell);
        Level right = diagram.levelOf(other);
        int highestLeft = -1;
        int highestRight = -1;
        int i = 0;
        int j = 0;
        while (i <= left.dimension() || j <= right.dimension()) {
            int a = i <= left.dimension() ? left.vertex(cell, i) : Integer.MAX_VALUE;
            int b = j <= right.dimension() ? right.vertex(other, j) : Integer.MAX_VALUE;
            if (a < b) {
                highestLeft = Math.max(highestLeft, ranks[a]);
            } else if (b < a) {
                highestRight = Math.max(highestRight, ranks[b]);
            }
            i += a <= b ? 1 : 0;
            j += b <= a ? 1 : 0;
        }
        return highestLeft - highestRight;
    }

    /** Some cells of one dimension, in order. */
    public int[] sorted(int[] cells) {
        if (cells.length < 2) {
            return cells.clone();
        }
        Level level = diagram.levelOf(cells[0]);
        int width = Math.max(2, level.dimension() + 1);
        int[] tuples = new int[cells.length * width];
        for (int i = 0, start = 0; i < cells.length; i++, start += width) {
            for (int position = 0; position <= level.dimension(); position++) {
                int sinking = ranks[level.vertex(cells[i], position)];
                for (int slot = start; slot < start + position; slot++) {
                    int held = tuples[slot];
                    tuples[slot] = Math.max(held, sinking);
                    sinking = Math.min(held, sinking);
                }
                tuples[start + position] = sinking;
            }
        }
        TupleSort order = new TupleSort(tuples, width, ranks.length);
        int[] sorted = new int[cells.length];
        for (int place = 0; place < sorted.length; place++) {
            sorted[place] = cells[order.tuple(place)];
        }
        return sorted;
    }
}
