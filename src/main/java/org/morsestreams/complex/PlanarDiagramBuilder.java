package org.morsestreams.complex;

import java.util.Arrays;
import org.morsestreams.complex.internal.PlanarComplex;
import org.morsestreams.complex.internal.Rings;

/**
 * Builds the diagram of a planar complex, as {@link HasseBuilder} would from its simplices. Each cell is met once, from
 * its first vertex, so only the few cells of one vertex are ever sorted.
 */
final class PlanarDiagramBuilder {
    private static final int GAP = -1;

    private final PlanarComplex complex;
    private final Rings rings;
    private final int[] vertexOfNode;

    /** The rings' entries as vertices. */
    private final int[] around;

    /** Where the edges, and the triangles, whose first vertex is each one start among all. */
    private final int[] edgeStarts;

    private final int[] triangleStarts;

    PlanarDiagramBuilder(PlanarComplex complex) {
        this.complex = complex;
        this.rings = complex.rings();
        this.vertexOfNode = Arrays.copyOf(complex.vertexOfNode(), rings.size() + 1);
        vertexOfNode[rings.gap()] = GAP;
        this.around = new int[rings.places()];
        for (int place = 0; place < around.length; place++) {
            around[place] = vertexOfNode[rings.at(place)];
        }
        this.edgeStarts = new int[rings.size() + 1];
        this.triangleStarts = new int[rings.size() + 1];
    }

    HasseDiagram build() {
        countCells();
        int count = rings.size();
        int[] seconds = new int[edgeStarts[count]];
        long[] others = new long[triangleStarts[count]];
        listCells(seconds, others);
        int[] edges = new int[2 * seconds.length];
        for (int vertex = 0; vertex < count; vertex++) {
            Arrays.sort(seconds, edgeStarts[vertex], edgeStarts[vertex + 1]);
            for (int edge = edgeStarts[vertex]; edge < edgeStarts[vertex + 1]; edge++) {
                edges[2 * edge] = vertex;
                edges[2 * edge + 1] = seconds[edge];
            }
        }
        int[] triangles = new int[3 * others.length];
        for (int vertex = 0; vertex < count; vertex++) {
            Arrays.sort(others, triangleStarts[vertex], triangleStarts[vertex + 1]);
            for (int triangle = triangleStarts[vertex]; triangle < triangleStarts[vertex + 1]; triangle++) {
                triangles[3 * triangle] = vertex;
                triangles[3 * triangle + 1] = (int) (others[triangle] >>> 32);
                triangles[3 * triangle + 2] = (int) others[triangle];
            }
        }
        Level vertices = Level.ofVertices(count);
        Level edgeLevel = vertices.above(edges, new int[0]);
        Level[] levels = {vertices, edgeLevel, edgeLevel.above(triangles, facets(triangles, seconds))};
        return new HasseDiagram(complex.ids(), Arrays.copyOf(levels, complex.cellCounts().length));
    }

    private void countCells() {
        for (int node = 0; node < rings.size(); node++) {
            int vertex = vertexOfNode[node];
            int edges = 0;
            int triangles = 0;
            int wasLater = (vertex - around[rings.end(node) - 1]) >>> 31;
            for (int place = rings.start(node); place < rings.end(node); place++) {
                int isLater = (vertex - around[place]) >>> 31;
                edges += isLater;
                triangles += isLater & wasLater;
                wasLater = isLater;
            }
            edgeStarts[vertex + 1] = edges;
            triangleStarts[vertex + 1] = triangles;
        }
        int[] loose = complex.looseEnds();
        for (int end = 0; end < loose.length; end += 2) {
            edgeStarts[Math.min(vertexOfNode[loose[end]], vertexOfNode[loose[end + 1]]) + 1]++;
        }
        for (int vertex = 0; vertex < rings.size(); vertex++) {
            edgeStarts[vertex + 1] += edgeStarts[vertex];
            triangleStarts[vertex + 1] += triangleStarts[vertex];
        }
    }

    /** Lists each edge's second vertex, and each triangle's second and third, by their first. */
    private void listCells(int[] seconds, long[] others) {
        int[] nextEdge = edgeStarts.clone();
        int[] loose = complex.looseEnds();
        for (int end = 0; end < loose.length; end += 2) {
            int one = vertexOfNode[loose[end]];
            int other = vertexOfNode[loose[end + 1]];
            seconds[nextEdge[Math.min(one, other)]++] = Math.max(one, other);
        }
        for (int node = 0; node < rings.size(); node++) {
            int vertex = vertexOfNode[node];
            int edge = nextEdge[vertex];
            int triangle = triangleStarts[vertex];
            int before = around[rings.end(node) - 1];
            for (int place = rings.start(node); place < rings.end(node); place++) {
                int neighbour = around[place];
                if (neighbour > vertex) {
                    seconds[edge++] = neighbour;
                    if (before > vertex) {
                        others[triangle++] = (long) Math.min(before, neighbour) << 32 | Math.max(before, neighbour);
                    }
                }
                before = neighbour;
            }
        }
    }

    private int[] facets(int[] triangles, int[] seconds) {
        int[] facets = new int[triangles.length];
        for (int slot = 0; slot < triangles.length; slot += 3) {
            facets[slot] = edge(triangles[slot + 1], triangles[slot + 2], seconds);
            facets[slot + 1] = edge(triangles[slot], triangles[slot + 2], seconds);
            facets[slot + 2] = edge(triangles[slot], triangles[slot + 1], seconds);
        }
        return facets;
    }

    private int edge(int first, int second, int[] seconds) {
        return rings.size() + Arrays.binarySearch(seconds, edgeStarts[first], edgeStarts[first + 1], second);
    }
}
