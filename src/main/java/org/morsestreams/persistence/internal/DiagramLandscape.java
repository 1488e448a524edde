package org.morsestreams.persistence.internal;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.ScalarField;

/** The landscape of a field on any complex. Only its vertices and edges are looked at. */
public final class DiagramLandscape implements Landscape {
    private final ScalarField field;
    private final HasseDiagram diagram;

    /** The landscape of a field. */
    public DiagramLandscape(ScalarField field) {
        this.field = field;
        this.diagram = field.diagram();
    }

    @Override
    public long[] ids() {
        long[] ids = new long[diagram.vertexCount()];
        Arrays.setAll(ids, diagram::vertexId);
        return ids;
    }

    @Override
    public double value(int vertex) {
        return field.value(vertex);
    }

    @Override
    public Catchments pits(double threshold) {
        return catchments(false, threshold);
    }

    @Override
    public Catchments peaks(double threshold) {
        return catchments(true, threshold);
    }

    private Catchments catchments(boolean reversed, double threshold) {
        Landscape.requireThreshold(threshold);
        CellOrder order = new CellOrder(field);
        int[] ranks = new int[diagram.vertexCount()];
        for (int vertex = 0; vertex < ranks.length; vertex++) {
            ranks[vertex] = reversed ? ranks.length - 1 - order.rank(vertex) : order.rank(vertex);
        }
        int[] flow = lowestNeighbours(ranks);
        int[] minima = Descent.drain(ranks, flow);
        Descent descent = new Descent(ranks, minima, flow, edgesBetweenBasins(ranks, flow));
        return Catchments.of(descent, threshold, ranks.length, vertex -> vertex, field::value);
    }

    /** Or the vertex itself, if it is lower still. */
    private int[] lowestNeighbours(int[] ranks) {
        int[] lowest = ranks.clone();
        if (diagram.dimension() > 0) {
            Level edges = diagram.level(1);
            for (int edge = edges.first(); edge < edges.end(); edge++) {
                int one = edges.vertex(edge, 0);
                int other = edges.vertex(edge, 1);
                lowest[one] = Math.min(lowest[one], ranks[other]);
                lowest[other] = Math.min(lowest[other], ranks[one]);
            }
        }
        int[] vertexOfRank = new int[ranks.length];
        for (int vertex = 0; vertex < ranks.length; vertex++) {
            vertexOfRank[ranks[vertex]] = vertex;
        }
        for (int vertex = 0; vertex < ranks.length; vertex++) {
            lowest[vertex] = vertexOfRank[lowest[vertex]];
        }
        return lowest;
    }

    private IntArrayList edgesBetweenBasins(int[] ranks, int[] sinkOfVertex) {
        IntArrayList between = new IntArrayList();
        if (diagram.dimension() > 0) {
            Level edges = diagram.level(1);
            for (int edge = edges.first(); edge < edges.end(); edge++) {
                int one = edges.vertex(edge, 0);
                int other = edges.vertex(edge, 1);
                if (sinkOfVertex[one] != sinkOfVertex[other]) {
                    int higher = ranks[one] > ranks[other] ? one : other;
                    between.add(higher, one ^ other ^ higher);
                }
            }
        }
        return between;
    }
}
