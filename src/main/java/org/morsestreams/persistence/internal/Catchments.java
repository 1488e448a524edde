package org.morsestreams.persistence.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The basins that are left after cancelling, numbered from the most extreme. The arrays are not copied.
 *
 * @param extremes the vertex that each basin drains to
 * @param persistences of each of those; infinite if it is essential
 * @param sizes the number of vertices in each basin
 * @param basinOfVertex the basin that each vertex lies in
 */
@SuppressWarnings("ArrayRecordComponent")
public record Catchments(int[] extremes, double[] persistences, int[] sizes, int[] basinOfVertex) {
    static Catchments of(
            Descent descent,
            double threshold,
            int nodes,
            IntUnaryOperator vertexOfNode,
            IntToDoubleFunction valueOfNode) {
        double[] strengths = descent.persistences(valueOfNode);
        int[] survivors = descent.tree().survivors(sink -> strengths[sink] <= threshold);
        int[] basinOfSink = new int[survivors.length];
        int[] extremes = new int[survivors.length];
        int count = 0;
        for (int sink = 0; sink < survivors.length; sink++) {
            if (survivors[sink] == sink) {
                extremes[count] = vertexOfNode.applyAsInt(descent.minimum(sink));
                strengths[count] = strengths[sink];
                basinOfSink[sink] = count++;
            } else {
                basinOfSink[sink] = basinOfSink[survivors[sink]];
            }
        }
        int[] sizes = new int[count];
        int[] basinOfVertex = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            int basin = basinOfSink[descent.sinkOf(node)];
            basinOfVertex[vertexOfNode.applyAsInt(node)] = basin;
            sizes[basin]++;
        }
        return new Catchments(Arrays.copyOf(extremes, count), Arrays.copyOf(strengths, count), sizes, basinOfVertex);
    }

    /** The number of basins. */
    public int count() {
        return extremes.length;
    }
}
