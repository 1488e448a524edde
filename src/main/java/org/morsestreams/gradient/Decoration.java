package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;

/**
 * The paper's decorated Hasse diagram: each cell's highest value, right child and left parent.
 *
 * <p>The right child of a cell drops its lowest vertex, and the left parent adds the lowest vertex of its link. So
 * every comparison is between two vertices, and one pass over the Hasse edges is enough: O(dn), with no sorting. That
 * pass stores what the matching needs, the left parent of each right child. The rest is worked out when asked for.
 */
public final class Decoration {
    /** Cells are taken this many at a time, through two short loops that the processor runs far ahead in. */
    private static final int BLOCK = 1024;

    private final ScalarField field;
    private final HasseDiagram diagram;

    /**
     * One more than the left parent, for each cell that is some cell's right child; else 0. Such a cell has a link
     * vertex below all its own, so its left parent is one of the cells whose right child it is.
     */
    private final int[] leftParents;

    private volatile int @Nullable [] allLeftParents;

    Decoration(ScalarField field, Slices slices) {
        this.field = field;
        this.diagram = field.diagram();
        this.leftParents = new int[diagram.size()];
        IntArrayList[] straddling = new IntArrayList[slices.count()];
        slices.forEach(slice -> straddling[slice] = decorate(slices, slice));
        for (IntArrayList cells : straddling) {
            for (int i = 0; i < cells.size(); i++) {
                offerAsLeftParent(cells.get(i));
            }
        }
    }

    /** Decorates the field's diagram. */
    public static Decoration decorate(ScalarField field) {
        return new Decoration(field, new Slices(field.diagram(), 1));
    }

    /** Returns the cells whose right child lies in a later slice, which this thread may not write to. */
    private IntArrayList decorate(Slices slices, int slice) {
        IntArrayList straddling = new IntArrayList();
        int[] rightChildren = new int[BLOCK];
        long[] lowestKeys = new long[BLOCK];
        for (int dimension = 1; dimension <= diagram.dimension(); dimension++) {
            Level parents = diagram.level(dimension);
            Level children = diagram.level(dimension - 1);
            LeftParentRace race =
                    new LeftParentRace(leftParents, slices.from(slice, children), slices.to(slice, children));
            int end = slices.to(slice, parents);
            for (int first = slices.from(slice, parents); first < end; first += BLOCK) {
                int count = Math.min(BLOCK, end - first);
                findRightChildren(parents, first, count, rightChildren, lowestKeys);
                race.enter(first, count, rightChildren, lowestKeys, straddling);
            }
        }
        return straddling;
    }

    private void findRightChildren(Level level, int first, int count, int[] rightChildren, long[] lowestKeys) {
        for (int i = 0; i < count; i++) {
            int cell = first + i;
            long firstKey = field.key(level.vertex(cell, 0));
            long secondKey = field.key(level.vertex(cell, 1));
            int lowest = secondKey < firstKey ? 1 : 0;
            long lowestKey = secondKey < firstKey ? secondKey : firstKey;
            for (int position = 2; position <= level.dimension(); position++) {
                long key = field.key(level.vertex(cell, position));
                lowest = key < lowestKey ? position : lowest;
                lowestKey = key < lowestKey ? key : lowestKey;
            }
            rightChildren[i] = level.facet(cell, lowest);
            lowestKeys[i] = lowestKey;
        }
    }

    private void offerAsLeftParent(int cell) {
        int child = rightChild(cell);
        int rival = leftParents[child] - 1;
        if (rival == NONE || field.isBelow(lowestVertex(cell), lowestVertex(rival))) {
            leftParents[child] = cell + 1;
        }
    }

    private int lowestPosition(Level level, int cell) {
        int lowest = 0;
        long lowestKey = field.key(level.vertex(cell, 0));
        for (int position = 1; position <= level.dimension(); position++) {
            long key = field.key(level.vertex(cell, position));
            lowest = key < lowestKey ? position : lowest;
            lowestKey = Math.min(key, lowestKey);
        }
        return lowest;
    }

    private int lowestVertex(int cell) {
        Level level = diagram.levelOf(cell);
        return level.vertex(cell, lowestPosition(level, cell));
    }

    /** The highest value on a cell's vertices. */
    public double highestValue(int cell) {
        return field.value(cell);
    }

    /** A cell's last facet in cell order; {@code NONE} for a vertex. */
    public int rightChild(int cell) {
        Level level = diagram.levelOf(cell);
        return level.dimension() == 0 ? NONE : level.facet(cell, lowestPosition(level, cell));
    }

    /** A cell's first cofacet in cell order; {@code NONE} if it has no cofacet. The first call finds them all. */
    public int leftParent(int cell) {
        int[] known = allLeftParents;
        if (known == null) {
            known = findAllLeftParents();
            allLeftParents = known;
        }
        return known[cell];
    }

    private int[] findAllLeftParents() {
        int[] found = new int[diagram.size()];
        int[] lowestAdded = new int[diagram.size()];
        Arrays.fill(found, NONE);
        for (int dimension = 1; dimension <= diagram.dimension(); dimension++) {
            Level parents = diagram.level(dimension);
            for (int parent = parents.first(); parent < parents.end(); parent++) {
                for (int position = 0; position <= dimension; position++) {
                    int child = parents.facet(parent, position);
                    int added = parents.vertex(parent, position);
                    if (found[child] == NONE || field.isBelow(added, lowestAdded[child])) {
                        found[child] = parent;
                        lowestAdded[child] = added;
                    }
                }
            }
        }
        return found;
    }

    /** Whether a cell is the left parent of its right child, which makes it a head. */
    public boolean isLeftRightParent(int cell) {
        int child = rightChild(cell);
        return child != NONE && leftParents[child] == cell + 1;
    }

    /** Hands over the array, which the matching completes in place. */
    int[] leftParentsOfRightChildren() {
        return leftParents;
    }
}
