package org.morsestreams.persistence.internal;

import java.util.BitSet;
import org.morsestreams.complex.internal.Rings;

/**
 * The persistence pairs of a planar mesh that are above a threshold. On a surface cancelling removes all the others, so
 * these and the essential cells are the critical cells that it leaves, and no arrow need be turned to know them.
 *
 * <p>Minima are paired with saddle edges upwards. Triangles are paired with them downwards, by duality: above any level
 * the triangles round a node hang together with those round its higher neighbours, and on the boundary with the outside.
 */
final class PlanarPairing {
    private final PlanarLandscape landscape;
    private final double threshold;
    private final Rings rings;
    private final Descent descent;
    private final PlanarCells cells;

    /** The saddle edges, as links of the descent, that have a partner. */
    private final BitSet paired;

    PlanarPairing(PlanarLandscape landscape, double threshold) {
        this.landscape = landscape;
        this.threshold = threshold;
        this.rings = landscape.mesh().rings();
        this.descent = landscape.lower().descent();
        this.cells = new PlanarCells(landscape);
        this.paired = new BitSet(descent.linkCount());
    }

    CriticalCells survivors() {
        pairMinima();
        pairTriangles();
        for (int link = paired.nextClearBit(0); link < descent.linkCount(); link = paired.nextClearBit(link + 1)) {
            cells.addEssential(edge(link));
        }
        return cells.sorted();
    }

    private int[] edge(int link) {
        return new int[] {descent.higherNode(link), descent.lowerNode(link)};
    }

    private void pairMinima() {
        double[] persistences = descent.persistences(landscape::valueOfNode);
        for (int sink = 0; sink < descent.sinkCount(); sink++) {
            int link = descent.tree().endingLink(sink);
            if (link == MergeTree.NONE) {
                cells.addEssential(new int[] {descent.minimum(sink)});
                continue;
            }
            paired.set(link);
            if (persistences[sink] > threshold) {
                cells.addPair(new int[] {descent.minimum(sink)}, edge(link), persistences[sink]);
            }
        }
    }

    private void pairTriangles() {
        int[] sinkOfNode = new int[rings.size() + 1];
        int[] summits = drainUpwards(sinkOfNode);
        // An edge that ended a minimum begins no loop. The others close theirs from the highest down.
        int[] loops = new int[descent.linkCount() - paired.cardinality()];
        for (int i = loops.length - 1, link = -1; i >= 0; i--) {
            link = paired.nextClearBit(link + 1);
            loops[i] = link;
        }
        int[] ends = new int[2 * loops.length];
        for (int i = 0; i < loops.length; i++) {
            ends[2 * i] = sinkOfNode[landscape.lower().flank(descent.edge(loops[i]), 0)];
            ends[2 * i + 1] = sinkOfNode[landscape.lower().flank(descent.edge(loops[i]), 1)];
        }
        MergeTree tree = new MergeTree(summits.length, ends);
        for (int sink = 1; sink < summits.length; sink++) {
            int link = loops[tree.endingLink(sink)];
            paired.set(link);
            double persistence = Landscape.difference(
                    landscape.valueOfNode(descent.higherNode(link)), landscape.valueOfNode(summits[sink]));
            if (persistence > threshold) {
                cells.addPair(edge(link), highestTriangle(summits[sink]), persistence);
            }
        }
    }

    /** Returns the sinks: the gap, which stands for the outside, and then the inner maxima from the highest down. */
    private int[] drainUpwards(int[] flow) {
        int[] depths = new int[flow.length];
        for (int node = 0; node < rings.size(); node++) {
            flow[node] = landscape.upper().lowestInRing(node);
            depths[node] = rings.size() - landscape.rank(node);
        }
        flow[rings.gap()] = rings.gap();
        landscape.mesh().forEachBoundaryNode(node -> flow[node] = rings.gap());
        return Descent.drain(depths, flow);
    }

    /** The last triangle round an inner maximum, which is the one left critical. */
    private int[] highestTriangle(int summit) {
        int second = rings.start(summit);
        for (int place = second + 1; place < rings.end(summit); place++) {
            second = landscape.rank(rings.at(place)) > landscape.rank(rings.at(second)) ? place : second;
        }
        int before = rings.before(summit, second);
        int after = rings.after(summit, second);
        return new int[] {summit, rings.at(second), landscape.rank(before) > landscape.rank(after) ? before : after};
    }
}
