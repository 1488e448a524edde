package org.morsestreams.persistence.internal;

import org.morsestreams.complex.internal.KeyOrder;
import org.morsestreams.complex.internal.PlanarComplex;

/**
 * A frame on a planar mesh, analysed from the rings of its nodes without a diagram or a gradient. One sort of the
 * values and one look at each lower and upper link serve the pits, the peaks and the critical cells. Immutable.
 */
public final class PlanarLandscape implements Landscape {
    private final PlanarComplex mesh;
    private final double[] values;
    private final double[] valueOfNode;
    private final int[] ranks;
    private final int[] reversedRanks;
    private final LowerArcs lower;
    private final LowerArcs upper;

    /**
     * The landscape of these values, one for each vertex and none of them NaN. The array is not copied.
     *
     * @throws IllegalArgumentException if one is infinite
     */
    public PlanarLandscape(PlanarComplex mesh, double[] values) {
        this.mesh = mesh;
        this.values = values;
        int[] rankOfVertex = KeyOrder.ranks(keys(mesh.ids(), values));
        int[] vertexOfNode = mesh.vertexOfNode();
        int count = vertexOfNode.length;
        valueOfNode = new double[count];
        ranks = new int[count + 1];
        reversedRanks = new int[count + 1];
        for (int node = 0; node < count; node++) {
            valueOfNode[node] = values[vertexOfNode[node]];
        }
        for (int node = 0; node < count; node++) {
            ranks[node] = rankOfVertex[vertexOfNode[node]];
            reversedRanks[node] = count - 1 - ranks[node];
        }
        ranks[count] = count;
        reversedRanks[count] = count;
        lower = new LowerArcs(mesh, ranks);
        upper = new LowerArcs(mesh, reversedRanks);
    }

    private static long[] keys(long[] ids, double[] values) {
        long[] keys = new long[values.length];
        for (int vertex = 0; vertex < keys.length; vertex++) {
            if (Double.isInfinite(values[vertex])) {
                throw new IllegalArgumentException("vertex " + ids[vertex] + " has an infinite value");
            }
            keys[vertex] = KeyOrder.keyOf(values[vertex]);
        }
        return keys;
    }

    @Override
    public long[] ids() {
        return mesh.ids();
    }

    @Override
    public double value(int vertex) {
        return values[vertex] + 0.0;
    }

    @Override
    public Catchments pits(double threshold) {
        return catchments(lower, threshold);
    }

    @Override
    public Catchments peaks(double threshold) {
        return catchments(upper, threshold);
    }

    private Catchments catchments(LowerArcs arcs, double threshold) {
        Landscape.requireThreshold(threshold);
        int[] vertexOfNode = mesh.vertexOfNode();
        return Catchments.of(arcs.descent(), threshold, values.length, node -> vertexOfNode[node], this::valueOfNode);
    }

    /** The critical cells that cancelling leaves in the right-child gradient, with their pairs. */
    public CriticalCells criticalCells(double threshold) {
        Landscape.requireThreshold(threshold);
        return new PlanarPairing(this, threshold).survivors();
    }

    PlanarComplex mesh() {
        return mesh;
    }

    double valueOfNode(int node) {
        return valueOfNode[node];
    }

    /** The gap is above all nodes. */
    int rank(int node) {
        return ranks[node];
    }

    LowerArcs lower() {
        return lower;
    }

    /** The lower arcs in the reversed order. */
    LowerArcs upper() {
        return upper;
    }
}
