package org.morsestreams.sensor.internal.mesh;

import java.util.BitSet;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.internal.PlanarComplex;

/**
 * Meshes the live sensors of one network, frame after frame. What it remembers saves time and changes no result: a mesh
 * depends only on which sensors are live. Safe to share between threads.
 */
public final class PlanarMesher {
    private final long[] ids;
    private final Surface surface;
    private final double maxEdge;
    private volatile @Nullable Latest latest;

    /** The last two that were used, so that the usual one outlasts a frame in which an outermost sensor is silent. */
    private volatile List<Layout> layouts = List.of();

    private record Latest(BitSet live, LiveMesh mesh) {}

    private PlanarMesher(long[] ids, Surface surface, double maxEdge) {
        if (!(maxEdge > 0)) {
            throw new IllegalArgumentException("maxEdge must be above 0, not " + maxEdge);
        }
        this.ids = ids;
        this.surface = surface;
        this.maxEdge = maxEdge;
    }

    /**
     * For sensors with these ascending ids, at x and y.
     *
     * @throws IllegalArgumentException if a site has no position
     */
    public static PlanarMesher planar(long[] ids, LongFunction<double[]> positionOfId, double maxEdge) {
        return new PlanarMesher(ids, Surface.planar(positions(ids, positionOfId)), maxEdge);
    }

    /**
     * The same at longitude and latitude in degrees, with {@code maxEdge} in kilometres.
     *
     * @throws IllegalArgumentException if a site has no position, or one that is not on the globe
     */
    public static PlanarMesher geographic(long[] ids, LongFunction<double[]> positionOfId, double maxEdge) {
        double[] positions = positions(ids, positionOfId);
        for (int sensor = 0; sensor < ids.length; sensor++) {
            double longitude = positions[2 * sensor];
            double latitude = positions[2 * sensor + 1];
            if (Math.abs(longitude) > 360 || Math.abs(latitude) > 90) {
                throw new IllegalArgumentException("site " + ids[sensor] + " is at longitude " + longitude
                        + " and latitude " + latitude + ", off the globe; longitude comes first");
            }
        }
        return new PlanarMesher(ids, new Globe(positions), maxEdge);
    }

    private static double[] positions(long[] ids, LongFunction<double[]> positionOfId) {
        double[] positions = new double[2 * ids.length];
        for (int sensor = 0; sensor < ids.length; sensor++) {
            double[] position = positionOfId.apply(ids[sensor]);
            if (position.length == 0) {
                throw new IllegalArgumentException("site " + ids[sensor] + " has no position, which meshing needs");
            }
            System.arraycopy(position, 0, positions, 2 * sensor, 2);
        }
        return positions;
    }

    /** The mesh of some sensors, numbered in the order of their ids. It is reused while the set stays the same. */
    public LiveMesh mesh(BitSet live) {
        Latest known = latest;
        if (known == null || !known.live.equals(live)) {
            Layout.Mesh mesh = layoutFor(live).mesh(live);
            if (maxEdge != Double.POSITIVE_INFINITY) {
                mesh = new LongEdges(surface, maxEdge, mesh).cut();
            }
            known = new Latest((BitSet) live.clone(), new LiveMesh(withVertices(mesh, live)));
            latest = known;
        }
        return known.mesh;
    }

    /** The mesh that release 1.0.0 made, which breaks ties between four sensors on a circle in another way. */
    public HasseDiagram meshOfVersion1(BitSet live) {
        return new Version1Delaunay(surface, ids, maxEdge, live).mesh();
    }

    /** Positions are snapped within the box of the live sensors, so that a silent one far away costs no precision. */
    private Layout layoutFor(BitSet live) {
        Box box = Box.around(surface, live);
        if (live.cardinality() <= ids.length / 2) {
            return new Layout(surface, box, live);
        }
        List<Layout> known = layouts;
        Layout layout = known.stream()
                .filter(candidate -> candidate.box().equals(box))
                .findFirst()
                .orElseGet(() -> new Layout(surface, box, box.holding(surface, ids.length)));
        if (known.isEmpty()) {
            layouts = List.of(layout);
        } else if (!known.get(0).equals(layout)) {
            layouts = List.of(layout, known.get(0));
        }
        return layout;
    }

    /** A live sensor's vertex is the number of live ones before it. Counting bits finds it without leaving the cache. */
    private PlanarComplex withVertices(Layout.Mesh mesh, BitSet live) {
        long[] words = live.toLongArray();
        int[] liveBefore = new int[words.length];
        long[] liveIds = new long[mesh.sensors().length];
        for (int word = 0, vertex = 0; word < words.length; word++) {
            liveBefore[word] = vertex;
            for (long left = words[word]; left != 0; left &= left - 1) {
                liveIds[vertex++] = ids[word * Long.SIZE + Long.numberOfTrailingZeros(left)];
            }
        }
        int[] vertexOfNode = new int[liveIds.length];
        for (int node = 0; node < vertexOfNode.length; node++) {
            int sensor = mesh.sensors()[node];
            int word = sensor / Long.SIZE;
            vertexOfNode[node] = liveBefore[word] + Long.bitCount(words[word] & ((1L << sensor) - 1));
        }
        return new PlanarComplex(liveIds, vertexOfNode, mesh.rings(), mesh.looseEnds());
    }
}
