package org.morsestreams.gradient;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/** Shares a diagram between threads: each takes the cells whose first vertex lies in one range. */
final class Slices {
    private final int[] firstVertices;

    Slices(HasseDiagram diagram, int count) {
        firstVertices = new int[count + 1];
        firstVertices[count] = diagram.vertexCount();
        for (int slice = 1; slice < count && diagram.size() > 0; slice++) {
            // Equal shares of the middle level, which is about the widest.
            Level middle = diagram.level((diagram.dimension() + 1) / 2);
            firstVertices[slice] = middle.vertex(middle.first() + (int) ((long) middle.size() * slice / count), 0);
        }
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
