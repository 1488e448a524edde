package org.morsestreams.sensor.internal.mesh;

import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.internal.PlanarComplex;

/** The mesh of one set of live sensors. Safe to share between threads. */
public final class LiveMesh {
    private final PlanarComplex complex;
    private volatile @Nullable HasseDiagram diagram;

    LiveMesh(PlanarComplex complex) {
        this.complex = complex;
    }

    /** As rings of neighbours. */
    public PlanarComplex complex() {
        return complex;
    }

    /** As a diagram, which the first call builds. */
    public HasseDiagram diagram() {
        HasseDiagram known = diagram;
        if (known == null) {
            known = HasseDiagram.ofPlanar(complex);
            diagram = known;
        }
        return known;
    }
}
