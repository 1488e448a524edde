package org.morsestreams.analysis;

import java.util.EnumSet;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.FrameSpots;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.internal.spots.EndReason;
import org.morsestreams.sensor.internal.spots.Kind;
import org.morsestreams.sensor.internal.spots.OpenSpots;
import org.morsestreams.sensor.internal.spots.Space;
import org.morsestreams.sensor.internal.spots.SpotFinder;
import org.morsestreams.sensor.internal.spots.SpotRule;

/** Looks for the spots that a seal asks for in the frames of its complex. */
final class SpotSearch {
    private static final int BYTES_PER_VERTEX = 64;
    private static final int BYTES_PER_EDGE = 8;

    /** Below this the search takes about a millisecond. */
    private static final int VERTICES_FOR_ANOTHER_CORE = 10_000;

    private final ComplexSeal seal;
    private final @Nullable SpotFinder finder;

    /** @throws RejectedException if the options need positions that the sites lack */
    SpotSearch(ComplexSeal seal, HasseDiagram diagram, Sites sites) {
        this.seal = seal;
        SpotOptions options = seal.getSpots();
        if (options == null) {
            finder = null;
            return;
        }
        Space space = new Space(geometry(seal.getSensors()), diagram, sites);
        if (options.getDetrend() && !space.hasPositions()) {
            throw new RejectedException(
                    RejectionCode.INVALID_SITE,
                    "detrend needs a position for every vertex; give each a site with one, or leave detrend out");
        }
        finder = new SpotFinder(rule(seal, options), space);
    }

    private static Space.Geometry geometry(@Nullable SensorOptions sensors) {
        if (sensors == null || sensors.getMeshing() == Meshing.GIVEN || sensors.getSpatial()) {
            return Space.Geometry.VOLUME;
        }
        return sensors.getMeshing() == Meshing.PLANAR ? Space.Geometry.PLANE : Space.Geometry.GLOBE;
    }

    private static SpotRule rule(ComplexSeal seal, SpotOptions options) {
        return new SpotRule(
                seal.getPersistence(),
                options.getKinds() == SpotKinds.BOTH
                        ? EnumSet.allOf(Kind.class)
                        : EnumSet.of(Kind.valueOf(options.getKinds().name())),
                options.getConfirmFrames(),
                options.getGapFrames(),
                options.getReach(),
                options.getDetrend(),
                seal.getSensors() == null ? 0 : seal.getSensors().getWindowMs());
    }

    /** About how much heap it keeps for a complex of that size. */
    long bytes(long vertices, long edges) {
        return finder == null ? 0 : BYTES_PER_VERTEX * vertices + BYTES_PER_EDGE * edges;
    }

    /**
     * Takes the open spots through a frame. They need nothing of its critical cells or features, so in a large frame
     * another core starts on them now, if one is free. Otherwise the thread that asks for them does the work.
     */
    Supplier<FrameSpots> start(OpenSpots open, Frame frame, Function<SpotFinder, OpenSpots.Outcome> onItsMesh) {
        if (finder == null || frame.values().length < VERTICES_FOR_ANOTHER_CORE) {
            return () -> next(open, frame, onItsMesh);
        }
        return ForkJoinTask.adapt(() -> next(open, frame, onItsMesh)).fork()::join;
    }

    /** Under a seal without spots, those left from an earlier revision end. */
    private FrameSpots next(OpenSpots open, Frame frame, Function<SpotFinder, OpenSpots.Outcome> onItsMesh) {
        return new FrameSpots(
                seal.getComplexId(),
                seal.getRevision(),
                frame.number(),
                finder == null ? open.endAll(EndReason.NO_DATA) : onItsMesh.apply(finder));
    }
}
