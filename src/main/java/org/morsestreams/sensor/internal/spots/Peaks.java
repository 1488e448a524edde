package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.persistence.Basins;

/** The peaks of one kind in one frame that are strong enough to follow, the highest first. */
final class Peaks {
    static final int NONE = -1;

    /** A peak's region is what stands above this share of its strength, as a bump's width is taken at half height. */
    private static final double REGION_SHARE = 0.5;

    private final Terrain terrain;
    private final Graph graph;
    private final Heights heights;
    private final Kind kind;
    private final List<Peak> peaks = new ArrayList<>();

    /** For each vertex, 1 more than the number of its basin, region and skirt, or 0. Empty if there is no peak. */
    private int[] basinOf = {};

    private int[] regionOf = {};
    private int[] skirtOf = {};

    Peaks(Terrain terrain, Kind kind) {
        this.terrain = terrain;
        this.graph = terrain.neighbourhood().graph();
        this.heights = terrain.heights();
        this.kind = kind;
        SimplexList upland = terrain.rule().kinds().contains(kind) ? upland() : new SimplexList();
        if (upland.size() > 0) {
            find(HasseDiagram.of(upland));
        }
    }

    private double height(int vertex) {
        return heights.height(kind, vertex);
    }

    /**
     * The parts of the graph above the median that rise high enough to hold a peak. No saddle below the median counts,
     * so persistence needs nothing else, and a quiet field costs next to nothing.
     */
    private SimplexList upland() {
        SimplexList cells = new SimplexList();
        boolean[] isTaken = new boolean[graph.vertexCount()];
        IntArrayList queue = new IntArrayList();
        double least = terrain.rule().followedAbove();
        for (int vertex = 0; vertex < isTaken.length; vertex++) {
            if (height(vertex) > least) {
                isTaken[vertex] = true;
                queue.add(vertex);
                cells.add(vertex);
            }
        }
        for (int next = 0; next < queue.size(); next++) {
            int vertex = queue.get(next);
            for (int slot = graph.first(vertex); slot < graph.end(vertex); slot++) {
                int other = graph.neighbour(slot);
                if (height(other) > 0) {
                    if (vertex < other) {
                        cells.add(vertex, other);
                    }
                    if (!isTaken[other]) {
                        isTaken[other] = true;
                        queue.add(other);
                    }
                }
            }
        }
        return cells;
    }

    private void find(HasseDiagram upland) {
        ScalarField depths = ScalarField.of(upland, vertex -> -height((int) vertex));
        Basins basins = Basins.of(depths, terrain.rule().followedAbove());
        basinOf = new int[graph.vertexCount()];
        regionOf = new int[graph.vertexCount()];
        skirtOf = new int[graph.vertexCount()];
        for (int vertex = 0; vertex < upland.vertexCount(); vertex++) {
            basinOf[(int) upland.vertexId(vertex)] = basins.basinOf(vertex) + 1;
        }
        for (int basin = 0; basin < basins.count(); basin++) {
            int summit = (int) upland.vertexId(basins.minimum(basin));
            peaks.add(describe(summit, Math.min(basins.persistence(basin), height(summit))));
        }
    }

    private Peak describe(int summit, double strength) {
        double base = height(summit) - strength;
        double waist = base + REGION_SHARE * strength;
        int[] region = spread(summit, waist, regionOf);
        int[] skirt = spread(summit, Math.min(waist, terrain.rule().followedAbove()), skirtOf);
        int[] live = Arrays.stream(region).filter(heights::isLive).toArray();
        Space space = terrain.space();
        long id = space.vertices().vertexId(summit);
        Sighting sighting = new Sighting(
                terrain.frame(),
                id,
                space.sites().name(space.sites().withId(id)),
                space.position(summit),
                heights.value(summit),
                strength,
                space.centre(live, weights(live, waist, strength)),
                live.length,
                isLone(summit, base, strength));
        Double reach = terrain.rule().reach();
        return new Peak(
                sighting,
                id,
                height(summit),
                reach != null ? reach : terrain.neighbourhood().reach(summit),
                ids(region),
                ids(skirt));
    }

    /**
     * The part of a summit's basin above a height that hangs together with it, the summit first. A basin also takes in
     * far bumps of noise, which would pull the centre away.
     */
    private int[] spread(int summit, double above, int[] marks) {
        IntArrayList found = IntArrayList.from(summit);
        marks[summit] = basinOf[summit];
        for (int next = 0; next < found.size(); next++) {
            int vertex = found.get(next);
            for (int slot = graph.first(vertex); slot < graph.end(vertex); slot++) {
                int other = graph.neighbour(slot);
                if (height(other) > above && marks[other] == 0 && basinOf[other] == basinOf[summit]) {
                    marks[other] = basinOf[summit];
                    found.add(other);
                }
            }
        }
        return found.toArray();
    }

    /** By height above the region's edge, so that the centre does not jump when a sensor joins or leaves. */
    private double[] weights(int[] region, double waist, double strength) {
        double[] weights = new double[region.length];
        double sum = 0;
        for (int i = 0; i < region.length; i++) {
            weights[i] = (height(region[i]) - waist) / strength;
            sum += weights[i];
        }
        for (int i = 0; i < region.length; i++) {
            weights[i] /= sum;
        }
        return weights;
    }

    /** A neighbour shows the spot too if it has half of its strength, or enough to be a spot by itself. */
    private boolean isLone(int summit, double base, double strength) {
        double shown = base + Math.min(REGION_SHARE * strength, terrain.rule().threshold());
        for (int slot = graph.first(summit); slot < graph.end(summit); slot++) {
            if (heights.isLive(graph.neighbour(slot)) && height(graph.neighbour(slot)) >= shown) {
                return false;
            }
        }
        return true;
    }

    private long[] ids(int[] vertices) {
        long[] ids = new long[vertices.length];
        Arrays.setAll(ids, i -> terrain.space().vertices().vertexId(vertices[i]));
        Arrays.sort(ids);
        return ids;
    }

    int count() {
        return peaks.size();
    }

    Peak get(int peak) {
        return peaks.get(peak);
    }

    /** The peak whose region holds a vertex, or {@link #NONE}. */
    int regionAt(long vertexId) {
        return at(regionOf, vertexId);
    }

    /** The peak whose skirt holds a vertex, or {@link #NONE}. */
    int skirtAt(long vertexId) {
        return at(skirtOf, vertexId);
    }

    private int at(int[] marks, long vertexId) {
        int vertex = marks.length == 0 ? HasseDiagram.NONE : terrain.vertex(vertexId);
        return vertex == HasseDiagram.NONE ? NONE : marks[vertex] - 1;
    }
}
