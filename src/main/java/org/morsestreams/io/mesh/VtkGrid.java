package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.util.List;

/** The geometry of VTK's three structured data sets, whose cells are implied. */
final class VtkGrid {
    private final int[] sizes = new int[3];
    private final double[] origin = new double[3];
    private final double[] spacing = {1, 1, 1};
    private final List<DoubleArrayList> ticks =
            List.of(new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList());
    private int points;

    /** Returns the number of points. */
    int readSizes(Tokens tokens) throws IOException {
        long product = 1;
        for (int axis = 0; axis < 3; axis++) {
            sizes[axis] = tokens.count("a size");
            product *= sizes[axis];
            if (product > Integer.MAX_VALUE) {
                throw tokens.error("the grid has more than " + Integer.MAX_VALUE + " points");
            }
        }
        points = (int) product;
        return points;
    }

    void readOrigin(Tokens tokens) throws IOException {
        readVector(tokens, origin);
    }

    void readSpacing(Tokens tokens) throws IOException {
        readVector(tokens, spacing);
    }

    private static void readVector(Tokens tokens, double[] vector) throws IOException {
        for (int axis = 0; axis < 3; axis++) {
            vector[axis] = tokens.coordinate();
        }
    }

    /** The coordinates along one axis of a rectilinear grid. */
    DoubleArrayList ticks(int axis) {
        return ticks.get(axis);
    }

    /** Adds the cells, and the positions unless the file listed them. Does nothing if there is no grid. */
    void finish(Tokens tokens, List<DoubleArrayList> axes, boolean hasPointData, VtkCells cells) {
        if (points == 0) {
            return;
        }
        cells.checkMemory(sizes);
        if (axes.get(0).isEmpty()) {
            // Only data that was really there shows that the header's size can be trusted.
            if (!hasPointData) {
                throw tokens.error("the grid has no POINT_DATA");
            }
            int stride = 1;
            for (int axis = 0; axis < 3; axis++) {
                DoubleArrayList given = ticks.get(axis);
                if (!given.isEmpty() && given.size() != sizes[axis]) {
                    throw tokens.error("the " + Mesh.AXES.get(axis) + " coordinates do not fit DIMENSIONS");
                }
                for (int point = 0; point < points; point++) {
                    int step = point / stride % sizes[axis];
                    axes.get(axis).add(given.isEmpty() ? origin[axis] + step * spacing[axis] : given.get(step));
                }
                stride *= sizes[axis];
            }
        }
        cells.addGrid(sizes, 0);
    }
}
