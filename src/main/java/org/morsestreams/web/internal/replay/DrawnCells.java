package org.morsestreams.web.internal.replay;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/**
 * What a map shows of one dimension of the whole mesh: all triangles, or the edges that are in none. A frame's mesh is
 * stored as its difference from that, which is empty unless sensors are silent.
 */
final class DrawnCells {
    private final HasseDiagram whole;
    private final int dimension;
    private final int[] corners;

    /** @param whole the mesh when every vertex has a value. Its vertex numbers are the page's. */
    DrawnCells(HasseDiagram whole, int dimension) {
        this.whole = whole;
        this.dimension = dimension;
        this.corners = cornersIn(whole);
    }

    /** The corners of one cell after another. */
    int[] corners() {
        return corners;
    }

    /** Each cell's corners ascend, and so do the cells. */
    private int[] cornersIn(HasseDiagram mesh) {
        BitSet covered = new BitSet();
        if (dimension == 1) {
            cells(mesh, 2)
                    .forEach(triangle -> IntStream.range(0, 3)
                            .forEach(side -> covered.set(mesh.level(2).facet(triangle, side))));
        }
        return cells(mesh, dimension)
                .filter(cell -> !covered.get(cell))
                .mapToObj(cell -> IntStream.rangeClosed(0, dimension)
                        .map(corner ->
                                whole.vertex(mesh.vertexId(mesh.level(dimension).vertex(cell, corner))))
                        .sorted()
                        .toArray())
                .sorted(Arrays::compare)
                .flatMapToInt(Arrays::stream)
                .toArray();
    }

    private static IntStream cells(HasseDiagram mesh, int dimension) {
        if (dimension > mesh.dimension()) {
            return IntStream.empty();
        }
        Level level = mesh.level(dimension);
        return IntStream.range(level.first(), level.end());
    }

    /**
     * Appends two lists, each after its length: the numbers of the cells that are gone though all their corners are
     * live, and the corners of the cells that are new.
     */
    void addDifference(HasseDiagram mesh, BitSet live, IntArrayList out) {
        int[] now = cornersIn(mesh);
        int size = dimension + 1;
        IntArrayList gone = new IntArrayList();
        IntArrayList added = new IntArrayList();
        for (int before = 0, after = 0; before < corners.length || after < now.length; ) {
            int order = before == corners.length
                    ? 1
                    : after == now.length
                            ? -1
                            : Arrays.compare(corners, before, before + size, now, after, after + size);
            if (order > 0) {
                added.add(now, after, size);
            } else if (order < 0
                    && Arrays.stream(corners, before, before + size).allMatch(live::get)) {
                gone.add(before / size);
            }
            before += order <= 0 ? size : 0;
            after += order >= 0 ? size : 0;
        }
        out.add(gone.size());
        out.addAll(gone);
        out.add(added.size());
        out.addAll(added);
    }
}
