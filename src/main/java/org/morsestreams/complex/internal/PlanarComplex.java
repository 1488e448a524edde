package org.morsestreams.complex.internal;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A complex in the plane, kept as {@link Rings} and not as a diagram. Immutable.
 *
 * <p>It has two numberings. <em>Vertices</em> ascend by id, as in a diagram, and break ties. <em>Nodes</em>
 * are the same points along a space-filling curve, so that neighbours lie close in memory. No result depends on them.
 *
 * <p>A <em>loose edge</em> is in no triangle and in no ring. One joins a sensor to another at the same position.
 */
public final class PlanarComplex {
    private final long[] ids;
    private final int[] vertexOfNode;
    private final Rings rings;
    private final int[] looseEnds;
    private final int[] boundary;
    private final int[] cellCounts;

    /** The arrays are not copied. {@code looseEnds} holds the two nodes of each loose edge. */
    public PlanarComplex(long[] ids, int[] vertexOfNode, Rings rings, int[] looseEnds) {
        this.ids = ids;
        this.vertexOfNode = vertexOfNode;
        this.rings = rings;
        this.looseEnds = looseEnds;
        this.boundary = nodeOfEachGap(rings);
        int alone = 0;
        for (int node : boundary) {
            alone += rings.end(node) - rings.start(node) == 1 ? 1 : 0;
        }
        // Each entry begins a corner of a triangle, but for a gap and the entry before it.
        int triangles = (rings.places() - 2 * boundary.length + alone) / 3;
        int edges = (rings.places() - boundary.length + looseEnds.length) / 2;
        int[] counts = {ids.length, edges, triangles};
        this.cellCounts = Arrays.stream(counts).takeWhile(count -> count > 0).toArray();
    }

    private static int[] nodeOfEachGap(Rings rings) {
        IntArrayList nodes = new IntArrayList();
        for (int place = 0, node = 0, gap = rings.gap(), end = rings.places(); place < end; place++) {
            if (rings.at(place) == gap) {
                while (rings.end(node) <= place) {
                    node++;
                }
                nodes.add(node);
            }
        }
        return nodes.toArray();
    }

    /** The id of each vertex. Do not change the array. */
    public long[] ids() {
        return ids;
    }

    /** The vertex that each node is. Do not change the array. */
    public int[] vertexOfNode() {
        return vertexOfNode;
    }

    /** The rings of the nodes. */
    public Rings rings() {
        return rings;
    }

    /** The two nodes of each loose edge. Do not change the array. */
    public int[] looseEnds() {
        return looseEnds;
    }

    /** Visits the nodes that have a gap in their ring, some more than once. */
    public void forEachBoundaryNode(IntConsumer action) {
        for (int node : boundary) {
            action.accept(node);
        }
    }

    /** The number of cells in each dimension, from 0 to that of the complex. */
    public int[] cellCounts() {
        return cellCounts.clone();
    }
}
