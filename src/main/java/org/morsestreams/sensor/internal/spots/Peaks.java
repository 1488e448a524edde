package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.morsestreams.persistence.internal.Catchments;
import org.morsestreams.persistence.internal.GraphBasins;

/** The peaks of one kind in one frame that are strong enough to follow, the highest first. */
final class Peaks {
    static final int NONE = -1;

    /** A peak's region is what stands above this share of its strength, as a bump's width is taken at half height. */
    private static final double REGION_SHARE = 0.5;

    private final Terrain terrain;
    private final Nodes nodes;
    private final Graph graph;
    private final Heights heights;
    private final Kind kind;
    private final List<Peak> peaks = new ArrayList<>();

    /** For each node, 1 more than the number of its basin, region and skirt, or 0. Empty if there is no peak. */
    private int[] basinOf = {};

    private int[] regionOf = {};
    private int[] skirtOf = {};

    Peaks(Terrain terrain, Kind kind) {
        this.terrain = terrain;
        this.graph = terrain.neighbourhood().graph();
        this.heights = terrain.heights();
        this.kind = kind;
        this.nodes = terrain.nodes();
        if (terrain.rule().kinds().contains(kind)) {
            find();
        }
    }

    private double height(int node) {
        return heights.height(kind, node);
    }

    /**
     * Pairs the peaks on the upland: the parts of the graph above the median that rise high enough to hold one. No
     * saddle below the median counts, so persistence needs nothing else, and a quiet field costs next to nothing.
     */
    private void find() {
        IntArrayList upland = new IntArrayList();
        double least = terrain.rule().followedAbove();
        for (int node = 0; node < graph.size(); node++) {
            if (height(node) > least) {
                upland.add(node);
            }
        }
        if (upland.isEmpty()) {
            return;
        }
        BitSet vertices = new BitSet(terrain.space().size());
        IntArrayList edges = flood(upland);
        for (int i = 0; i < upland.size(); i++) {
            vertices.set(nodes.vertex(upland.get(i)));
        }
        // In the order of their ids, which decides between equal values as it does for features.
        int[] members = vertices.stream().map(nodes::ofVertex).toArray();
        double[] values = new double[members.length];
        int[] placeOf = new int[graph.size()];
        for (int place = 0; place < members.length; place++) {
            placeOf[members[place]] = place;
            values[place] = heights.height(Kind.HOT, members[place]);
        }
        for (int i = 0; i < edges.size(); i++) {
            edges.buffer[i] = placeOf[edges.buffer[i]];
        }
        describe(members, GraphBasins.of(values, edges, kind == Kind.HOT, least));
    }

    /** Adds all that hangs together with some nodes above the median, and returns the edges among them. */
    private IntArrayList flood(IntArrayList found) {
        IntArrayList edges = new IntArrayList(graph.size());
        boolean[] isFound = new boolean[graph.size()];
        for (int i = 0; i < found.size(); i++) {
            isFound[found.get(i)] = true;
        }
        // The latest first, which keeps to one part of the mesh, and so of memory.
        IntArrayList waiting = found.clone();
        while (!waiting.isEmpty()) {
            int node = waiting.buffer[--waiting.elementsCount];
            for (int slot = graph.first(node); slot < graph.end(node); slot++) {
                int other = graph.neighbour(slot);
                if (height(other) > 0) {
                    if (node < other) {
                        edges.add(node, other);
                    }
                    if (!isFound[other]) {
                        isFound[other] = true;
                        found.add(other);
                        waiting.add(other);
                    }
                }
            }
        }
        return edges;
    }

    private void describe(int[] members, Catchments basins) {
        basinOf = new int[graph.size()];
        regionOf = new int[graph.size()];
        skirtOf = new int[graph.size()];
        for (int place = 0; place < members.length; place++) {
            basinOf[members[place]] = basins.basinOfVertex()[place] + 1;
        }
        for (int basin = 0; basin < basins.count(); basin++) {
            int summit = members[basins.extremes()[basin]];
            peaks.add(describe(summit, Math.min(basins.persistences()[basin], height(summit))));
        }
    }

    private Peak describe(int summit, double strength) {
        double base = height(summit) - strength;
        double waist = base + REGION_SHARE * strength;
        int[] region = spread(summit, waist, regionOf);
        int[] skirt = spread(summit, Math.min(waist, terrain.rule().followedAbove()), skirtOf);
        int[] live = Arrays.stream(region).filter(heights::isLive).toArray();
        Space space = terrain.space();
        long id = nodes.id(summit);
        Sighting sighting = new Sighting(
                terrain.frame(),
                id,
                space.sites().name(space.sites().withId(id)),
                space.position(nodes.vertex(summit)),
                heights.value(summit),
                strength,
                space.centre(Arrays.stream(live).map(nodes::vertex).toArray(), weights(live, waist, strength)),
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
            int node = found.get(next);
            for (int slot = graph.first(node); slot < graph.end(node); slot++) {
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

    private long[] ids(int[] members) {
        long[] ids = new long[members.length];
        Arrays.setAll(ids, i -> nodes.id(members[i]));
        Arrays.sort(ids);
        return ids;
    }

    int count() {
        return peaks.size();
    }

    Peak get(int peak) {
        return peaks.get(peak);
    }

    /** The peak whose region holds a sensor, or {@link #NONE}. */
    int regionAt(long vertexId) {
        return at(regionOf, vertexId);
    }

    /** The peak whose skirt holds a sensor, or {@link #NONE}. */
    int skirtAt(long vertexId) {
        return at(skirtOf, vertexId);
    }

    private int at(int[] marks, long vertexId) {
        int node = marks.length == 0 ? Nodes.NONE : nodes.withId(vertexId);
        return node == Nodes.NONE ? NONE : marks[node] - 1;
    }
}
