package org.morsestreams.analysis;

import java.util.function.Supplier;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.internal.CriticalCells;
import org.morsestreams.persistence.internal.DiagramLandscape;
import org.morsestreams.persistence.internal.Landscape;
import org.morsestreams.persistence.internal.PlanarLandscape;
import org.morsestreams.sensor.internal.mesh.LiveMesh;

/**
 * The mathematics of one frame, each part worked out when it is first asked for. A planar mesh with a threshold has its
 * critical cells and features without a diagram or a gradient, which are most of the work.
 */
final class FrameTopology {
    private final Supplier<FrameGradient> gradient;
    private final Supplier<? extends Landscape> landscape;
    private final Supplier<? extends CriticalCells> criticalCells;

    FrameTopology(ComplexSeal seal, ScalarField field, WorkBudget budget) {
        gradient = new Once<>(() -> new FrameGradient(seal, field, budget));
        landscape = () -> new DiagramLandscape(field);
        criticalCells = gradient;
    }

    /** {@code values} has one for each vertex of the mesh. */
    FrameTopology(ComplexSeal seal, LiveMesh mesh, double[] values, WorkBudget budget) {
        Supplier<PlanarLandscape> planar = new Once<>(() -> new PlanarLandscape(mesh.complex(), values));
        gradient = new Once<>(() -> new FrameGradient(seal, ScalarField.of(mesh.diagram(), values), budget));
        landscape = planar;
        Double threshold = seal.getPersistence();
        criticalCells = threshold == null || seal.getPublishGradient() || seal.getAlgorithm() != Algorithm.RIGHT_CHILD
                ? gradient
                : () -> planar.get().criticalCells(threshold);
    }

    /** It keeps none of the other parts alive. */
    Supplier<FrameGradient> gradient() {
        return gradient;
    }

    Landscape landscape() {
        return landscape.get();
    }

    CriticalCells criticalCells() {
        return criticalCells.get();
    }
}
