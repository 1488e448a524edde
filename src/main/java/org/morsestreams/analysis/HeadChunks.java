package org.morsestreams.analysis;

import static org.morsestreams.complex.HasseDiagram.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.GradientChunk;

/** All arrows of a gradient. Each chunk is a range of cells. */
final class HeadChunks implements ArrowChunks {
    private final HasseDiagram diagram;
    private final IntUnaryOperator partners;
    private final IntArrayList starts = new IntArrayList();

    HeadChunks(HasseDiagram diagram, IntUnaryOperator partners) {
        this.diagram = diagram;
        this.partners = partners;
        int room = 0;
        for (int dimension = 1; dimension <= diagram.dimension(); dimension++) {
            Level level = diagram.level(dimension);
            for (int cell = level.first(); cell < level.end(); cell++) {
                room -= ArrowChunks.tailOf(cell, partners) != NONE ? dimension + 1 : 0;
                if (room < 0) {
                    starts.add(cell);
                    room = VERTEX_IDS_PER_CHUNK - dimension - 1;
                }
            }
        }
    }

    @Override
    public int count() {
        return starts.size();
    }

    @Override
    public GradientChunk chunk(ComplexSeal seal, long frame, int index) {
        int end = index + 1 < count() ? starts.get(index + 1) : diagram.size();
        List<List<Long>> heads = new ArrayList<>();
        for (int cell = starts.get(index); cell < end; cell++) {
            int tail = ArrowChunks.tailOf(cell, partners);
            if (tail != NONE) {
                heads.add(ArrowChunks.arrow(diagram, tail, cell));
            }
        }
        return new GradientChunk(seal.getComplexId(), seal.getRevision(), frame, index, heads, null, List.of());
    }
}
