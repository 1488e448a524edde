package org.morsestreams.analysis;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.gradient.Gradient;

/** Cuts a gradient's arrows into chunks, each a range of cells, so that any chunk can be made without the others. */
final class HeadChunks {
    /** At ten bytes for the largest id, a chunk stays far below Kafka's default limit of 1 MB. */
    private static final int VERTEX_IDS_PER_CHUNK = 16_384;

    private final Gradient gradient;
    private final IntArrayList starts = new IntArrayList();

    HeadChunks(Gradient gradient) {
        this.gradient = gradient;
        HasseDiagram diagram = gradient.diagram();
        int room = 0;
        for (int dimension = 1; dimension <= diagram.dimension(); dimension++) {
            Level level = diagram.level(dimension);
            for (int cell = level.first(); cell < level.end(); cell++) {
                room -= gradient.isHead(cell) ? dimension + 1 : 0;
                if (room < 0) {
                    starts.add(cell);
                    room = VERTEX_IDS_PER_CHUNK - dimension - 1;
                }
            }
        }
    }

    int count() {
        return starts.size();
    }

    List<List<Long>> heads(int chunk) {
        HasseDiagram diagram = gradient.diagram();
        int end = chunk + 1 < count() ? starts.get(chunk + 1) : diagram.size();
        List<List<Long>> heads = new ArrayList<>();
        for (int cell = starts.get(chunk); cell < end; cell++) {
            if (gradient.isHead(cell)) {
                heads.add(head(diagram, cell));
            }
        }
        return heads;
    }

    private List<Long> head(HasseDiagram diagram, int cell) {
        Level level = diagram.levelOf(cell);
        long[] ids = new long[level.dimension() + 1];
        for (int position = 0, next = 1; position < ids.length; position++) {
            boolean lackedByTail = level.facet(cell, position) == gradient.partner(cell);
            ids[lackedByTail ? 0 : next++] = diagram.vertexId(level.vertex(cell, position));
        }
        return Boxed.longs(ids);
    }
}
