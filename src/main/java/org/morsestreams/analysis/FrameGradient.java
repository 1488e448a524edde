package org.morsestreams.analysis;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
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
    private final ScalarField field;
    private final Supplier<Gradient> gradient;
    private final @Nullable Persistence pairs;
    private final int @Nullable [] betti;
    private final int[] critical;

    FrameGradient(ComplexSeal seal, ScalarField field, WorkBudget budget) {
        this.field = field;
        Double threshold = seal.getPersistence();
        Gradient raw = switch (seal.getAlgorithm()) {
            case RIGHT_CHILD -> ExtractRightChild.of(field);
            case EXTRACT_RAW -> ExtractRaw.asPrinted(field, budget);
            case EXTRACT -> Extract.of(field, threshold, budget);
        };
        // Extract's own cancelling leaves nothing to pair.
        if (threshold == null || seal.getAlgorithm() == Algorithm.EXTRACT) {
            pairs = null;
            betti = threshold == null
                    ? null
                    : Persistence.of(ExtractRightChild.of(field), budget).betti();
            gradient = () -> raw;
            critical = criticalCells(raw);
            return;
        }
        Persistence found = Persistence.of(raw, budget);
        pairs = found;
        betti = found.betti();
        gradient = new Once<>(() -> found.cancel(threshold));
        critical = seal.getPublishGradient() || !found.cancelsEveryWeakPair()
                ? criticalCells(gradient.get())
                : above(threshold, found, criticalCells(raw));
    }

    private static int[] criticalCells(Gradient gradient) {
        int[] cells = new int[Arrays.stream(gradient.criticalCounts()).sum()];
        for (int dimension = 0, filled = 0; filled < cells.length; dimension++) {
            int[] level = gradient.criticalCells(dimension);
            System.arraycopy(level, 0, cells, filled, level.length);
            filled += level.length;
        }
        return cells;
    }

    private static int[] above(double threshold, Persistence pairs, int[] critical) {
        int count = 0;
        for (int cell : critical) {
            if (pairs.isEssential(cell) || pairs.persistence(cell) > threshold) {
                critical[count++] = cell;
            }
        }
        return Arrays.copyOf(critical, count);
    }

    /** If it is not published, its arrows may be turned only now. */
    Gradient gradient() {
        return gradient.get();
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
        return field.diagram().vertexIds(critical[index]);
    }

    @Override
    public long highestId(int index) {
        return field.diagram().vertexId(field.highestVertex(critical[index]));
    }

    @Override
    public double value(int index) {
        return field.value(critical[index]);
    }

    @Override
    public double persistence(int index) {
        return persistenceOfCell(critical[index]);
    }

    @Override
    public long[] partnerIds(int index) {
        return field.diagram().vertexIds(Objects.requireNonNull(pairs).partner(critical[index]));
    }

    @Override
    public int[] cellCounts() {
        HasseDiagram diagram = field.diagram();
        int[] cells = new int[diagram.dimension() + 1];
        Arrays.setAll(cells, dimension -> diagram.level(dimension).size());
        return cells;
    }

    @Override
    public int[] criticalCounts() {
        int[] counts = new int[field.diagram().dimension() + 1];
        for (int cell : critical) {
            counts[field.diagram().levelOf(cell).dimension()]++;
        }
        return counts;
    }

    @Override
    public int @Nullable [] betti() {
        return betti;
    }
}
