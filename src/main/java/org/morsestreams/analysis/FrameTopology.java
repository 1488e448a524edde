package org.morsestreams.analysis;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.BaseFrame;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.internal.CriticalCells;
import org.morsestreams.persistence.internal.DiagramLandscape;
import org.morsestreams.persistence.internal.Landscape;
import org.morsestreams.persistence.internal.PlanarLandscape;
import org.morsestreams.sensor.internal.mesh.LiveMesh;

/**
 * The mathematics of one frame, each part worked out when it is first asked for. The factories differ in what they can
 * do without.
 *
 * @param gradient keeps none of the other parts alive
 * @param chunks null if the seal asks for none
 * @param asBase what the next frame may amend
 */
record FrameTopology(
        Supplier<FrameGradient> gradient,
        Supplier<? extends Landscape> landscape,
        Supplier<? extends CriticalCells> criticalCells,
        @Nullable ArrowChunks chunks,
        BaseFrame asBase) {

    static FrameTopology of(ComplexSeal seal, Frame frame, ScalarField field, WorkBudget budget) {
        Supplier<FrameGradient> gradient = new Once<>(() -> new FrameGradient(seal, field, budget));
        return new FrameTopology(
                gradient, () -> new DiagramLandscape(field), gradient, allArrows(seal, gradient), valuesOf(frame));
    }

    /**
     * A planar mesh with a threshold has its critical cells and features without a diagram or a gradient, which are most
     * of the work. {@code values} has one for each vertex of the mesh.
     */
    static FrameTopology ofPlanar(ComplexSeal seal, Frame frame, LiveMesh mesh, double[] values, WorkBudget budget) {
        Supplier<PlanarLandscape> planar = new Once<>(() -> new PlanarLandscape(mesh.complex(), values));
        Supplier<FrameGradient> gradient =
                new Once<>(() -> new FrameGradient(seal, ScalarField.of(mesh.diagram(), values), budget));
        Double threshold = seal.getPersistence();
        Supplier<? extends CriticalCells> criticalCells =
                threshold == null || seal.getPublishGradient() || seal.getAlgorithm() != Algorithm.RIGHT_CHILD
                        ? gradient
                        : () -> planar.get().criticalCells(threshold);
        return new FrameTopology(gradient, planar, criticalCells, allArrows(seal, gradient), valuesOf(frame));
    }

    private static @Nullable ArrowChunks allArrows(ComplexSeal seal, Supplier<FrameGradient> analysed) {
        if (!seal.getPublishGradient()) {
            return null;
        }
        Gradient gradient = analysed.get().gradient();
        return new HeadChunks(gradient.diagram(), gradient::partner);
    }

    private static BaseFrame valuesOf(Frame frame) {
        return BaseFrame.ofValues(frame.number(), frame.values());
    }
}
