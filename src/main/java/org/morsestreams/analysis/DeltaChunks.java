package org.morsestreams.analysis;

import static org.morsestreams.complex.HasseDiagram.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.GradientChunk;

/** The arrows that are new or gone since a base. There is always a chunk, so that a reader learns of the base. */
final class DeltaChunks implements ArrowChunks {
    private final HasseDiagram diagram;
    private final long base;
    private final IntUnaryOperator before;
    private final IntUnaryOperator after;
    private final IntArrayList heads = new IntArrayList();
    private final IntArrayList starts = IntArrayList.from(0);

    /** {@code suspects} ascend, and include every cell whose partner has changed. */
    DeltaChunks(HasseDiagram diagram, long base, IntUnaryOperator before, IntUnaryOperator after, IntStream suspects) {
        this.diagram = diagram;
        this.base = base;
        this.before = before;
        this.after = after;
        suspects.filter(cell -> ArrowChunks.tailOf(cell, before) != ArrowChunks.tailOf(cell, after))
                .forEachOrdered(heads::add);
        for (int i = 0, ids = 0; i < heads.size(); i++) {
            if (ids >= VERTEX_IDS_PER_CHUNK) {
                starts.add(i);
                ids = 0;
            }
            ids += 2 * (diagram.levelOf(heads.get(i)).dimension() + 1);
        }
    }

    @Override
    public int count() {
        return starts.size();
    }

    @Override
    public GradientChunk chunk(ComplexSeal seal, long frame, int index) {
        return new GradientChunk(
                seal.getComplexId(),
                seal.getRevision(),
                frame,
                index,
                arrows(index, after),
                base,
                arrows(index, before));
    }

    private List<List<Long>> arrows(int index, IntUnaryOperator partners) {
        int end = index + 1 < count() ? starts.get(index + 1) : heads.size();
        List<List<Long>> arrows = new ArrayList<>();
        for (int i = starts.get(index); i < end; i++) {
            int tail = ArrowChunks.tailOf(heads.get(i), partners);
            if (tail != NONE) {
                arrows.add(ArrowChunks.arrow(diagram, tail, heads.get(i)));
            }
        }
        return arrows;
    }
}
