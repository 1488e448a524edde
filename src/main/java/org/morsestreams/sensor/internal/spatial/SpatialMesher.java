package org.morsestreams.sensor.internal.spatial;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.sensor.Mesher;
import org.morsestreams.sensor.Sites;

/**
 * Joins the live sensors of a network by their Delaunay tetrahedra. Sensors in one plane, to within about a millionth
 * of their width, are meshed in that plane, and so those in a line give a path. A sensor at the position of another, to
 * within about a billionth, is joined to it by an edge. Safe to share between threads.
 */
public final class SpatialMesher {
    private static final double FLAT = 1e-6;

    /** What a tetrahedron takes while it is meshed and analysed, with its share of triangles and edges. */
    private static final long BYTES_PER_TETRAHEDRON = 300;

    private final long[] ids;
    private final double[][] positions;
    private final double maxEdge;
    private final long maxCells;
    private final long maxBytes;
    private volatile @Nullable Mesh latest;

    private record Mesh(BitSet live, HasseDiagram diagram) {}

    private record Point(int x, int y, int z) {}

    /**
     * Edges longer than {@code maxEdge}, which may be infinite, are left out.
     *
     * @throws IllegalArgumentException if a site lacks one of x, y and z
     */
    public SpatialMesher(Sites sites, double maxEdge, long maxCells, long maxBytes) {
        this.ids = sites.sortedIds();
        this.positions = new double[ids.length][];
        this.maxEdge = maxEdge;
        this.maxCells = maxCells;
        this.maxBytes = maxBytes;
        for (int sensor = 0; sensor < ids.length; sensor++) {
            int site = sites.withId(ids[sensor]);
            positions[sensor] = sites.position(site);
            if (positions[sensor].length < 3) {
                String name = sites.name(site) == null ? "" : " ('" + sites.name(site) + "')";
                throw new IllegalArgumentException("site " + ids[sensor] + name
                        + " has no z, which spatial needs; give every site x, y and z, or leave spatial out");
            }
        }
    }

    /**
     * The mesh of some sensors, numbered in the order of their ids. It is reused while the set stays the same.
     *
     * @throws org.morsestreams.complex.LimitExceededException if it has too many cells
     */
    public HasseDiagram mesh(BitSet live) {
        Mesh known = latest;
        if (known == null || !known.live.equals(live)) {
            known = new Mesh((BitSet) live.clone(), triangulate(live.stream().toArray()));
            latest = known;
        }
        return known.diagram;
    }

    private HasseDiagram triangulate(int[] sensors) {
        SimplexList simplices = new SimplexList();
        if (sensors.length == 0) {
            return HasseDiagram.of(simplices);
        }
        Box box = Box.around(positions, sensors);
        IntArrayList distinct = new IntArrayList();
        IntArrayList coordinates = new IntArrayList();
        Map<Point, Integer> occupants = new HashMap<>();
        for (int sensor : sensors) {
            double[] at = positions[sensor];
            Point point = new Point(box.snap(at, 0), box.snap(at, 1), box.snap(at, 2));
            Integer occupant = occupants.putIfAbsent(point, sensor);
            if (occupant == null) {
                distinct.add(sensor);
                coordinates.add(point.x, point.y, point.z);
            } else {
                simplices.add(ids[occupant], ids[sensor]);
            }
        }
        Span span = new Span(distinct.size(), point -> box.offset(positions[distinct.get(point)]), FLAT);
        Lattice lattice = new Lattice(coordinates.toArray());
        int[] seeds = span.corners();
        if (seeds.length < 4 || lattice.orientation(seeds[0], seeds[1], seeds[2], seeds[3]) == 0) {
            return inPlane(sensors, box, span);
        }
        long most = Math.min(Integer.MAX_VALUE / 8, maxBytes / BYTES_PER_TETRAHEDRON);
        new Tetrahedra(lattice, seeds, most).forEach(corners -> {
            Arrays.setAll(corners, i -> distinct.get(corners[i]));
            addShortFaces(corners, simplices);
        });
        return HasseDiagram.of(simplices, maxCells, maxBytes);
    }

    /** Adds a simplex, or if an edge of it is too long, the faces that lack that edge. */
    private void addShortFaces(int[] sensors, SimplexList simplices) {
        for (int a = 1; maxEdge < Double.POSITIVE_INFINITY && a < sensors.length; a++) {
            for (int b = 0; b < a; b++) {
                if (distance(positions[sensors[a]], positions[sensors[b]]) > maxEdge) {
                    addShortFaces(without(sensors, a), simplices);
                    addShortFaces(without(sensors, b), simplices);
                    return;
                }
            }
        }
        long[] simplex = new long[sensors.length];
        Arrays.setAll(simplex, i -> ids[sensors[i]]);
        simplices.add(simplex);
    }

    private static int[] without(int[] sensors, int place) {
        int[] rest = new int[sensors.length - 1];
        Arrays.setAll(rest, i -> sensors[i < place ? i : i + 1]);
        return rest;
    }

    private static double distance(double[] a, double[] b) {
        return StrictMath.hypot(StrictMath.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
    }

    private HasseDiagram inPlane(int[] sensors, Box box, Span span) {
        int level = box.levelAxis();
        Sites flat = new Sites();
        for (int sensor : sensors) {
            double[] at = positions[sensor];
            // Leaving out an axis needs no rounding, so one floor gets just the mesh that it has without z.
            if (level >= 0) {
                flat.add(ids[sensor], null, at[level == 0 ? 1 : 0], at[level == 2 ? 1 : 2]);
            } else {
                flat.add(ids[sensor], null, span.along(0, box.offset(at)), span.along(1, box.offset(at)));
            }
        }
        BitSet all = new BitSet();
        all.set(0, sensors.length);
        double longest = level >= 0 ? maxEdge : Math.max(Double.MIN_VALUE, box.scaled(maxEdge));
        return Mesher.planar(flat, longest).mesh(all);
    }
}
