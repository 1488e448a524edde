package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;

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

    private final Nodes nodes;
    private final Graph graph;
    private final Islands islands;
    private final double medianEdge;

    /** Takes every edge, as a mesh that the user gave deserves. */
    Neighbourhood(Nodes nodes, Graph graph) {
        this(nodes, graph, new Islands(nodes, graph, new IntArrayList()));
    }

    private Neighbourhood(Nodes nodes, Graph graph, Islands islands) {
        this.islands = islands;
        this.nodes = nodes;
        this.graph = graph;
        this.medianEdge = nodes.space().hasPositions() ? medianEdge() : 1;
    }

    /** Takes the edges of a Delaunay mesh, less those that cross empty ground. What was connected stays so. */
    static Neighbourhood delaunay(Nodes nodes, Graph mesh, double[] surelyShort) {
        IntArrayList twins = twins(nodes, mesh);
        Graph places = mesh.without(twins);
        IntArrayList dropped = new LongEdges(nodes, places).find(surelyShort);
        Graph apart = places.without(dropped);
        IntArrayList bridges = Bridges.among(dropped, nodes, places, apart);
        Graph pruned = apart.with(bridges);
        // A second sensor at a place gets the first one's neighbours, or a fault in the first would cut it off.
        IntArrayList more = twins.clone();
        for (int i = 0; i < twins.size(); i += 2) {
            int first = twins.get(i);
            if (pruned.degree(first) <= MOST_SHARED_NEIGHBOURS) {
                for (int slot = pruned.first(first); slot < pruned.end(first); slot++) {
                    more.add(pruned.neighbour(slot), twins.get(i + 1));
                }
            }
        }
        return new Neighbourhood(nodes, pruned.with(more), new Islands(nodes, apart, bridges));
    }

    /** See {@link LongEdges#surelyShort}. */
    static double[] surelyShort(Nodes nodes, Graph mesh) {
        return new LongEdges(nodes, mesh.without(twins(nodes, mesh))).surelyShort();
    }

    /** The edges by which the meshers hang a repeated position on the first sensor there, that one first. */
    private static IntArrayList twins(Nodes nodes, Graph mesh) {
        IntArrayList twins = new IntArrayList();
        for (int node = 0; node < mesh.size(); node++) {
            int other = mesh.degree(node) == 1 ? mesh.neighbour(mesh.first(node)) : node;
            if (nodes.vertex(other) < nodes.vertex(node) && isOnePlace(nodes.squaredChord(node, other))) {
                twins.add(other, node);
            }
        }
        return twins;
    }

    private static boolean isOnePlace(double squaredChord) {
        return squaredChord <= SAME_PLACE * SAME_PLACE;
    }

    private double medianEdge() {
        DoubleArrayList lengths = new DoubleArrayList();
        int step = 1 + graph.slots() / EDGES_SAMPLED;
        for (int node = 0; node < graph.size(); node += step) {
            for (int slot = graph.first(node); slot < graph.end(node); slot++) {
                double squared = nodes.squaredChord(node, graph.neighbour(slot));
                if (!isOnePlace(squared)) {
                    lengths.add(squared);
                }
            }
        }
        return lengths.isEmpty() ? 0 : nodes.space().length(Median.of(lengths.toArray()));
    }

    Nodes nodes() {
        return nodes;
    }

    Graph graph() {
        return graph;
    }

    /** The graph less the bridges that would join two spots of a frame, which are over {@code least} at both ends. */
    Graph graphFor(double[] heights, double least) {
        return graph.without(islands.misleading(heights, least));
    }

    /** The default reach of a spot at a node, in the unit of the positions, or without them in edges. */
    double reach(int node) {
        double longest = 0;
        for (int slot = graph.first(node); nodes.space().hasPositions() && slot < graph.end(node); slot++) {
            longest = Math.max(longest, nodes.squaredChord(node, graph.neighbour(slot)));
        }
        return Math.max(
                REACH_IN_MEDIAN_EDGES * medianEdge,
                REACH_IN_LONGEST_EDGES * nodes.space().length(longest));
    }
}
