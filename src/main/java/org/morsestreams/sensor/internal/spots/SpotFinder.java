package org.morsestreams.sensor.internal.spots;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.internal.PlanarComplex;

/**
 * Finds and follows the spots of one complex. It keeps no spot itself, and is safe to share between threads. Values
 * come one for each of the space's vertices, with NaN for no data.
 */
public final class SpotFinder {
    private final SpotRule rule;
    private final Space space;
    private volatile @Nullable Known latest;
    private volatile double @Nullable [] surelyShort;

    private record Known(Object mesh, Neighbourhood neighbourhood) {}

    /** A finder for the vertices of a space, which must have positions if the rule detrends. */
    public SpotFinder(SpotRule rule, Space space) {
        this.rule = rule;
        this.space = space;
    }

    /** Takes the open spots through a frame, on the diagram that the space was made for. */
    public OpenSpots.Outcome next(OpenSpots open, long frame, double[] values) {
        HasseDiagram given = space.vertices();
        return next(
                open, frame, values, known(given, () -> new Neighbourhood(Nodes.of(space, given), Graph.of(given))));
    }

    /** The same on the Delaunay triangles of the live sensors. {@code whole} gives those of all, and is asked once. */
    public OpenSpots.Outcome next(
            OpenSpots open, long frame, double[] values, PlanarComplex mesh, Supplier<PlanarComplex> whole) {
        return next(
                open,
                frame,
                values,
                known(mesh, () -> Neighbourhood.delaunay(nodes(mesh), Graph.of(mesh), surelyShort(whole))));
    }

    /** The same on their Delaunay tetrahedra, beside whose making the search for long edges takes no time. */
    public OpenSpots.Outcome next(OpenSpots open, long frame, double[] values, HasseDiagram mesh) {
        Supplier<Neighbourhood> pruned =
                () -> Neighbourhood.delaunay(Nodes.of(space, mesh), Graph.of(mesh), new double[space.size()]);
        return next(open, frame, values, known(mesh, pruned));
    }

    private OpenSpots.Outcome next(OpenSpots open, long frame, double[] values, Neighbourhood neighbourhood) {
        Heights heights = new Heights(neighbourhood, rule, values);
        return open.next(new Terrain(rule, neighbourhood, frame, heights));
    }

    private Nodes nodes(PlanarComplex mesh) {
        return new Nodes(space, mesh.ids(), mesh.vertexOfNode());
    }

    private double[] surelyShort(Supplier<PlanarComplex> whole) {
        double[] known = surelyShort;
        if (known == null) {
            PlanarComplex mesh = whole.get();
            known = Neighbourhood.surelyShort(nodes(mesh), Graph.of(mesh));
            surelyShort = known;
        }
        return known;
    }

    /** The meshers hand out the same object for as long as the same sensors are live. */
    @SuppressWarnings("ReferenceEquality")
    private Neighbourhood known(Object mesh, Supplier<Neighbourhood> otherwise) {
        Known known = latest;
        if (known == null || known.mesh != mesh) {
            known = new Known(mesh, otherwise.get());
            latest = known;
        }
        return known.neighbourhood;
    }
}
