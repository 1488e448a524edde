package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;

/**
 * The vertices that one mesh has, in the mesh's own order. A planar mesh lays them along a curve, so that neighbours
 * lie close in memory, and work on its graph is several times quicker than in the order of the ids.
 */
final class Nodes {
    static final int NONE = HasseDiagram.NONE;

    private final Space space;
    private final long[] ids;
    private final int[] placeOfNode;
    private final int[] vertexOfNode;
    private final int[] nodeOfVertex;
    private final double[] points;

    /** {@code ids} ascend, and {@code placeOfNode} gives each node's place among them. Neither is copied. */
    Nodes(Space space, long[] ids, int[] placeOfNode) {
        this.space = space;
        this.ids = ids;
        this.placeOfNode = placeOfNode;
        int[] vertices = new int[ids.length];
        for (int place = 0, vertex = 0; place < ids.length; place++) {
            while (space.vertices().vertexId(vertex) != ids[place]) {
                vertex++;
            }
            vertices[place] = vertex;
        }
        vertexOfNode = new int[ids.length];
        nodeOfVertex = new int[space.size()];
        points = new double[space.hasPositions() ? Space.AXES * ids.length : 0];
        Arrays.fill(nodeOfVertex, NONE);
        for (int node = 0; node < ids.length; node++) {
            vertexOfNode[node] = vertices[placeOfNode[node]];
            nodeOfVertex[vertexOfNode[node]] = node;
        }
        for (int at = 0; at < points.length; at += Space.AXES) {
            int vertex = vertexOfNode[at / Space.AXES];
            points[at] = space.coordinate(vertex, 0);
            points[at + 1] = space.coordinate(vertex, 1);
            points[at + 2] = space.coordinate(vertex, 2);
        }
    }

    static Nodes of(Space space, HasseDiagram mesh) {
        long[] ids = new long[mesh.vertexCount()];
        Arrays.setAll(ids, mesh::vertexId);
        return new Nodes(space, ids, IntStream.range(0, ids.length).toArray());
    }

    Space space() {
        return space;
    }

    int size() {
        return vertexOfNode.length;
    }

    /** The number that the space gives a node. */
    int vertex(int node) {
        return vertexOfNode[node];
    }

    /** A node's place in the order of the ids. */
    int place(int node) {
        return placeOfNode[node];
    }

    long idAt(int place) {
        return ids[place];
    }

    /** The node with an id, or {@link #NONE}. */
    int withId(long id) {
        HasseDiagram vertices = space.vertices();
        // Ids mostly count up from the first, which saves the search.
        long guess = space.size() == 0 ? -1 : id - vertices.vertexId(0);
        boolean isHit = guess >= 0 && guess < space.size() && vertices.vertexId((int) guess) == id;
        int vertex = isHit ? (int) guess : vertices.vertex(id);
        return vertex == NONE ? NONE : nodeOfVertex[vertex];
    }

    double coordinate(int node, int axis) {
        return points[Space.AXES * node + axis];
    }

    /** The square of the straight distance between two nodes' points. */
    double squaredChord(int node, int other) {
        double x = points[Space.AXES * node] - points[Space.AXES * other];
        double y = points[Space.AXES * node + 1] - points[Space.AXES * other + 1];
        double z = points[Space.AXES * node + 2] - points[Space.AXES * other + 2];
        return x * x + y * y + z * z;
    }
}
