package org.morsestreams.analysis;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.gradient.Extract;
import org.morsestreams.gradient.ExtractRaw;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.Persistence;
import org.morsestreams.persistence.internal.CriticalCells;

/** The gradient that a seal asks for, after any cancelling, and its critical cells. */
final class FrameGradient implements CriticalCells {
    private final Gradient gradient;
    private final @Nullable Persistence pairs;
    private final int @Nullable [] betti;
    private final int[] critical;

    FrameGradient(ComplexSeal seal, ScalarField field, WorkBudget budget) {
        Double threshold = seal.getPersistence();
        Gradient raw = switch (seal.getAlgorithm()) {
            case RIGHT_CHILD -> ExtractRightChild.of(field);
            case EXTRACT_RAW -> ExtractRaw.asPrinted(field, budget);
            case EXTRACT -> Extract.of(field, threshold, budget);
        };
        if (threshold == null) {
            pairs = null;
            betti = null;
            gradient = raw;
        } else if (seal.getAlgorithm() == Algorithm.EXTRACT) {
            // Extract's own cancelling leaves nothing to pair.
            pairs = null;
            betti = Persistence.of(ExtractRightChild.of(field), budget).betti();
            gradient = raw;
        } else {
            pairs = Persistence.of(raw, budget);
            betti = pairs.betti();
            gradient = pairs.cancel(threshold);
        }
        critical = IntStream.rangeClosed(0, field.diagram().dimension())
                .flatMap(dimension -> Arrays.stream(gradient.criticalCells(dimension)))
                .toArray();
    }

    Gradient gradient() {
        return gradient;
    }

    double persistenceOfCell(int cell) {
        return pairs == null ? Double.NaN : pairs.persistence(cell);
    }

    @Override
    public int size() {
        return critical.length;
    }

    @Override
    public long[] vertexIds(int index) {
        return gradient.diagram().vertexIds(critical[index]);
    }

    @Override
    public long highestId(int index) {
        return gradient.diagram().vertexId(gradient.field().highestVertex(critical[index]));
    }

    @Override
    public double value(int index) {
        return gradient.field().value(critical[index]);
    }

    @Override
    public double persistence(int index) {
        return persistenceOfCell(critical[index]);
    }

    @Override
    public long[] partnerIds(int index) {
        return gradient.diagram().vertexIds(Objects.requireNonNull(pairs).partner(critical[index]));
    }

    @Override
    public int[] cellCounts() {
        HasseDiagram diagram = gradient.diagram();
        int[] cells = new int[diagram.dimension() + 1];
        Arrays.setAll(cells, dimension -> diagram.level(dimension).size());
        return cells;
    }

    @Override
    public int[] criticalCounts() {
        return gradient.criticalCounts();
    }

    @Override
    public int @Nullable [] betti() {
        return betti;
    }
}
