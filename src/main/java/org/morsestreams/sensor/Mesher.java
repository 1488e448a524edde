package org.morsestreams.sensor;

import java.util.BitSet;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.sensor.internal.mesh.PlanarMesher;

/**
 * Joins the live sensors of a network by their Delaunay triangulation. Sensors in a line, to within about a millionth
 * of its length, give a path. A sensor at the position of another, to within about a billionth of the network's width,
 * is joined to it by an edge. Of four sensors on a circle, the last by x and then y counts as just outside it. Safe to
 * share between threads.
 */
public final class Mesher {
    private final PlanarMesher mesher;

    private Mesher(PlanarMesher mesher) {
        this.mesher = mesher;
    }

    /**
     * For positions that are x and y. Edges longer than {@code maxEdge}, which may be infinite, are left out.
     *
     * @throws IllegalArgumentException if a site has no position
     */
    public static Mesher planar(Sites sites, double maxEdge) {
        return new Mesher(PlanarMesher.planar(sites.sortedIds(), id -> sites.position(sites.withId(id)), maxEdge));
    }

    /**
     * For positions that are longitude and latitude in degrees, with {@code maxEdge} in kilometres.
     *
     * @throws IllegalArgumentException if a site has no position, or one that is not on the globe
     */
    public static Mesher geographic(Sites sites, double maxEdge) {
        return new Mesher(PlanarMesher.geographic(sites.sortedIds(), id -> sites.position(sites.withId(id)), maxEdge));
    }

    /** The mesh of some sensors, numbered in the order of their ids. It is reused while the set stays the same. */
    public HasseDiagram mesh(BitSet live) {
        return mesher.mesh(live).diagram();
    }
}
