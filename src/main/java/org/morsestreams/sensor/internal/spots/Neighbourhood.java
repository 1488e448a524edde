package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/** Which sensors are neighbours as far as spots go, and how far a spot may move among them by default. Immutable. */
final class Neighbourhood {
    /** The default reach, in median edges: a spot may pass a few sensors in a frame. */
    private static final double REACH_IN_MEDIAN_EDGES = 4;

    /** Where sensors are sparse it is this many of a sensor's longest edge, so that a spot can get to the next one. */
    private static final double REACH_IN_LONGEST_EDGES = 1.5;

    /** Sensors this near, as a share of the network's width, stand at one place. The meshers take them so too. */
    private static final double SAME_PLACE = 0x1p-28;

    /** A place with more neighbours than this does not share them, which keeps the number of edges linear. */
    private static final int MOST_SHARED_NEIGHBOURS = 64;

    /** Of a larger mesh's edges, about this many evenly spread ones give the median. */
    private static final int EDGES_SAMPLED = 8191;

    private final Space space;
    private final Graph graph;
    private final double medianEdge;

    private Neighbourhood(Space space, Graph graph) {
        this.space = space;
        this.graph = graph;
        this.medianEdge = space.hasPositions() ? medianEdge() : 1;
    }

    /** The edges of a mesh that the user gave, all of which count. */
    static Neighbourhood given(Space space) {
        return new Neighbourhood(space, new Graph(space.size(), edges(space, space.vertices())));
    }

    /** The edges of a Delaunay mesh of some of the vertices, less those that cross empty ground. */
    static Neighbourhood delaunay(Space space, HasseDiagram mesh) {
        IntArrayList all = edges(space, mesh);
        Graph meshed = new Graph(space.size(), all);
        IntArrayList apart = new IntArrayList(all.size());
        IntArrayList twins = new IntArrayList();
        for (int i = 0; i < all.size(); i += 2) {
            int low = all.get(i);
            int high = all.get(i + 1);
            // The meshers hang a repeated position on the first sensor there, by one edge.
            boolean isTwin = meshed.degree(high) == 1 && isOnePlace(space.squaredChord(low, high));
            (isTwin ? twins : apart).add(low, high);
        }
        Graph places = twins.isEmpty() ? meshed : new Graph(space.size(), apart);
        IntArrayList kept = new LongEdges(space, places).without(apart);
        Graph pruned = kept.size() == apart.size() ? places : new Graph(space.size(), kept);
        return new Neighbourhood(space, twins.isEmpty() ? pruned : withTwins(pruned, kept, twins));
    }

    private static boolean isOnePlace(double squaredChord) {
        return squaredChord <= SAME_PLACE * SAME_PLACE;
    }

    /** A second sensor at a place gets the first one's neighbours, or a fault in the first would cut it off. */
    private static Graph withTwins(Graph places, IntArrayList ends, IntArrayList twins) {
        for (int i = 0; i < twins.size(); i += 2) {
            int first = twins.get(i);
            int twin = twins.get(i + 1);
            ends.add(first, twin);
            if (places.degree(first) <= MOST_SHARED_NEIGHBOURS) {
                for (int slot = places.first(first); slot < places.end(first); slot++) {
                    ends.add(places.neighbour(slot), twin);
                }
            }
        }
        return new Graph(places.vertexCount(), ends);
    }

    /** The ends of a mesh's edges, under the numbers that the space gives its vertices. */
    private static IntArrayList edges(Space space, HasseDiagram mesh) {
        if (mesh.dimension() < 1) {
            return new IntArrayList();
        }
        int[] numbers = new int[mesh.vertexCount()];
        for (int vertex = 0, number = 0; vertex < numbers.length; vertex++) {
            while (space.vertices().vertexId(number) != mesh.vertexId(vertex)) {
                number++;
            }
            numbers[vertex] = number;
        }
        Level edges = mesh.level(1);
        IntArrayList ends = new IntArrayList(2 * edges.size());
        for (int edge = edges.first(); edge < edges.end(); edge++) {
            ends.add(numbers[edges.vertex(edge, 0)], numbers[edges.vertex(edge, 1)]);
        }
        return ends;
    }

    private double medianEdge() {
        DoubleArrayList lengths = new DoubleArrayList();
        int step = 1 + graph.slots() / EDGES_SAMPLED;
        for (int vertex = 0; vertex < graph.vertexCount(); vertex += step) {
            for (int slot = graph.first(vertex); slot < graph.end(vertex); slot++) {
                double squared = space.squaredChord(vertex, graph.neighbour(slot));
                if (!isOnePlace(squared)) {
                    lengths.add(squared);
                }
            }
        }
        double[] sorted = lengths.toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : space.length(sorted[sorted.length / 2]);
    }

    Graph graph() {
        return graph;
    }

    /** The default reach of a spot at a vertex, in the unit of the positions, or without them in edges. */
    double reach(int vertex) {
        double longest = 0;
        for (int slot = graph.first(vertex); space.hasPositions() && slot < graph.end(vertex); slot++) {
            longest = Math.max(longest, space.squaredChord(vertex, graph.neighbour(slot)));
        }
        return Math.max(REACH_IN_MEDIAN_EDGES * medianEdge, REACH_IN_LONGEST_EDGES * space.length(longest));
    }
}
