package org.morsestreams.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.sensor.LiveSensors;
import org.morsestreams.sensor.Mesher;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;

/**
 * A finished complex with its sites and options: built once, and then good for any number of frames on any thread. Its
 * vertices are numbered from 0 in the order of their ids; in a network that is meshed here, each site is one.
 */
public final class SealedComplex {
    /** What analysing a frame with a threshold takes at its peak, measured on grids with random values. */
    private static final int FRAME_BYTES_PER_CELL = 40;

    private static final int CELLS_PER_SENSOR = 6;
    private static final int MESHING_BYTES_PER_SENSOR = 800;

    private final ComplexSeal seal;
    private final HasseDiagram diagram;
    private final Sites sites;
    private final @Nullable Mesher mesher;
    private final Limits limits;

    private SealedComplex(ComplexSeal seal, HasseDiagram diagram, Sites sites, Limits limits) {
        this.seal = seal;
        this.diagram = diagram;
        this.sites = sites;
        this.mesher = isMeshedHere(seal) ? mesher(seal.getSensors(), sites) : null;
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
            long bytes = (long) MESHING_BYTES_PER_SENSOR * sites.size();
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

    private static Mesher mesher(SensorOptions options, Sites sites) {
        double maxEdge = Objects.requireNonNullElse(options.getMaxEdge(), Double.POSITIVE_INFINITY);
        try {
            return options.getMeshing() == Meshing.PLANAR
                    ? Mesher.planar(sites, maxEdge)
                    : Mesher.geographic(sites, maxEdge);
        } catch (IllegalArgumentException e) {
            throw new RejectedException(RejectionCode.INVALID_SITE, e.getMessage());
        }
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
        return mesher == null ? diagram.size() : (long) CELLS_PER_SENSOR * diagram.vertexCount();
    }

    /** About how much heap it keeps, without its sites. */
    public long bytes() {
        return 1024 + diagram.bytes() + (mesher == null ? 0 : 250L * diagram.vertexCount());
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
     * Analyses one frame.
     *
     * @param previous the tracks of the frame before, which are continued if the seal asks for features
     * @throws RejectedException if the work is over a limit
     */
    public FrameResult analyse(Frame frame, Tracks previous) {
        return analyse(frame, previous, Long.MAX_VALUE);
    }

    /** The same, giving up after that many steps of work even if the limits allow more. */
    public FrameResult analyse(Frame frame, Tracks previous, long maxSteps) {
        try {
            WorkBudget budget = new WorkBudget(
                    Math.min(maxSteps, limits.get(Limit.WORK_STEPS)), limits.get(Limit.COMPLEX_BYTES) / 2);
            return new FrameResult(this, frame, fieldOf(frame.values()), previous, budget);
        } catch (LimitExceededException e) {
            throw overLimit(e, Limit.WORK_STEPS);
        }
    }

    private ScalarField fieldOf(double[] values) {
        if (mesher == null) {
            return ScalarField.of(diagram, values);
        }
        BitSet live = new BitSet(values.length);
        for (int vertex = 0; vertex < values.length; vertex++) {
            live.set(vertex, !Double.isNaN(values[vertex]));
        }
        return ScalarField.of(
                mesher.mesh(live),
                live.stream().mapToDouble(vertex -> values[vertex]).toArray());
    }
}
