package org.morsestreams.complex;

import java.util.Arrays;

/** The cells around each vertex. The right-child matching never looks upwards, so this is built only on demand. */
final class StarIndex {
    private final int[] starts;
    private final int[] cells;

    StarIndex(HasseDiagram diagram) {
        int[] next = new int[diagram.vertexCount() + 1];
        forEachIncidence(diagram, (vertex, cell) -> next[vertex + 1]++);
        for (int vertex = 0; vertex < diagram.vertexCount(); vertex++) {
            next[vertex + 1] = Math.addExact(next[vertex + 1], next[vertex]);
        }
        starts = next.clone();
        int[] filled = new int[starts[diagram.vertexCount()]];
        forEachIncidence(diagram, (vertex, cell) -> filled[next[vertex]++] = cell);
        cells = filled;
    }

    int[] star(int vertex) {
        return Arrays.copyOfRange(cells, starts[vertex], starts[vertex + 1]);
    }

    private static void forEachIncidence(HasseDiagram diagram, Incidence action) {
        for (int dimension = 0; dimension <= diagram.dimension(); dimension++) {
            Level level = diagram.level(dimension);
            for (int cell = level.first(); cell < level.end(); cell++) {
                for (int position = 0; position <= dimension; position++) {
                    action.accept(level.vertex(cell, position), cell);
                }
            }
        }
    }

    private interface Incidence {
        void accept(int vertex, int cell);
    }
}
