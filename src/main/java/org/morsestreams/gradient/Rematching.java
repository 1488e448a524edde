package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;
import static org.morsestreams.gradient.internal.WholeNumbering.LEFT_OUT;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/**
 * Keeps the right-child matching as vertices change, one after another.
 *
 * <p>A cell is a tail exactly when it is some cell's right child, and its head is then its left parent. Both depend only
 * on the order of its own vertices and those of its link. So a vertex matters only to the arrows that start in its star
 * or its link, and only the star is decorated again.
 */
final class Rematching {
    private final HasseDiagram diagram;
    private final AmendedCells cells;
    private final int[] cellCounts;

    /** Tails and their heads in turn, with {@code NONE} where a cell is no longer a tail. */
    private final IntArrayList newArrows = new IntArrayList();

    private final IntArrayList released = new IntArrayList();

    /** Every cell that has become critical or ceased to be, and some that did both. */
    private final IntArrayList unsettled = new IntArrayList();

    private long steps;

    /** Writes to the cells and the counts. */
    Rematching(HasseDiagram diagram, AmendedCells cells, int[] cellCounts) {
        this.diagram = diagram;
        this.cells = cells;
        this.cellCounts = cellCounts;
    }

    /** How many cells have been looked at. */
    long steps() {
        return steps;
    }

    void change(int vertex, double value) {
        double before = cells.value(vertex);
        cells.setValue(vertex, value);
        int[] star = diagram.star(vertex);
        steps += star.length;
        newArrows.elementsCount = 0;
        released.elementsCount = 0;
        decorate(vertex, star, Double.isNaN(value) || value > before);
        for (int i = 0; i < newArrows.size(); i += 2) {
            release(newArrows.get(i));
        }
        if (Double.isNaN(before) != Double.isNaN(value)) {
            Arrays.stream(star).forEach(this::leaveOutOrRestore);
        }
        for (int i = 0; i < newArrows.size(); i += 2) {
            pair(newArrows.get(i), newArrows.get(i + 1));
        }
        for (int i = 0; i < released.size(); i++) {
            if (cells.partner(released.get(i)) == NONE) {
                unsettled.add(released.get(i));
            }
        }
    }

    /** Finds the new arrows, and reads only the old ones. */
    private void decorate(int vertex, int[] star, boolean hasRisen) {
        int[] leftParents = new int[star.length];
        int[] added = new int[star.length];
        Arrays.fill(leftParents, NONE);
        for (int i = 1; i < star.length; i++) {
            int cell = star[i];
            Level level = diagram.levelOf(cell);
            int lowest = lowestVertex(level, cell);
            if (lowest != NONE && lowest != vertex) {
                int rightChild = Arrays.binarySearch(star, 0, i, facetWithout(level, cell, lowest));
                if (leftParents[rightChild] == NONE || isBelow(lowest, added[rightChild])) {
                    leftParents[rightChild] = cell;
                    added[rightChild] = lowest;
                }
            }
            int linkCell = facetWithout(level, cell, vertex);
            int head = headOf(linkCell);
            if (head == cell && hasRisen) {
                point(linkCell, searchLeftParent(linkCell));
            } else if (head != cell
                    && lowest == vertex
                    && (head == NONE || isBelow(vertex, lowestVertex(level, head)))) {
                point(linkCell, cell);
            }
        }
        for (int i = 0; i < star.length; i++) {
            point(star[i], leftParents[i]);
        }
    }

    /** The first of the cells whose right child this one is, or {@code NONE}. */
    private int searchLeftParent(int child) {
        Level children = diagram.levelOf(child);
        Level parents = diagram.level(children.dimension() + 1);
        int[] around = diagram.star(children.vertex(child, 0));
        steps += around.length;
        int leftParent = NONE;
        int lowest = lowestVertex(children, child);
        for (int cell : around) {
            boolean isAbove = cell >= parents.first() && cell < parents.end();
            for (int position = 0; isAbove && position <= parents.dimension(); position++) {
                if (parents.facet(cell, position) == child && isBelow(parents.vertex(cell, position), lowest)) {
                    leftParent = cell;
                    lowest = parents.vertex(cell, position);
                }
            }
        }
        return leftParent;
    }

    /** {@code NONE} if one of them has no data. */
    private int lowestVertex(Level level, int cell) {
        int lowest = NONE;
        double lowestValue = Double.POSITIVE_INFINITY;
        for (int position = 0; position <= level.dimension(); position++) {
            int vertex = level.vertex(cell, position);
            double value = cells.value(vertex);
            if (Double.isNaN(value)) {
                return NONE;
            }
            lowest = value < lowestValue ? vertex : lowest;
            lowestValue = value < lowestValue ? value : lowestValue;
        }
        return lowest;
    }

    /** A vertex without data is below none. */
    private boolean isBelow(int vertex, int other) {
        double value = cells.value(vertex);
        double otherValue = cells.value(other);
        return value < otherValue || (value == otherValue && vertex < other);
    }

    private static int facetWithout(Level level, int cell, int vertex) {
        int position = 0;
        while (level.vertex(cell, position) != vertex) {
            position++;
        }
        return level.facet(cell, position);
    }

    private int headOf(int cell) {
        int partner = cells.partner(cell);
        return partner > cell ? partner : NONE;
    }

    private void point(int tail, int head) {
        if (headOf(tail) != head) {
            newArrows.add(tail, head);
            if (cells.partner(tail) == NONE) {
                unsettled.add(tail);
            }
            if (head != NONE && cells.partner(head) == NONE) {
                unsettled.add(head);
            }
        }
    }

    private void release(int tail) {
        int head = headOf(tail);
        if (head != NONE) {
            cells.setPartner(tail, NONE);
            cells.setPartner(head, NONE);
            released.add(tail, head);
        }
    }

    private void pair(int tail, int head) {
        if (head != NONE) {
            cells.setPartner(tail, head);
            cells.setPartner(head, tail);
        }
    }

    private void leaveOutOrRestore(int cell) {
        Level level = diagram.levelOf(cell);
        boolean hasData = lowestVertex(level, cell) != NONE;
        if (hasData == (cells.partner(cell) == LEFT_OUT)) {
            cells.setPartner(cell, hasData ? NONE : LEFT_OUT);
            cellCounts[level.dimension()] += hasData ? 1 : -1;
            unsettled.add(cell);
        }
    }

    /** The critical cells now, given those before the first change. Both ascend. */
    int[] criticalCells(int[] before) {
        int[] touched = unsettled.toArray();
        Arrays.sort(touched);
        IntArrayList now = new IntArrayList(before.length + touched.length);
        int copied = 0;
        for (int i = 0; i < touched.length; i++) {
            if (i > 0 && touched[i] == touched[i - 1]) {
                continue;
            }
            int found = Arrays.binarySearch(before, copied, before.length, touched[i]);
            int place = found < 0 ? -found - 1 : found;
            now.add(before, copied, place - copied);
            copied = found < 0 ? place : place + 1;
            if (cells.partner(touched[i]) == NONE) {
                now.add(touched[i]);
            }
        }
        now.add(before, copied, before.length - copied);
        return now.toArray();
    }
}
