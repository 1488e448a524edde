package org.morsestreams.gradient;

import static org.morsestreams.complex.HasseDiagram.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.internal.WholeNumbering;

/**
 * The gradient of {@link ExtractRightChild} for values that change at few vertices. {@link #amend} matches again only
 * around those, and its result shares the rest with this one. Both are immutable.
 *
 * <p>Unlike in a {@link Gradient}, cells keep their numbers in the given diagram whichever values are NaN. A cell with
 * such a vertex has no partner, and is not critical either.
 */
public final class IncrementalGradient {
    /** Matching a cell here and there costs this many times what it does in one pass over them all. */
    private static final int SCATTERED_COST = 80;

    /** Up to this many cells it does not matter. */
    private static final int ALWAYS_AFFORDABLE = 10_000;

    private final HasseDiagram diagram;
    private final AmendedCells cells;
    private final int[] cellCounts;
    private final int[] critical;

    private IncrementalGradient(HasseDiagram diagram, AmendedCells cells, int[] cellCounts, int[] critical) {
        this.diagram = diagram;
        this.cells = cells;
        this.cellCounts = cellCounts;
        this.critical = critical;
    }

    /**
     * The gradient of these values, one for each vertex in the order of their ids.
     *
     * @throws IllegalArgumentException if their number is wrong or one is infinite
     */
    public static IncrementalGradient of(HasseDiagram diagram, double... values) {
        return afresh(diagram, values.clone());
    }

    private static IncrementalGradient afresh(HasseDiagram diagram, double[] values) {
        Gradient gradient = ExtractRightChild.of(ScalarField.of(diagram, values));
        HasseDiagram part = gradient.diagram();
        int[] cellCounts = new int[diagram.dimension() + 1];
        IntArrayList critical = new IntArrayList();
        for (int dimension = 0; dimension <= part.dimension(); dimension++) {
            cellCounts[dimension] = part.level(dimension).size();
            critical.add(gradient.criticalCells(dimension));
        }
        IntUnaryOperator partners = WholeNumbering.partners(diagram, part, gradient::partner);
        return new IncrementalGradient(
                diagram,
                new AmendedCells(values, partners, diagram.size()),
                cellCounts,
                part.size() == diagram.size()
                        ? critical.toArray()
                        : IntStream.range(0, diagram.size())
                                .filter(cell -> partners.applyAsInt(cell) == NONE)
                                .toArray());
    }

    /**
     * The gradient with some vertices changed. They are given by {@linkplain HasseDiagram#vertex number}, and of two
     * values for one the later holds. The time follows the size of their stars and the number of critical cells, until
     * starting afresh is quicker. The first call for a diagram also indexes its stars.
     *
     * @throws IllegalArgumentException if the lengths differ, a vertex is not in the diagram or a value is infinite
     */
    public IncrementalGradient amend(int[] vertices, double[] values) {
        check(vertices, values);
        long affordable = (long) ALWAYS_AFFORDABLE + diagram.size() / SCATTERED_COST;
        if ((long) vertices.length * diagram.size() > affordable * diagram.vertexCount()) {
            return amendAfresh(vertices, values);
        }
        AmendedCells next = cells.fork();
        int[] counts = cellCounts.clone();
        Rematching rematching = new Rematching(diagram, next, counts);
        for (int i = 0; i < vertices.length; i++) {
            // Some stars may be far larger than the average.
            if (rematching.steps() > ALWAYS_AFFORDABLE + (long) diagram.size()) {
                return amendAfresh(vertices, values);
            }
            rematching.change(vertices[i], values[i]);
        }
        return new IncrementalGradient(diagram, next, counts, rematching.criticalCells(critical));
    }

    private void check(int[] vertices, double[] values) {
        if (vertices.length != values.length) {
            throw new IllegalArgumentException(values.length + " values for " + vertices.length + " vertices");
        }
        for (int i = 0; i < vertices.length; i++) {
            if (vertices[i] < 0 || vertices[i] >= diagram.vertexCount()) {
                throw new IllegalArgumentException("the diagram has no vertex with the number " + vertices[i]);
            }
            if (Double.isInfinite(values[i])) {
                throw new IllegalArgumentException(
                        "vertex " + diagram.vertexId(vertices[i]) + " has an infinite value");
            }
        }
    }

    private IncrementalGradient amendAfresh(int[] vertices, double[] values) {
        double[] all = cells.allValues();
        for (int i = 0; i < vertices.length; i++) {
            all[vertices[i]] = values[i];
        }
        return afresh(diagram, all);
    }

    /** The complex whose cell numbers this gradient uses. */
    public HasseDiagram diagram() {
        return diagram;
    }

    /** The value of a vertex. */
    public double value(int vertex) {
        return cells.value(vertex) + 0.0;
    }

    /** The head of a tail, which has a higher number than it, the tail of a head, and otherwise {@code NONE}. */
    public int partner(int cell) {
        return Math.max(NONE, cells.partner(cell));
    }

    /** The critical cells, ascending by number and so by dimension. */
    public int[] criticalCells() {
        return critical.clone();
    }

    /** In each dimension of the diagram, the number of cells whose vertices all have data. */
    public int[] cellCounts() {
        return cellCounts.clone();
    }

    /**
     * The cells, ascending, that another gradient on the same diagram matches otherwise, or that only one of the two
     * leaves out. It is quick if this one came from that by a few small amendments.
     */
    @SuppressWarnings("ReferenceEquality")
    public int[] changedSince(IncrementalGradient other) {
        if (other.diagram != diagram) {
            throw new IllegalArgumentException("the gradients are on different diagrams");
        }
        return cells.rematchedSince(other.cells, diagram.size());
    }

    /** The same arrows in the form that paths and persistence take. This costs a whole frame. */
    public Gradient toGradient() {
        return ExtractRightChild.of(ScalarField.of(diagram, cells.allValues()));
    }

    /** About how much heap it keeps, without the diagram. */
    public long bytes() {
        return 16L * diagram.vertexCount() + 4L * diagram.size() + 8L * critical.length + cells.overlayBytes();
    }
}
