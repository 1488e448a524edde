package org.morsestreams.analysis;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.gradient.IncrementalGradient;
import org.morsestreams.persistence.internal.CriticalCells;

/** The critical cells of a matching without a threshold. */
final class UnpairedCells implements CriticalCells {
    private final IncrementalGradient matching;
    private final HasseDiagram diagram;
    private final int[] critical;

    UnpairedCells(IncrementalGradient matching) {
        this.matching = matching;
        this.diagram = matching.diagram();
        this.critical = matching.criticalCells();
    }

    @Override
    public int size() {
        return critical.length;
    }

    @Override
    public long[] vertexIds(int index) {
        return diagram.vertexIds(critical[index]);
    }

    private int highestVertex(int cell) {
        Level level = diagram.levelOf(cell);
        int highest = level.vertex(cell, 0);
        for (int position = 1; position <= level.dimension(); position++) {
            int vertex = level.vertex(cell, position);
            highest = matching.value(vertex) >= matching.value(highest) ? vertex : highest;
        }
        return highest;
    }

    @Override
    public long highestId(int index) {
        return diagram.vertexId(highestVertex(critical[index]));
    }

    @Override
    public double value(int index) {
        return matching.value(highestVertex(critical[index]));
    }

    @Override
    public double persistence(int index) {
        return Double.NaN;
    }

    @Override
    public long[] partnerIds(int index) {
        throw new IllegalStateException("no cell is paired without a threshold");
    }

    @Override
    public int[] cellCounts() {
        return Arrays.stream(matching.cellCounts()).filter(count -> count > 0).toArray();
    }

    @Override
    public int[] criticalCounts() {
        int[] counts = new int[cellCounts().length];
        for (int cell : critical) {
            counts[diagram.levelOf(cell).dimension()]++;
        }
        return counts;
    }

    @Override
    public int @Nullable [] betti() {
        return null;
    }
}
