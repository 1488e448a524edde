package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.internal.PlanarComplex;
import org.morsestreams.complex.internal.Rings;
import org.morsestreams.persistence.internal.Catchments;
import org.morsestreams.persistence.internal.SplitLandscape;

/** The neighbours of each of a mesh's {@link Nodes}, in two flat arrays. Immutable. */
final class Graph {
    private final int[] starts;
    private final int[] neighbours;

    private Graph(int[] starts, int[] neighbours) {
        this.starts = starts;
        this.neighbours = neighbours;
    }

    /** {@code ends} holds the two ends of each edge, one edge after another. */
    static Graph of(int nodeCount, IntArrayList ends) {
        int[] end = ends.buffer;
        int[] starts = new int[nodeCount + 1];
        int[] neighbours = new int[ends.size()];
        for (int i = 0; i < neighbours.length; i++) {
            starts[end[i] + 1]++;
        }
        for (int node = 0; node < nodeCount; node++) {
            starts[node + 1] += starts[node];
        }
        int[] next = Arrays.copyOf(starts, nodeCount);
        for (int i = 0; i < neighbours.length; i++) {
            neighbours[next[end[i]]++] = end[i ^ 1];
        }
        return new Graph(starts, neighbours);
    }

    static Graph of(HasseDiagram mesh) {
        IntArrayList ends = new IntArrayList();
        if (mesh.dimension() > 0) {
            Level edges = mesh.level(1);
            ends.ensureCapacity(2 * edges.size());
            for (int edge = edges.first(); edge < edges.end(); edge++) {
                ends.add(edges.vertex(edge, 0), edges.vertex(edge, 1));
            }
        }
        return of(mesh.vertexCount(), ends);
    }

    static Graph of(PlanarComplex mesh) {
        Rings rings = mesh.rings();
        int[] starts = new int[rings.size() + 1];
        int[] neighbours = new int[rings.places() + 1];
        for (int node = 0, slot = 0, gap = rings.gap(); node < gap; node++) {
            for (int place = rings.start(node); place < rings.end(node); place++) {
                neighbours[slot] = rings.at(place);
                slot += neighbours[slot] == gap ? 0 : 1;
            }
            starts[node + 1] = slot;
        }
        return new Graph(starts, neighbours).with(IntArrayList.from(mesh.looseEnds()));
    }

    /** The same with more edges. */
    Graph with(IntArrayList more) {
        if (more.isEmpty()) {
            return this;
        }
        Graph added = of(size(), more);
        int[] allStarts = new int[starts.length];
        int[] all = new int[slots() + more.size()];
        int copied = 0;
        for (int node = 0; node < size(); node++) {
            allStarts[node + 1] = end(node) + added.end(node);
            // The neighbours of all the nodes that gain none move in one piece.
            if (added.degree(node) > 0 || node == size() - 1) {
                System.arraycopy(neighbours, copied, all, copied + added.first(node), end(node) - copied);
                System.arraycopy(
                        added.neighbours, added.first(node), all, end(node) + added.first(node), added.degree(node));
                copied = end(node);
            }
        }
        return new Graph(allStarts, all);
    }

    /** The same with fewer. */
    Graph without(IntArrayList fewer) {
        if (fewer.isEmpty()) {
            return this;
        }
        Graph cut = of(size(), fewer);
        int[] keptStarts = new int[starts.length];
        int[] kept = new int[slots() - fewer.size() + 1];
        int[] cutFrom = new int[size()];
        for (int node = 0, count = 0; node < size(); node++) {
            for (int slot = cut.first(node); slot < cut.end(node); slot++) {
                cutFrom[cut.neighbour(slot)] = node + 1;
            }
            for (int slot = first(node); slot < end(node); slot++) {
                kept[count] = neighbours[slot];
                count += cutFrom[neighbours[slot]] == node + 1 ? 0 : 1;
            }
            keptStarts[node + 1] = count;
        }
        return new Graph(keptStarts, kept);
    }

    /** See {@link SplitLandscape#basins}. */
    Catchments basins(int[] ranks, double[] heights, double threshold) {
        return SplitLandscape.basins(starts, neighbours, ranks, heights, threshold);
    }

    int size() {
        return starts.length - 1;
    }

    /** Twice the number of edges. */
    int slots() {
        return starts[size()];
    }

    /** The first of a node's slots. */
    int first(int node) {
        return starts[node];
    }

    /** One more than the last of a node's slots. */
    int end(int node) {
        return starts[node + 1];
    }

    int degree(int node) {
        return end(node) - first(node);
    }

    int neighbour(int slot) {
        return neighbours[slot];
    }
}
