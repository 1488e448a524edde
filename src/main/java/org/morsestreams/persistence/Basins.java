package org.morsestreams.persistence;

import java.util.Arrays;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.persistence.internal.Catchments;
import org.morsestreams.persistence.internal.DiagramLandscape;

/** Which minimum each vertex drains to. Basins are numbered from 0, the lowest minimum first. */
public final class Basins {
    private final Catchments catchments;

    private Basins(Catchments catchments) {
        this.catchments = catchments;
    }

    /** The basins of any gradient's minima. Their persistence is not worked out, and reads as NaN. */
    public static Basins of(Gradient gradient) {
        if (gradient.diagram().size() == 0) {
            return of(gradient.field(), 0);
        }
        int[] minima = new CellOrder(gradient.field()).sorted(gradient.criticalCells(0));
        double[] unknown = new double[minima.length];
        Arrays.fill(unknown, Double.NaN);
        int[] basinOfVertex = MergeForest.drain(gradient, FlowGraph.primal(gradient.diagram()), minima);
        int[] sizes = new int[minima.length];
        for (int basin : basinOfVertex) {
            sizes[basin]++;
        }
        return new Basins(new Catchments(minima, unknown, sizes, basinOfVertex));
    }

    /**
     * The basins of the minima that are essential or more persistent than the threshold, after cancelling the others in
     * the right-child gradient. For peaks, pass {@link ScalarField#reversed}. Only vertices and edges are looked at.
     */
    public static Basins of(ScalarField field, double threshold) {
        return new Basins(new DiagramLandscape(field).pits(threshold));
    }

    /** The number of basins. */
    public int count() {
        return catchments.count();
    }

    /** The basin that a vertex lies in. */
    public int basinOf(int vertex) {
        return catchments.basinOfVertex()[vertex];
    }

    /** The vertex that a basin drains to. */
    public int minimum(int basin) {
        return catchments.extremes()[basin];
    }

    /** The persistence of a basin's minimum; infinite for the lowest of a connected component. */
    public double persistence(int basin) {
        return catchments.persistences()[basin];
    }

    /** The number of vertices in a basin. */
    public int size(int basin) {
        return catchments.sizes()[basin];
    }
}
