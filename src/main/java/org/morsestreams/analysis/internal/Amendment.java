package org.morsestreams.analysis.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongToDoubleFunction;
import org.morsestreams.complex.HasseDiagram;

/**
 * What makes a frame of its base.
 *
 * @param vertices distinct, by their numbers in the diagram
 * @param values the new one of each
 * @param ignored how many more changes came for vertices that are not in the complex
 */
@SuppressWarnings("ArrayRecordComponent")
public record Amendment(BaseFrame base, int[] vertices, double[] values, long ignored) {
    /** From distinct vertex ids in any order. */
    public static Amendment of(BaseFrame base, HasseDiagram diagram, long[] ids, LongToDoubleFunction valueOfId) {
        // A set of bits sorts them, so that their stars are visited in the order of memory.
        BitSet known = new BitSet();
        for (long id : ids) {
            int vertex = diagram.vertex(id);
            if (vertex != HasseDiagram.NONE) {
                known.set(vertex);
            }
        }
        int[] vertices = known.stream().toArray();
        double[] values = new double[vertices.length];
        Arrays.setAll(values, i -> valueOfId.applyAsDouble(diagram.vertexId(vertices[i])));
        return new Amendment(base, vertices, values, (long) ids.length - vertices.length);
    }

    public double[] allValues() {
        double[] all = base.values().clone();
        for (int i = 0; i < vertices.length; i++) {
            all[vertices[i]] = values[i];
        }
        return all;
    }
}
