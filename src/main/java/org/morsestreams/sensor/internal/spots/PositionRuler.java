package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Measures by positions, and finds near peaks in a k-d tree. */
record PositionRuler(Space space) implements Ruler {
    @Override
    public double betweenSummits(Peak from, Peak to, double limit) {
        return space.distance(from.sighting().position(), to.sighting().position());
    }

    @Override
    public double betweenCentres(Peak from, Peak to, double limit) {
        return space.distance(from.sighting().centre(), to.sighting().centre());
    }

    @Override
    public Search among(List<Peak> peaks) {
        Node[] tree = new Node[peaks.size()];
        Arrays.setAll(tree, i -> new Node(i, space.point(peaks.get(i).sighting().centre())));
        int[] axes = new int[tree.length];
        build(tree, axes, 0, tree.length);
        return (from, limit) -> {
            double[] centre = from.sighting().centre();
            if (centre.length == 0) {
                return new int[0];
            }
            Nearest nearest = new Nearest(tree, axes, space.point(centre));
            nearest.search(0, tree.length);
            return Arrays.stream(nearest.places).filter(place -> place >= 0).toArray();
        };
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Node(int place, double[] point) {}

    /** The middle node of each range splits it along the axis on which it is widest. */
    private static void build(Node[] tree, int[] axes, int from, int to) {
        if (to - from < 2) {
            return;
        }
        int middle = (from + to) >>> 1;
        double widest = 0;
        for (int axis = 0; axis < Space.AXES; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, tree[i].point[axis]);
                high = Math.max(high, tree[i].point[axis]);
            }
            if (high - low > widest) {
                widest = high - low;
                axes[middle] = axis;
            }
        }
        Arrays.sort(tree, from, to, Comparator.comparingDouble(node -> node.point[axes[middle]]));
        build(tree, axes, from, middle);
        build(tree, axes, middle + 1, to);
    }

    private static final class Nearest {
        private final Node[] tree;
        private final int[] axes;
        private final double[] point;
        private final int[] places = new int[NEAREST_TRIED];
        private final double[] chords = new double[NEAREST_TRIED];

        Nearest(Node[] tree, int[] axes, double[] point) {
            this.tree = tree;
            this.axes = axes;
            this.point = point;
            Arrays.fill(places, -1);
            Arrays.fill(chords, Double.POSITIVE_INFINITY);
        }

        void search(int from, int to) {
            if (from >= to) {
                return;
            }
            int middle = (from + to) >>> 1;
            offer(tree[middle]);
            double beyond = point[axes[middle]] - tree[middle].point[axes[middle]];
            search(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
            if (beyond * beyond < chords[NEAREST_TRIED - 1]) {
                search(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
            }
        }

        private void offer(Node node) {
            double chord = Space.squaredChord(point, node.point);
            for (int i = NEAREST_TRIED - 1; i >= 0 && chord < chords[i]; i--) {
                if (i + 1 < NEAREST_TRIED) {
                    places[i + 1] = places[i];
                    chords[i + 1] = chords[i];
                }
                places[i] = node.place;
                chords[i] = chord;
            }
        }
    }
}
