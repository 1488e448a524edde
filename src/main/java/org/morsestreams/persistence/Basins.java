package org.morsestreams.persistence;

import java.util.Arrays;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;

/** Which minimum each vertex drains to. Basins are numbered from 0, the lowest minimum first. */
public final class Basins {
    private final int[] minima;
    private final double[] persistences;
    private final int[] basinOfVertex;
    private final int[] sizes;

    private Basins(int[] minima, double[] persistences, int[] basinOfVertex) {
        this.minima = minima;
        this.persistences = persistences;
        this.basinOfVertex = basinOfVertex;
        this.sizes = new int[minima.length];
        for (int basin : basinOfVertex) {
            sizes[basin]++;
        }
    }

    /** The basins of any gradient's minima. Their persistence is not worked out, and reads as NaN. */
    public static Basins of(Gradient gradient) {
        if (gradient.diagram().size() == 0) {
            return new Basins(new int[0], new double[0], new int[0]);
        }
        int[] minima = new CellOrder(gradient.field()).sorted(gradient.criticalCells(0));
        double[] unknown = new double[minima.length];
        Arrays.fill(unknown, Double.NaN);
        return new Basins(minima, unknown, MergeForest.drain(gradient, FlowGraph.primal(gradient.diagram()), minima));
    }

    /**
     * The basins of the minima that are essential or more persistent than the threshold, after cancelling the others in
     * the right-child gradient. For peaks, pass {@link ScalarField#reversed}. Only vertices and edges are looked at.
     */
    public static Basins of(ScalarField field, double threshold) {
        Persistence.requireThreshold(threshold);
        Gradient gradient = ExtractRightChild.of(field.skeleton(1));
        if (gradient.diagram().size() == 0) {
            return of(gradient);
        }
        MergeForest forest = MergeForest.ofMinima(gradient, new CellOrder(field));
        double[] strengths = new double[forest.sinkCount()];
        Arrays.setAll(strengths, sink -> Persistence.between(field, forest.cell(sink), forest.endingLink(sink)));
        int[] survivors = forest.survivors(sink -> strengths[sink] <= threshold);
        int[] basinOfSink = new int[survivors.length];
        int[] minima = new int[survivors.length];
        int count = 0;
        for (int sink = 0; sink < survivors.length; sink++) {
            if (survivors[sink] == sink) {
                minima[count] = forest.cell(sink);
                strengths[count] = strengths[sink];
                basinOfSink[sink] = count++;
            }
        }
        int[] basins = new int[field.diagram().vertexCount()];
        Arrays.setAll(basins, vertex -> basinOfSink[survivors[forest.sinkOf(vertex)]]);
        return new Basins(Arrays.copyOf(minima, count), Arrays.copyOf(strengths, count), basins);
    }

    /** The number of basins. */
    public int count() {
        return minima.length;
    }

    /** The basin that a vertex lies in. */
    public int basinOf(int vertex) {
        return basinOfVertex[vertex];
    }

    /** The vertex that a basin drains to. */
    public int minimum(int basin) {
        return minima[basin];
    }

    /** The persistence of a basin's minimum; infinite for the lowest of a connected component. */
    public double persistence(int basin) {
        return persistences[basin];
    }

    /** The number of vertices in a basin. */
    public int size(int basin) {
        return sizes[basin];
    }
}
