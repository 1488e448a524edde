package org.morsestreams.io.output;

import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/** Where each vertex falls in a panel, and how near it is to the viewer, both in pixels. */
final class View {
    static final double WIDTH = 760;

    private static final double TALLEST = 660;
    private static final double PADDING = 18;

    /** For looking along x, y or z: the axes that point right and up. */
    private static final int[][] ACROSS = {{2, 1}, {0, 2}, {0, 1}};

    /** Most meshes are modelled to face along z, so another axis must show clearly more. */
    private static final double FAVOUR_FOR_Z = 1.3;

    /** A solid is turned a little, in radians, so that it looks like one. */
    private static final double YAW = 0.3;

    private static final double PITCH = 0.25;

    final double[] x;
    final double[] y;
    final double[] depth;
    private final int along;
    private final boolean flat;
    private final double height;
    private final double unitsPerPixel;

    View(HasseDiagram diagram, Placement placement) {
        ValueRange[] ranges = new ValueRange[3];
        Arrays.setAll(ranges, axis -> ValueRange.of(Arrays.stream(placement.axis(axis))));
        double reach = Math.max(
                Double.MIN_NORMAL,
                Arrays.stream(ranges).mapToDouble(ValueRange::half).max().orElseThrow());
        double[][] unit = new double[3][];
        int thinnest = 2;
        for (int axis = 2; axis >= 0; axis--) {
            double middle = ranges[axis].middle();
            unit[axis] = Arrays.stream(placement.axis(axis))
                    .map(at -> (at - middle) / reach)
                    .toArray();
            thinnest = ranges[axis].half() < ranges[thinnest].half() ? axis : thinnest;
        }
        flat = ranges[thinnest].half() <= 1e-9 * reach;
        along = flat || diagram.dimension() < 2 ? thinnest : showingMost(diagram.level(2), unit);
        x = unit[ACROSS[along][0]];
        y = unit[ACROSS[along][1]];
        // The viewer stands on the side from which the solid is not mirrored.
        depth = Arrays.stream(unit[along])
                .map(at -> flat ? 0 : along == 2 ? at : -at)
                .toArray();
        if (!flat) {
            turn(x, depth, YAW);
            turn(y, depth, PITCH);
        }
        ValueRange across = ValueRange.of(Arrays.stream(x));
        ValueRange up = ValueRange.of(Arrays.stream(y));
        double scale = 1
                / Math.max(1e-6, Math.max(across.half() / (WIDTH / 2 - PADDING), up.half() / (TALLEST / 2 - PADDING)));
        height = Math.ceil(Math.max(160, 2 * (up.half() * scale + PADDING)));
        unitsPerPixel = reach / scale;
        for (int vertex = 0; vertex < x.length; vertex++) {
            x[vertex] = WIDTH / 2 + scale * (x[vertex] - across.middle());
            y[vertex] = height / 2 - scale * (y[vertex] - up.middle());
            depth[vertex] *= scale;
        }
    }

    private static int showingMost(Level triangles, double[][] unit) {
        double[] shown = new double[3];
        for (int cell = triangles.first(); cell < triangles.end(); cell++) {
            for (int axis = 0; axis < 3; axis++) {
                shown[axis] += Math.abs(doubleArea(triangles, cell, unit[ACROSS[axis][0]], unit[ACROSS[axis][1]]));
            }
        }
        return FAVOUR_FOR_Z * shown[2] >= Math.max(shown[0], shown[1]) ? 2 : shown[0] >= shown[1] ? 0 : 1;
    }

    /** Twice the signed area of a triangle, seen in the plane of two coordinates. */
    static double doubleArea(Level triangles, int cell, double[] u, double[] v) {
        int a = triangles.vertex(cell, 0);
        int b = triangles.vertex(cell, 1);
        int c = triangles.vertex(cell, 2);
        return (u[b] - u[a]) * (v[c] - v[a]) - (v[b] - v[a]) * (u[c] - u[a]);
    }

    private static void turn(double[] u, double[] v, double angle) {
        for (int i = 0; i < u.length; i++) {
            double turned = u[i] * Math.cos(angle) - v[i] * Math.sin(angle);
            v[i] = u[i] * Math.sin(angle) + v[i] * Math.cos(angle);
            u[i] = turned;
        }
    }

    /** Whether all vertices lie in the plane of the picture. */
    boolean isFlat() {
        return flat;
    }

    char axisLookedAlong() {
        return "xyz".charAt(along);
    }

    double height() {
        return height;
    }

    double unitsPerPixel() {
        return unitsPerPixel;
    }
}
