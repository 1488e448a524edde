package org.morsestreams.analysis;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.morsestreams.analysis.internal.Boxed;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.GradientChunk;

/** A frame's arrows, cut into events of which any can be made without the others. */
interface ArrowChunks {
    /** At ten bytes for the largest id, a chunk stays far below Kafka's default limit of 1 MB. */
    int VERTEX_IDS_PER_CHUNK = 16_384;

    int count();

    GradientChunk chunk(ComplexSeal seal, long frame, int index);

    /** The ids of a head, with the one that its tail lacks in front. */
    static List<Long> arrow(HasseDiagram diagram, int tail, int head) {
        Level level = diagram.levelOf(head);
        long[] ids = new long[level.dimension() + 1];
        for (int position = 0, next = 1; position < ids.length; position++) {
            boolean lackedByTail = level.facet(head, position) == tail;
            ids[lackedByTail ? 0 : next++] = diagram.vertexId(level.vertex(head, position));
        }
        return Boxed.longs(ids);
    }

    /** The tail of a head, and {@code NONE} for any other cell. */
    static int tailOf(int cell, IntUnaryOperator partners) {
        int partner = partners.applyAsInt(cell);
        return partner >= 0 && partner < cell ? partner : HasseDiagram.NONE;
    }
}
