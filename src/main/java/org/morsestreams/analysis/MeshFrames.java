package org.morsestreams.analysis;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.Amendment;
import org.morsestreams.analysis.internal.BaseFrame;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.IncrementalGradient;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.gradient.internal.WholeNumbering;
import org.morsestreams.persistence.internal.DiagramLandscape;

/** Analyses the frames of a given mesh, whole or amended, with as little work as the seal allows. */
final class MeshFrames {
    private final ComplexSeal seal;
    private final HasseDiagram diagram;

    MeshFrames(ComplexSeal seal, HasseDiagram diagram) {
        this.seal = seal;
        this.diagram = diagram;
    }

    FrameTopology topology(Frame frame, @Nullable Amendment amendment, Supplier<WorkBudget> budgets) {
        boolean isMatchingAlone = seal.getPersistence() == null && seal.getAlgorithm() == Algorithm.RIGHT_CHILD;
        if (isMatchingAlone && (amendment != null || seal.getGradientDeltas())) {
            return rematched(frame, amendment, budgets.get());
        }
        return seal.getGradientDeltas()
                ? afreshWithDeltas(frame, amendment, budgets)
                : FrameTopology.of(seal, frame, ScalarField.of(diagram, frame.values()), budgets.get());
    }

    private FrameTopology rematched(Frame frame, @Nullable Amendment amendment, WorkBudget budget) {
        IncrementalGradient before = amendment == null ? null : amendment.base().matching();
        if (before == null && amendment != null && seal.getGradientDeltas()) {
            before = IncrementalGradient.of(diagram, amendment.base().values());
        }
        IncrementalGradient matching = before == null || amendment == null
                ? IncrementalGradient.of(diagram, frame.values())
                : before.amend(amendment.vertices(), amendment.values());
        ArrowChunks chunks = null;
        if (before != null && amendment != null && seal.getGradientDeltas()) {
            IntStream changed = Arrays.stream(matching.changedSince(before));
            chunks = new DeltaChunks(diagram, amendment.base().number(), before::partner, matching::partner, changed);
        } else if (seal.getPublishGradient()) {
            chunks = new HeadChunks(diagram, matching::partner);
        }
        Supplier<ScalarField> field = () -> ScalarField.of(diagram, frame.values());
        return new FrameTopology(
                new Once<>(() -> new FrameGradient(seal, field.get(), budget)),
                () -> new DiagramLandscape(field.get()),
                () -> new UnpairedCells(matching),
                chunks,
                new BaseFrame(frame.number(), frame.values(), matching, null));
    }

    /** Cancelling can turn arrows far from any change, so the two gradients are compared in full. */
    private FrameTopology afreshWithDeltas(Frame frame, @Nullable Amendment amendment, Supplier<WorkBudget> budgets) {
        ScalarField field = ScalarField.of(diagram, frame.values());
        FrameGradient gradient = new FrameGradient(seal, field, budgets.get());
        IntUnaryOperator after = partners(gradient);
        ArrowChunks chunks;
        if (amendment == null) {
            chunks = new HeadChunks(diagram, after);
        } else {
            BaseFrame base = amendment.base();
            IntUnaryOperator before = Objects.requireNonNullElseGet(
                    base.partners(),
                    () -> partners(new FrameGradient(seal, ScalarField.of(diagram, base.values()), budgets.get())));
            chunks = new DeltaChunks(diagram, base.number(), before, after, IntStream.range(0, diagram.size()));
        }
        return new FrameTopology(
                () -> gradient,
                () -> new DiagramLandscape(field),
                () -> gradient,
                chunks,
                new BaseFrame(frame.number(), frame.values(), null, after));
    }

    private IntUnaryOperator partners(FrameGradient analysed) {
        Gradient gradient = analysed.gradient();
        return WholeNumbering.partners(diagram, gradient.diagram(), gradient::partner);
    }
}
