package org.morsestreams.sensor.internal.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.SimplexList;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/**
 * The mesh as 1.0.0 made it, by Tinfour. It differs from today's only where four sensors share a circle. A frame that
 * 1.0.0 left half published is finished on it, so that its remaining events fit those that are out. Do not change it.
 */
final class Version1Delaunay {
    /** Positions are scaled to within 1 of the origin and snapped to this step: a millimetre in a thousand kilometres. */
    private static final double STEP = 0x1p-30;

    /**
     * Tinfour derives its tolerances from this. It then merges no two snapped points, and turns to extended precision
     * wherever a double could get an orientation wrong.
     */
    private static final double NOMINAL_SPACING = 0x1p-14;

    private final Surface surface;
    private final BitSet live;
    private final long[] ids;
    private final double maxEdge;
    private final SimplexList simplices = new SimplexList();

    private record Point(double x, double y) {}

    Version1Delaunay(Surface surface, long[] ids, double maxEdge, BitSet live) {
        this.surface = surface;
        this.ids = ids;
        this.maxEdge = maxEdge;
        this.live = live;
    }

    HasseDiagram mesh() {
        live.stream().forEach(sensor -> simplices.add(ids[sensor]));
        triangulate();
        return HasseDiagram.of(simplices);
    }

    private void edge(int a, int b) {
        if (areNeighbours(a, b)) {
            simplices.add(ids[a], ids[b]);
        }
    }

    private void triangle(int a, int b, int c) {
        if (areNeighbours(a, b) && areNeighbours(b, c) && areNeighbours(a, c)) {
            simplices.add(ids[a], ids[b], ids[c]);
        } else {
            edge(a, b);
            edge(b, c);
            edge(a, c);
        }
    }

    private boolean areNeighbours(int a, int b) {
        return maxEdge == Double.POSITIVE_INFINITY || surface.distance(Math.min(a, b), Math.max(a, b)) <= maxEdge;
    }

    private void triangulate() {
        List<Vertex> vertices = distinctVertices();
        if (vertices.size() < 2) {
            return;
        }
        IncrementalTin tin = new IncrementalTin(NOMINAL_SPACING);
        if (!joinIfInLine(vertices, tin)) {
            insert(vertices, tin);
            for (IQuadEdge edge : tin.edges()) {
                reportTriangle(edge);
                reportTriangle(edge.getDual());
            }
        }
    }

    /**
     * In rounds of growing random samples, each along a Hilbert curve (Amenta, Choi and Rote). Along the curve alone,
     * sensors on the two sides of a road would take quadratic time. The seed is fixed, so that ties fall alike.
     */
    private static void insert(List<Vertex> vertices, IncrementalTin tin) {
        Collections.shuffle(vertices, new Random(1));
        for (int from = 0; from < vertices.size(); ) {
            int to = (int) Math.min(vertices.size(), 4L * from + 32);
            List<Vertex> round = new ArrayList<>(vertices.subList(from, to));
            // The Hilbert sort does nothing to points that share an x or a y.
            round.sort(Comparator.comparingDouble(Vertex::getX).thenComparingDouble(Vertex::getY));
            new HilbertSort().sort(round);
            tin.add(round, null);
            from = to;
        }
    }

    /** Each triangle is met from its three edges, and reported from the one that starts at its first sensor. */
    private void reportTriangle(IQuadEdge edge) {
        Vertex a = edge.getA();
        Vertex b = edge.getB();
        Vertex c = edge.getForward().getB();
        if (a != null && b != null && c != null && a.getIndex() < b.getIndex() && a.getIndex() < c.getIndex()) {
            triangle(a.getIndex(), b.getIndex(), c.getIndex());
        }
    }

    private List<Vertex> distinctVertices() {
        double[] middle = new double[2];
        double reach = Double.MIN_NORMAL;
        for (int axis = 0; axis < 2; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int sensor = live.nextSetBit(0); sensor >= 0; sensor = live.nextSetBit(sensor + 1)) {
                low = Math.min(low, surface.coordinate(sensor, axis));
                high = Math.max(high, surface.coordinate(sensor, axis));
            }
            middle[axis] = low / 2 + high / 2;
            reach = Math.max(reach, high / 2 - low / 2);
        }
        // A power of two scales without rounding, so points on a grid stay on one.
        int scale = -Math.getExponent(reach) - 1;
        List<Vertex> vertices = new ArrayList<>();
        Map<Point, Integer> occupants = new HashMap<>();
        for (int sensor = live.nextSetBit(0); sensor >= 0; sensor = live.nextSetBit(sensor + 1)) {
            Point point = new Point(
                    snap(surface.coordinate(sensor, 0) - middle[0], scale),
                    snap(surface.coordinate(sensor, 1) - middle[1], scale));
            Integer occupant = occupants.putIfAbsent(point, sensor);
            if (occupant == null) {
                vertices.add(new Vertex(point.x, point.y, 0, sensor));
            } else {
                edge(occupant, sensor);
            }
        }
        return vertices;
    }

    private static double snap(double offset, int scale) {
        return Math.rint(Math.scalb(offset, scale) / STEP) * STEP + 0.0;
    }

    /** Joins the vertices as a path if they lie in a line, up to the snapping. Otherwise seeds the triangulation. */
    private boolean joinIfInLine(List<Vertex> vertices, IncrementalTin tin) {
        Vertex start = farthest(vertices, vertices.get(0));
        Vertex end = farthest(vertices, start);
        double dx = end.x - start.x;
        double dy = end.y - start.y;
        Vertex apex = start;
        double widest = 0;
        for (Vertex vertex : vertices) {
            double area = Math.abs((vertex.x - start.x) * dy - (vertex.y - start.y) * dx);
            if (area > widest) {
                widest = area;
                apex = vertex;
            }
        }
        if (widest > 64 * STEP) {
            // Tinfour would pick its first triangle at random, and with it the diagonals of a square grid.
            List<Vertex> seeds = List.of(start, end, apex);
            seeds.forEach(tin::add);
            if (tin.isBootstrapped()) {
                vertices.removeAll(seeds);
                return false;
            }
        }
        vertices.sort(Comparator.comparingDouble(vertex -> (vertex.x - start.x) * dx + (vertex.y - start.y) * dy));
        for (int i = 1; i < vertices.size(); i++) {
            edge(vertices.get(i - 1).getIndex(), vertices.get(i).getIndex());
        }
        return true;
    }

    private static Vertex farthest(List<Vertex> vertices, Vertex from) {
        return vertices.stream()
                .max(Comparator.comparingDouble(from::getDistanceSq))
                .orElseThrow();
    }
}
