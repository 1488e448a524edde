package org.morsestreams.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.FrameHistory;
import org.morsestreams.analysis.internal.FrameSpots;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.complex.internal.PlanarComplex;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.sensor.LiveSensors;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.internal.mesh.LiveMesh;
import org.morsestreams.sensor.internal.mesh.PlanarMesher;
import org.morsestreams.sensor.internal.spatial.SpatialMesher;
import org.morsestreams.sensor.internal.spots.OpenSpots;
import org.morsestreams.sensor.internal.spots.SpotFinder;

/**
 * A finished complex with its sites and options: built once, and then good for any number of frames on any thread. Its
 * vertices are numbered from 0 in the order of their ids; in a network that is meshed here, each site is one.
 */
public final class SealedComplex {
    /** What analysing a frame with a threshold takes at its peak, measured on grids with random values. */
    private static final int FRAME_BYTES_PER_CELL = 40;

    private static final int CELLS_PER_SENSOR = 6;
    private static final int MESHING_BYTES_PER_SENSOR = 800;

    /** A mesh of tetrahedra has this many times the cells of a flat one, for as many sensors. */
    private static final int SPATIAL_FACTOR = 5;

    private final ComplexSeal seal;
    private final HasseDiagram diagram;
    private final Sites sites;
    private final @Nullable PlanarMesher mesher;
    private final @Nullable SpatialMesher spatialMesher;
    private final SpotSearch spots;
    private final Limits limits;

    private SealedComplex(ComplexSeal seal, HasseDiagram diagram, Sites sites, Limits limits) {
        this.seal = seal;
        this.diagram = diagram;
        this.sites = sites;
        try {
            this.mesher = isMeshedHere(seal) && !isSpatial(seal) ? mesher(seal.getSensors(), sites) : null;
            this.spatialMesher = isSpatial(seal)
                    ? new SpatialMesher(
                            sites, maxEdge(seal.getSensors()), limits.get(Limit.CELLS), limits.get(Limit.COMPLEX_BYTES))
                    : null;
        } catch (IllegalArgumentException e) {
            throw new RejectedException(RejectionCode.INVALID_SITE, e.getMessage());
        }
        this.spots = new SpotSearch(seal, diagram, sites);
        this.limits = limits;
    }

    /**
     * Builds the diagram. The seal and the sites must not change afterwards.
     *
     * @throws RejectedException if the complex is over a limit, or the sites do not suit the meshing
     */
    public static SealedComplex build(ComplexSeal seal, SimplexList simplices, Sites sites, Limits limits) {
        SimplexList cells = simplices;
        if (isMeshedHere(seal)) {
            long bytes = MESHING_BYTES_PER_SENSOR * flatEquivalent(seal, sites.size());
            limits.require(Limit.COMPLEX_BYTES, bytes, "bytes of heap to mesh the sensors");
            cells = new SimplexList();
            Arrays.stream(sites.sortedIds()).forEach(cells::add);
        }
        HasseDiagram diagram;
        try {
            diagram = HasseDiagram.of(cells, limits.get(Limit.CELLS), limits.get(Limit.COMPLEX_BYTES));
        } catch (LimitExceededException e) {
            throw overLimit(e, Limit.CELLS);
        }
        long bytes = diagram.bytes() + (long) FRAME_BYTES_PER_CELL * diagram.size();
        limits.require(Limit.COMPLEX_BYTES, bytes, "bytes of heap to analyse a frame");
        return new SealedComplex(seal, diagram, sites, limits);
    }

    private static RejectedException overLimit(LimitExceededException cause, Limit unlessMemory) {
        Limit limit = String.valueOf(cause.getMessage()).contains("memory") ? Limit.COMPLEX_BYTES : unlessMemory;
        return new RejectedException(
                RejectionCode.LIMIT_EXCEEDED,
                cause.getMessage() + "; use a smaller complex, or raise " + limit.setting());
    }

    private static boolean isMeshedHere(ComplexSeal seal) {
        return seal.getSensors() != null && seal.getSensors().getMeshing() != Meshing.GIVEN;
    }

    private static boolean isSpatial(ComplexSeal seal) {
        return isMeshedHere(seal) && seal.getSensors().getSpatial();
    }

    private static long flatEquivalent(ComplexSeal seal, long sensors) {
        return isSpatial(seal) ? SPATIAL_FACTOR * sensors : sensors;
    }

    private static double maxEdge(SensorOptions options) {
        return Objects.requireNonNullElse(options.getMaxEdge(), Double.POSITIVE_INFINITY);
    }

    private static PlanarMesher mesher(SensorOptions options, Sites sites) {
        LongFunction<double[]> positions = id -> sites.position(sites.withId(id));
        return options.getMeshing() == Meshing.PLANAR
                ? PlanarMesher.planar(sites.sortedIds(), positions, maxEdge(options))
                : PlanarMesher.geographic(sites.sortedIds(), positions, maxEdge(options));
    }

    /** The seal that it was built under. */
    public ComplexSeal seal() {
        return seal;
    }

    /** The names and positions of its vertices. */
    public Sites sites() {
        return sites;
    }

    /** The cells that were sent and their faces. A network that is meshed here has only its vertices. */
    public HasseDiagram diagram() {
        return diagram;
    }

    /** About how many cells a frame has when no value is missing. */
    public long cells() {
        return isMeshedHere(seal) ? CELLS_PER_SENSOR * flatEquivalent(seal, diagram.vertexCount()) : diagram.size();
    }

    /** About how much heap it keeps, without its sites. */
    public long bytes() {
        long mesh = isMeshedHere(seal) ? 250 * flatEquivalent(seal, diagram.vertexCount()) : 0;
        return 1024 + diagram.bytes() + mesh + spots.bytes(diagram.vertexCount(), cells() / 2);
    }

    /** The frame of a window in which these sensors are live. */
    public Frame frameOf(long windowStart, LiveSensors live) {
        double[] values = new double[diagram.vertexCount()];
        Arrays.fill(values, Double.NaN);
        long[] ignored = {0};
        live.forEach((sensor, value) -> {
            int site = sites.named(sensor);
            int vertex = site == Sites.NONE ? HasseDiagram.NONE : diagram.vertex(sites.id(site));
            if (vertex != HasseDiagram.NONE) {
                values[vertex] = value;
            } else {
                ignored[0]++;
            }
        });
        return new Frame(windowStart, values, ignored[0]);
    }

    /**
     * Analyses one frame. For spots it is the first: {@link LocalAnalysis} follows them through many.
     *
     * @param previous the tracks of the frame before, which are continued if the seal asks for features
     * @throws RejectedException if the work is over a limit
     */
    public FrameResult analyse(Frame frame, Tracks previous) {
        return analyse(frame, previous, Long.MAX_VALUE);
    }

    /** The same, giving up after that many steps of work even if the limits allow more. */
    public FrameResult analyse(Frame frame, Tracks previous, long maxSteps) {
        return analyse(frame, new FrameHistory(previous, OpenSpots.none(0), null), maxSteps);
    }

    /** For the service. It is no part of the API, as its parameter is not. */
    public FrameResult analyse(Frame frame, FrameHistory history, long maxSteps) {
        long steps = Math.min(maxSteps, limits.get(Limit.WORK_STEPS));
        try {
            return analyse(frame, history, () -> new WorkBudget(steps, limits.get(Limit.COMPLEX_BYTES) / 2));
        } catch (LimitExceededException e) {
            throw overLimit(e, Limit.WORK_STEPS);
        }
    }

    private PlanarComplex wholeMesh() {
        BitSet all = new BitSet();
        all.set(0, diagram.vertexCount());
        return Objects.requireNonNull(mesher).mesh(all).complex();
    }

    private FrameResult analyse(Frame frame, FrameHistory history, Supplier<WorkBudget> budgets) {
        OpenSpots open = history.spots();
        double[] values = frame.values();
        Supplier<FrameTopology> topology;
        Function<SpotFinder, OpenSpots.Outcome> onItsMesh;
        if (mesher != null && !history.meshesAsVersion1()) {
            LiveValues live = LiveValues.of(values);
            LiveMesh mesh = mesher.mesh(live.sensors());
            topology = () -> FrameTopology.ofPlanar(seal, frame, mesh, live.values(), budgets.get());
            onItsMesh = finder -> finder.next(open, frame.number(), values, mesh.complex(), this::wholeMesh);
        } else if (isMeshedHere(seal)) {
            LiveValues live = LiveValues.of(values);
            HasseDiagram mesh = mesher != null
                    ? mesher.meshOfVersion1(live.sensors())
                    : Objects.requireNonNull(spatialMesher).mesh(live.sensors());
            topology = () -> FrameTopology.of(seal, frame, ScalarField.of(mesh, live.values()), budgets.get());
            onItsMesh = finder -> finder.next(open, frame.number(), values, mesh);
        } else {
            topology = () -> new MeshFrames(seal, diagram).topology(frame, history.amendment(), budgets);
            onItsMesh = finder -> finder.next(open, frame.number(), values);
        }
        Supplier<FrameSpots> found = spots.start(open, frame, onItsMesh);
        return new FrameResult(this, frame, topology.get(), history.tracks(), found);
    }
}
