package org.morsestreams.sensor;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.SimplexList;

/**
 * Joins the live sensors of a network by their Delaunay triangulation. Sensors in a line, to within about a millionth
 * of its length, give a path. A sensor at the position of another, to within about a billionth of the network's width,
 * is joined to it by an edge. Safe to share between threads.
 */
public final class Mesher {
    private final long[] ids;
    private final Surface surface;
    private final double maxEdge;
    private volatile @Nullable Mesh latest;

    private record Mesh(BitSet live, HasseDiagram diagram) {}

    private Mesher(long[] ids, Surface surface, double maxEdge) {
        if (!(maxEdge > 0)) {
            throw new IllegalArgumentException("maxEdge must be above 0, not " + maxEdge);
        }
        this.ids = ids;
        this.surface = surface;
        this.maxEdge = maxEdge;
    }

    /**
     * For positions that are x and y. Edges longer than {@code maxEdge}, which may be infinite, are left out.
     *
     * @throws IllegalArgumentException if a site has no position
     */
    public static Mesher planar(Sites sites, double maxEdge) {
        long[] ids = sites.sortedIds();
        return new Mesher(ids, Surface.planar(positions(sites, ids)), maxEdge);
    }

    /**
     * For positions that are longitude and latitude in degrees, with {@code maxEdge} in kilometres.
     *
     * @throws IllegalArgumentException if a site has no position, or one that is not on the globe
     */
    public static Mesher geographic(Sites sites, double maxEdge) {
        long[] ids = sites.sortedIds();
        double[][] positions = positions(sites, ids);
        for (int sensor = 0; sensor < ids.length; sensor++) {
            if (Math.abs(positions[sensor][0]) > 360 || Math.abs(positions[sensor][1]) > 90) {
                throw new IllegalArgumentException("site " + ids[sensor] + " is at longitude " + positions[sensor][0]
                        + " and latitude " + positions[sensor][1] + ", off the globe; longitude comes first");
            }
        }
        return new Mesher(ids, new Globe(positions), maxEdge);
    }

    private static double[][] positions(Sites sites, long[] ids) {
        double[][] positions = new double[ids.length][];
        for (int sensor = 0; sensor < ids.length; sensor++) {
            positions[sensor] = sites.position(sites.withId(ids[sensor]));
            if (positions[sensor].length == 0) {
                throw new IllegalArgumentException("site " + ids[sensor] + " has no position, which meshing needs");
            }
        }
        return positions;
    }

    /** The mesh of some sensors, numbered in the order of their ids. It is reused while the set stays the same. */
    public HasseDiagram mesh(BitSet live) {
        Mesh known = latest;
        if (known == null || !known.live.equals(live)) {
            known = new Mesh((BitSet) live.clone(), triangulate(live));
            latest = known;
        }
        return known.diagram;
    }

    private HasseDiagram triangulate(BitSet live) {
        SimplexList simplices = new SimplexList();
        live.stream().forEach(sensor -> simplices.add(ids[sensor]));
        new Delaunay(surface, live).triangulate(new Delaunay.Cells() {
            @Override
            public void edge(int a, int b) {
                if (areNeighbours(a, b)) {
                    simplices.add(ids[a], ids[b]);
                }
            }

            @Override
            public void triangle(int a, int b, int c) {
                if (areNeighbours(a, b) && areNeighbours(b, c) && areNeighbours(a, c)) {
                    simplices.add(ids[a], ids[b], ids[c]);
                } else {
                    edge(a, b);
                    edge(b, c);
                    edge(a, c);
                }
            }
        });
        return HasseDiagram.of(simplices);
    }

    private boolean areNeighbours(int a, int b) {
        return maxEdge == Double.POSITIVE_INFINITY || surface.distance(Math.min(a, b), Math.max(a, b)) <= maxEdge;
    }
}
