package org.morsestreams.complex;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.internal.KeyOrder;

/**
 * One value on each vertex of a complex. Vertices are ordered by (value, id), so equal values are fine, and -0.0
 * equals 0.0. Immutable.
 *
 * <p>NaN means no data: such a vertex is left out with its star. Cell numbers therefore refer to {@link #diagram},
 * which is the diagram that was given unless a value was NaN.
 */
public final class ScalarField {
    private static final long NO_DATA = Long.MAX_VALUE;

    private final HasseDiagram diagram;
    private final long[] keys;

    /** Null where the keys are the values' own bits. */
    private final double @Nullable [] values;

    private volatile int @Nullable [] ranks;

    private ScalarField(HasseDiagram diagram, long[] keys, double @Nullable [] values) {
        this.diagram = diagram;
        this.keys = keys;
        this.values = values;
    }

    /** The field with the value that a function gives for each vertex id. */
    public static ScalarField of(HasseDiagram diagram, LongToDoubleFunction valueOfId) {
        double[] values = new double[diagram.vertexCount()];
        Arrays.setAll(values, vertex -> valueOfId.applyAsDouble(diagram.vertexId(vertex)));
        return of(diagram, values);
    }

    /**
     * The field with these values, one for each vertex in the order of their ids.
     *
     * @throws IllegalArgumentException if their number is wrong or one is infinite
     */
    public static ScalarField of(HasseDiagram diagram, double... values) {
        if (values.length != diagram.vertexCount()) {
            throw new IllegalArgumentException(values.length + " values for " + diagram.vertexCount() + " vertices");
        }
        long[] keys = new long[values.length];
        boolean gaps = false;
        for (int vertex = 0; vertex < values.length; vertex++) {
            double value = values[vertex];
            if (Double.isFinite(value)) {
                keys[vertex] = KeyOrder.keyOf(value);
            } else if (Double.isNaN(value)) {
                keys[vertex] = NO_DATA;
                gaps = true;
            } else {
                throw new IllegalArgumentException("vertex " + diagram.vertexId(vertex) + " has an infinite value");
            }
        }
        ScalarField field = new ScalarField(diagram, keys, null);
        return gaps ? field.withoutGaps() : field;
    }

    private ScalarField withoutGaps() {
        int[] renumbered = new int[diagram.size()];
        int[] kept = new int[diagram.size()];
        int count = 0;
        for (int dimension = 0; dimension <= diagram.dimension(); dimension++) {
            Level level = diagram.level(dimension);
            for (int cell = level.first(); cell < level.end(); cell++) {
                // Any two facets cover all of a cell's vertices.
                boolean live = dimension == 0
                        ? keys[cell] != NO_DATA
                        : renumbered[level.facet(cell, 0)] >= 0 && renumbered[level.facet(cell, 1)] >= 0;
                renumbered[cell] = live ? count : HasseDiagram.NONE;
                if (live) {
                    kept[count++] = cell;
                }
            }
        }
        return restrictTo(diagram.subcomplex(Arrays.copyOf(kept, count), cell -> renumbered[cell]), kept);
    }

    private ScalarField restrictTo(HasseDiagram subcomplex, int[] cells) {
        long[] keptKeys = new long[subcomplex.vertexCount()];
        Arrays.setAll(keptKeys, vertex -> keys[cells[vertex]]);
        double[] keptValues = null;
        if (values != null) {
            keptValues = new double[keptKeys.length];
            Arrays.setAll(keptValues, vertex -> vertexValue(cells[vertex]));
        }
        return new ScalarField(subcomplex, keptKeys, keptValues);
    }

    /** The complex that the field lives on. */
    public HasseDiagram diagram() {
        return diagram;
    }

    /** The value of a cell: that of its highest vertex. */
    public double value(int cell) {
        return vertexValue(highestVertex(cell));
    }

    private double vertexValue(int vertex) {
        return values == null ? KeyOrder.valueOf(keys[vertex]) : values[vertex];
    }

    /** The vertex of a cell that comes last in the order. */
    public int highestVertex(int cell) {
        if (cell < keys.length) {
            return cell;
        }
        Level level = diagram.levelOf(cell);
        int highest = level.vertex(cell, 0);
        for (int position = 1; position <= level.dimension(); position++) {
            int vertex = level.vertex(cell, position);
            highest = keys[vertex] >= keys[highest] ? vertex : highest;
        }
        return highest;
    }

    /** A number that orders the vertices with no sorting. Of two with equal keys, the lower vertex number is lower. */
    public long key(int vertex) {
        return keys[vertex];
    }

    /** Whether one vertex comes before another in the order. */
    public boolean isBelow(int vertex, int other) {
        return keys[vertex] < keys[other] || (keys[vertex] == keys[other] && vertex < other);
    }

    /** Each vertex's place in the order. The first call sorts them. */
    int[] ranks() {
        int[] known = ranks;
        if (known == null) {
            known = KeyOrder.ranks(keys);
            ranks = known;
        }
        return known;
    }

    /** The negated values in exactly the reverse order, ties included. Its minima are this field's peaks. */
    public ScalarField reversed() {
        int[] forward = ranks();
        int[] backward = new int[keys.length];
        long[] reversedKeys = new long[keys.length];
        double[] negated = new double[keys.length];
        for (int vertex = 0; vertex < keys.length; vertex++) {
            backward[vertex] = keys.length - 1 - forward[vertex];
            reversedKeys[vertex] = backward[vertex];
            negated[vertex] = 0.0 - vertexValue(vertex);
        }
        ScalarField reversed = new ScalarField(diagram, reversedKeys, negated);
        reversed.ranks = backward;
        return reversed;
    }

    /** The same values on the cells up to a dimension, which keep their numbers. */
    public ScalarField skeleton(int dimension) {
        if (dimension < 0) {
            throw new IllegalArgumentException("a skeleton's dimension must be 0 or more, not " + dimension);
        }
        ScalarField skeleton = new ScalarField(diagram.skeleton(dimension), keys, values);
        skeleton.ranks = ranks;
        return skeleton;
    }

    /** The cells whose highest vertex is the given one, ascending. */
    public int[] lowerStar(int vertex) {
        int[] star = diagram.star(vertex);
        int count = 0;
        for (int cell : star) {
            if (highestVertex(cell) == vertex) {
                star[count++] = cell;
            }
        }
        return Arrays.copyOf(star, count);
    }

    /** The part of a vertex's link that lies below it, as a complex of its own. */
    public LowerLink lowerLink(int vertex) {
        int[] lowerStar = lowerStar(vertex);
        int[] link = diagram.opposite(vertex, lowerStar);
        HasseDiagram complex = diagram.subcomplex(link, cell -> Arrays.binarySearch(link, cell));
        return new LowerLink(restrictTo(complex, link), lowerStar);
    }
}
