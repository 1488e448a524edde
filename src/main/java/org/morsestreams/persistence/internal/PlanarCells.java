package org.morsestreams.persistence.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morsestreams.complex.internal.KeyOrder;

/** Gathers the critical cells of a planar frame. They are given as nodes, the highest first, and kept as vertices. */
final class PlanarCells {
    private static final int[] NO_PARTNER = {};

    private final PlanarLandscape landscape;
    private final int[] vertexOfNode;
    private final List<Cell> cells = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Cell(int[] vertices, int highest, double value, double persistence, int[] partner) {}

    PlanarCells(PlanarLandscape landscape) {
        this.landscape = landscape;
        this.vertexOfNode = landscape.mesh().vertexOfNode();
    }

    void addEssential(int[] nodes) {
        add(nodes[0], vertices(nodes), Double.POSITIVE_INFINITY, NO_PARTNER);
    }

    void addPair(int[] birth, int[] death, double persistence) {
        int[] first = vertices(birth);
        int[] second = vertices(death);
        add(birth[0], first, persistence, second);
        add(death[0], second, persistence, first);
    }

    private void add(int highest, int[] vertices, double persistence, int[] partner) {
        cells.add(
                new Cell(vertices, vertexOfNode[highest], landscape.valueOfNode(highest) + 0.0, persistence, partner));
    }

    private int[] vertices(int[] nodes) {
        int[] vertices = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            vertices[i] = vertexOfNode[nodes[i]];
        }
        Arrays.sort(vertices);
        return vertices;
    }

    CriticalCells sorted() {
        long[] keys = new long[cells.size()];
        Arrays.setAll(keys, i -> (long) cells.get(i).vertices.length << 31 | cells.get(i).vertices[0]);
        Cell[] sorted =
                Arrays.stream(KeyOrder.ascending(keys)).mapToObj(cells::get).toArray(Cell[]::new);
        // Only cells that share their first vertex can still be out of order, which a merge sort mends in linear time.
        Arrays.sort(
                sorted,
                (a, b) -> a.vertices.length != b.vertices.length
                        ? a.vertices.length - b.vertices.length
                        : Arrays.compare(a.vertices, b.vertices));
        return new Sorted(landscape.ids(), landscape.mesh().cellCounts(), sorted);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Sorted(long[] ids, int[] cellCounts, Cell[] cells) implements CriticalCells {
        @Override
        public int size() {
            return cells.length;
        }

        @Override
        public long[] vertexIds(int index) {
            return idsOf(cells[index].vertices);
        }

        @Override
        public long highestId(int index) {
            return ids[cells[index].highest];
        }

        @Override
        public double value(int index) {
            return cells[index].value;
        }

        @Override
        public double persistence(int index) {
            return cells[index].persistence;
        }

        @Override
        public long[] partnerIds(int index) {
            return idsOf(cells[index].partner);
        }

        private long[] idsOf(int[] vertices) {
            long[] found = new long[vertices.length];
            for (int i = 0; i < found.length; i++) {
                found[i] = ids[vertices[i]];
            }
            return found;
        }

        @Override
        public int[] criticalCounts() {
            return countFrom(0);
        }

        @Override
        public int[] betti() {
            return countFrom(Double.POSITIVE_INFINITY);
        }

        private int[] countFrom(double persistence) {
            int[] counts = new int[cellCounts.length];
            for (Cell cell : cells) {
                counts[cell.vertices.length - 1] += cell.persistence >= persistence ? 1 : 0;
            }
            return counts;
        }
    }
}
