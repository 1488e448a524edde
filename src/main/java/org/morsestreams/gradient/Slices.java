package org.morsestreams.gradient;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/** Shares a diagram between threads: each takes the cells whose first vertex lies in one range. */
final class Slices {
    private static final int EDGES_SAMPLED = 256;

    private final HasseDiagram diagram;
    private final int[] firstVertices;

    Slices(HasseDiagram diagram, int count) {
        this.diagram = diagram;
        firstVertices = new int[count + 1];
        firstVertices[count] = diagram.vertexCount();
        for (int slice = 1; slice < count && diagram.size() > 0; slice++) {
            // Equal shares of the middle level, which is about the widest.
            Level middle = diagram.level((diagram.dimension() + 1) / 2);
            firstVertices[slice] = middle.vertex(middle.first() + (int) ((long) middle.size() * slice / count), 0);
        }
    }

    /**
     * Whether few edges run from one slice to another, by a sample. Those are left to one thread, and slowly. They are
     * most of the edges where ids have nothing to do with positions.
     */
    boolean areMostlyApart() {
        if (diagram.dimension() < 1) {
            return true;
        }
        Level edges = diagram.level(1);
        int straddling = 0;
        for (int i = 0, slice = 0; i < EDGES_SAMPLED; i++) {
            int edge = edges.first() + (int) ((long) edges.size() * i / EDGES_SAMPLED);
            while (edges.vertex(edge, 0) >= firstVertices[slice + 1]) {
                slice++;
            }
            straddling += edges.vertex(edge, 1) >= firstVertices[slice + 1] ? 1 : 0;
        }
        return straddling < EDGES_SAMPLED / 8;
    }

    int count() {
        return firstVertices.length - 1;
    }

    int from(int slice, Level level) {
        return slice == 0 ? level.first() : level.firstFrom(firstVertices[slice]);
    }

    int to(int slice, Level level) {
        return slice == count() - 1 ? level.end() : level.firstFrom(firstVertices[slice + 1]);
    }

    void forEach(IntConsumer work) {
        if (count() == 1) {
            work.accept(0);
        } else {
            IntStream.range(0, count()).parallel().forEach(work);
        }
    }
}
