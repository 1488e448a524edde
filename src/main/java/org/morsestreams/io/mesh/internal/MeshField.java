package org.morsestreams.io.mesh.internal;

import com.carrotsearch.hppc.BitMixer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.mesh.Mesh;

/** A mesh with the values that are to be analysed on it, which run parallel to its vertex ids. */
@SuppressWarnings("ArrayRecordComponent")
public record MeshField(SimplexList simplices, long[] vertexIds, double[] values) {
    /** Positions are compared on a grid of this many steps across the mesh, which absorbs rounding at a seam. */
    private static final double STEPS = 1e10;

    /** The mesh as its file has it, with a warning if points coincide. */
    public static MeshField asWritten(Mesh mesh, double[] values, Path file, Consumer<String> warnings) {
        long repeats = repeats(firstAtSamePosition(mesh));
        if (repeats > 0) {
            warnings.accept(
                    Messages.at(
                            file,
                            0,
                            Messages.count(repeats, "point coincides", "points coincide")
                                    + " with another, so the mesh is cut there and may show false peaks and pits; --merge-points joins them"));
        }
        return new MeshField(mesh.simplices(), mesh.vertexIds(), values);
    }

    /** The mesh with each set of points that coincide as one, under the lowest of their ids and their mean value. */
    public static MeshField merged(Mesh mesh, double[] values, Path file, Consumer<String> warnings) {
        if (!mesh.hasPositions()) {
            throw new InputException(file, "has no positions, which --merge-points needs");
        }
        int[] first = firstAtSamePosition(mesh);
        long[] ids = mesh.vertexIds();
        double[] means = values.clone();
        int[] counts = new int[ids.length];
        BitSet disputed = new BitSet();
        for (int vertex = 0; vertex < ids.length; vertex++) {
            int kept = first[vertex];
            if (Double.isNaN(values[vertex])) {
                continue;
            }
            if (++counts[kept] == 1) {
                means[kept] = values[vertex];
            } else if (values[vertex] != means[kept]) {
                disputed.set(kept);
                means[kept] += values[vertex] / counts[kept] - means[kept] / counts[kept];
            }
        }
        SimplexList simplices = new SimplexList();
        for (int i = 0; i < mesh.simplices().size(); i++) {
            simplices.add(Arrays.stream(mesh.simplices().get(i))
                    .map(id -> ids[first[Arrays.binarySearch(ids, id)]])
                    .distinct()
                    .toArray());
        }
        if (repeats(first) > 0) {
            String averaged = disputed.isEmpty()
                    ? ""
                    : ", and took the mean at " + Messages.count(disputed.cardinality(), "position", "positions")
                            + " where their values differ";
            warnings.accept(Messages.at(
                    file,
                    0,
                    "merged " + Messages.count(repeats(first), "point", "points") + " into others at the same position"
                            + averaged));
        }
        int[] kept = IntStream.range(0, ids.length)
                .filter(vertex -> first[vertex] == vertex)
                .toArray();
        return new MeshField(
                simplices,
                IntStream.of(kept).mapToLong(vertex -> ids[vertex]).toArray(),
                IntStream.of(kept).mapToDouble(vertex -> means[vertex]).toArray());
    }

    private static long repeats(int[] first) {
        return IntStream.range(0, first.length)
                .filter(vertex -> first[vertex] != vertex)
                .count();
    }

    /** For each vertex, the first with its position. */
    private static int[] firstAtSamePosition(Mesh mesh) {
        long[] ids = mesh.vertexIds();
        long[][] axes = onGrid(Stream.of("x", "y", "z")
                .limit(mesh.position(ids[0]).length)
                .map(mesh::values)
                .toArray(double[][]::new));
        int[] first = new int[axes.length == 0 ? 0 : ids.length];
        int[] slots = new int[Integer.highestOneBit(first.length + 1) * 4];
        for (int vertex = 0; vertex < first.length; vertex++) {
            long hash = 0;
            for (long[] axis : axes) {
                hash = BitMixer.mix64(hash + axis[vertex]);
            }
            int slot = (int) hash & (slots.length - 1);
            while (slots[slot] != 0 && !coincide(axes, slots[slot] - 1, vertex)) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = slots[slot] == 0 ? vertex + 1 : slots[slot];
            first[vertex] = slots[slot] - 1;
        }
        return first;
    }

    /** The second longest axis sets the step, since a fill value may stretch the longest. */
    private static long[][] onGrid(double[][] axes) {
        double[] extents = new double[axes.length];
        double[] lows = new double[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (double coordinate : axes[axis]) {
                low = Math.min(low, coordinate);
                high = Math.max(high, coordinate);
            }
            lows[axis] = low;
            extents[axis] = high - low;
        }
        double[] sorted = Arrays.stream(extents).sorted().toArray();
        long[][] steps = new long[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            double step = sorted[Math.max(0, sorted.length - 2)] / STEPS;
            boolean exact = !(step > 0) || extents[axis] / step > 1e15;
            steps[axis] = new long[axes[axis].length];
            for (int i = 0; i < steps[axis].length; i++) {
                steps[axis][i] = exact
                        ? Double.doubleToLongBits(axes[axis][i] + 0.0)
                        : Math.round((axes[axis][i] - lows[axis]) / step);
            }
        }
        return steps;
    }

    private static boolean coincide(long[][] axes, int one, int other) {
        for (long[] axis : axes) {
            if (axis[one] != axis[other]) {
                return false;
            }
        }
        return true;
    }
}
