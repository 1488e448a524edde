package org.morsestreams.sensor.internal.spots;

import java.util.List;

/** Measures between peaks: by their positions, or where there are none, in edges. For one frame and one thread. */
interface Ruler {
    /** A spot that lost its peak tries only this many of the nearest, so a crowd of spots does not cost its square. */
    int NEAREST_TRIED = 6;

    /** Finds peaks near a place. */
    interface Search {
        /** The places in the list of the nearest few. Some may be beyond the limit. */
        int[] near(Peak from, double limit);
    }

    /** Between two peaks' most extreme sensors. Any distance over the limit may be given as infinite. */
    double betweenSummits(Peak from, Peak to, double limit);

    /** The same between their centres. */
    double betweenCentres(Peak from, Peak to, double limit);

    Search among(List<Peak> peaks);

    static Ruler of(Terrain terrain, int spots) {
        return terrain.space().hasPositions() ? new PositionRuler(terrain.space()) : new EdgeRuler(terrain, spots);
    }
}
