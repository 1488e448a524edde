package org.morsestreams.sensor.internal.spots;

import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;

/** Finds and follows the spots of one complex. It keeps no spot itself, and is safe to share between threads. */
public final class SpotFinder {
    private final SpotRule rule;
    private final Space space;
    private volatile @Nullable Known latest;

    private record Known(@Nullable HasseDiagram delaunay, Neighbourhood neighbourhood) {}

    /** A finder for the vertices of a space, which must have positions if the rule detrends. */
    public SpotFinder(SpotRule rule, Space space) {
        this.rule = rule;
        this.space = space;
    }

    /**
     * Takes the open spots through a frame.
     *
     * @param values one for each vertex in the order of their ids, NaN for no data
     * @param delaunay the mesh of the live sensors; null if the space's own diagram says which are neighbours
     */
    public OpenSpots.Outcome next(OpenSpots open, long frame, double[] values, @Nullable HasseDiagram delaunay) {
        Neighbourhood neighbourhood = neighbourhood(delaunay);
        Heights heights = new Heights(space, neighbourhood.graph(), rule, values);
        return open.next(new Terrain(rule, space, neighbourhood, frame, heights));
    }

    /** The meshers hand out the same diagram for as long as the same sensors are live. */
    @SuppressWarnings("ReferenceEquality")
    private Neighbourhood neighbourhood(@Nullable HasseDiagram delaunay) {
        Known known = latest;
        if (known == null || known.delaunay != delaunay) {
            known = new Known(
                    delaunay, delaunay == null ? Neighbourhood.given(space) : Neighbourhood.delaunay(space, delaunay));
            latest = known;
        }
        return known.neighbourhood;
    }
}
