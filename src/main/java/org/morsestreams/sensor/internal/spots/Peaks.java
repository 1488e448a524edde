package org.morsestreams.sensor.internal.spots;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morsestreams.persistence.internal.Catchments;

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

    /** For each node, 1 more than the number of the peak whose region and skirt it is in, or 0. Empty without peaks. */
    private int[] regionOf = {};

    private int[] skirtOf = {};

    /** Leaves out those no higher than {@code least}. With no spot to follow, a quiet field so costs next to nothing. */
    Peaks(Terrain terrain, Kind kind, double least) {
        this.terrain = terrain;
        this.nodes = terrain.nodes();
        this.graph = terrain.heights().graph();
        this.heights = terrain.heights();
        this.kind = kind;
        if (terrain.rule().kinds().contains(kind) && heights.risesAbove(kind, least)) {
            find(heights.basins(), least);
        }
    }

    private double height(int node) {
        return heights.height(kind, node);
    }

    private void find(Catchments basins, double least) {
        regionOf = new int[graph.size()];
        skirtOf = new int[graph.size()];
        int[] basinOf = basins.basinOfVertex();
        int[] markOfBasin = new int[basins.count()];
        IntArrayList summits = new IntArrayList();
        List<Sighting> sightings = new ArrayList<>();
        for (int basin = 0; basin < basins.count(); basin++) {
            int summit = basins.extremes()[basin];
            if (height(summit) > least) {
                summits.add(summit);
                markOfBasin[basin] = summits.size();
                regionOf[summit] = summits.size();
                sightings.add(sight(summit, Math.min(basins.persistences()[basin], height(summit)), basinOf));
            }
        }
        double followed = terrain.rule().followedAbove();
        for (int node = 0; node < skirtOf.length; node++) {
            skirtOf[node] = height(node) > followed ? markOfBasin[basinOf[node]] : regionOf[node];
        }
        long[][] regions = members(regionOf, summits.size());
        long[][] skirts = members(skirtOf, summits.size());
        Double given = terrain.rule().reach();
        for (int peak = 0; peak < summits.size(); peak++) {
            int summit = summits.get(peak);
            Sighting seen = sightings.get(peak);
            double reach = given != null ? given : terrain.neighbourhood().reach(summit);
            peaks.add(new Peak(seen, seen.vertexId(), height(summit), reach, regions[peak], skirts[peak]));
        }
    }

    private Sighting sight(int summit, double strength, int[] basinOf) {
        double base = height(summit) - strength;
        double waist = base + REGION_SHARE * strength;
        IntArrayList region = spread(summit, waist, basinOf);
        // By height above the region's edge, so that the centre does not jump when a sensor joins or leaves.
        double[] weights = new double[region.size()];
        int[] live = new int[region.size()];
        int count = 0;
        for (int i = 0; i < region.size(); i++) {
            int node = region.get(i);
            if (heights.isLive(node)) {
                weights[count] = i == 0 ? 1 - REGION_SHARE : (height(node) - waist) / strength;
                live[count++] = nodes.vertex(node);
            }
        }
        Space space = terrain.space();
        long id = nodes.idAt(nodes.place(summit));
        return new Sighting(
                terrain.frame(),
                id,
                space.sites().name(space.sites().withId(id)),
                space.position(nodes.vertex(summit)),
                heights.value(summit),
                strength,
                space.centre(Arrays.copyOf(live, count), weights),
                count,
                isLone(summit, base, strength));
    }

    /**
     * The part of a summit's basin above a height that hangs together with it, the summit first. A basin also takes in
     * far bumps of noise, which would pull the centre away.
     */
    private IntArrayList spread(int summit, double above, int[] basinOf) {
        IntArrayList found = IntArrayList.from(summit);
        for (int next = 0; next < found.size(); next++) {
            int node = found.get(next);
            for (int slot = graph.first(node), end = graph.end(node); slot < end; slot++) {
                int other = graph.neighbour(slot);
                if (regionOf[other] == 0 && height(other) > above && basinOf[other] == basinOf[summit]) {
                    regionOf[other] = regionOf[summit];
                    found.add(other);
                }
            }
        }
        return found;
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

    /** For each peak, the ascending ids of the nodes that bear its mark. */
    private long[][] members(int[] marks, int count) {
        int[] sizes = new int[count + 1];
        int[] markAtPlace = new int[marks.length];
        for (int node = 0; node < marks.length; node++) {
            if (marks[node] > 0) {
                sizes[marks[node]]++;
                markAtPlace[nodes.place(node)] = marks[node];
            }
        }
        long[][] members = new long[count][];
        Arrays.setAll(members, peak -> new long[sizes[peak + 1]]);
        for (int place = marks.length - 1; place >= 0; place--) {
            int mark = markAtPlace[place];
            if (mark > 0) {
                members[mark - 1][--sizes[mark]] = nodes.idAt(place);
            }
        }
        return members;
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
