package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** The neighbours of each vertex, in two flat arrays. Immutable. */
final class Graph {
    private final int[] starts;
    private final int[] neighbours;

    /** {@code ends} holds the two ends of each edge, one edge after another. */
    Graph(int vertexCount, IntArrayList ends) {
        int[] end = ends.buffer;
        starts = new int[vertexCount + 1];
        neighbours = new int[ends.size()];
        for (int i = 0; i < neighbours.length; i++) {
            starts[end[i] + 1]++;
        }
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            starts[vertex + 1] += starts[vertex];
        }
        int[] next = Arrays.copyOf(starts, vertexCount);
        for (int i = 0; i < neighbours.length; i++) {
            neighbours[next[end[i]]++] = end[i ^ 1];
        }
    }

    int vertexCount() {
        return starts.length - 1;
    }

    /** Twice the number of edges. */
    int slots() {
        return neighbours.length;
    }

    /** The first of a vertex's slots. */
    int first(int vertex) {
        return starts[vertex];
    }

    /** One more than the last of a vertex's slots. */
    int end(int vertex) {
        return starts[vertex + 1];
    }

    int degree(int vertex) {
        return end(vertex) - first(vertex);
    }

    int neighbour(int slot) {
        return neighbours[slot];
    }
}
