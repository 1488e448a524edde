package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.morsestreams.io.Messages;

/** Gathers the elements of a Gmsh file, whose corners come in the same order as those of VTK's cells. */
final class GmshElements {
    private static final int POINT = 1;

    /** A kind of element: the VTK cell on its corners, and its number of nodes, of which the corners come first. */
    record Shape(int cellType, int corners, int nodes) {}

    private static final Map<Integer, Shape> SHAPES = new HashMap<>();

    static {
        define(POINT, 1, Map.of(15, 1));
        define(3, 2, Map.of(1, 2, 8, 3, 26, 4, 27, 5, 28, 6));
        define(5, 3, Map.of(2, 3, 9, 6, 20, 9, 21, 10, 22, 12, 23, 15, 24, 15, 25, 21));
        define(9, 4, Map.of(3, 4, 10, 9, 16, 8, 36, 16, 37, 25));
        define(10, 4, Map.of(4, 4, 11, 10, 29, 20, 30, 35, 31, 56));
        define(12, 8, Map.of(5, 8, 12, 27, 17, 20, 92, 64, 93, 125));
        define(13, 6, Map.of(6, 6, 13, 18, 18, 15));
        define(14, 5, Map.of(7, 5, 14, 14, 19, 13));
    }

    private final MeshBuilder mesh;
    private final List<Shape> shapes = new ArrayList<>();
    private final LongArrayList corners = new LongArrayList();

    GmshElements(MeshBuilder mesh) {
        this.mesh = mesh;
    }

    private static void define(int cellType, int corners, Map<Integer, Integer> nodesByType) {
        nodesByType.forEach((type, nodes) -> SHAPES.put(type, new Shape(cellType, corners, nodes)));
    }

    Shape shape(int type) {
        Shape shape = SHAPES.get(type);
        if (shape == null) {
            throw mesh.error("element type " + type + " is not read; save the mesh with elements of order 1 or 2");
        }
        return shape;
    }

    void add(Shape shape, long[] nodes) {
        shapes.add(shape);
        corners.add(nodes, 0, shape.corners);
    }

    /** Gmsh saves the points of the drawing too, such as a circle's centre, which would each be a peak. */
    void finish() {
        VtkCells cells = new VtkCells(mesh);
        shapes.forEach(shape -> cells.expect(shape.cellType));
        boolean onlyPoints = shapes.stream().allMatch(shape -> shape.cellType == POINT);
        LongArrayList cell = new LongArrayList();
        int at = 0;
        for (Shape shape : shapes) {
            cell.elementsCount = 0;
            cell.add(corners.buffer, at, shape.corners);
            at += shape.corners;
            if (shape.cellType != POINT || onlyPoints) {
                cells.add(shape.cellType, cell);
            }
        }
        long curved =
                shapes.stream().filter(shape -> shape.nodes > shape.corners).count();
        if (curved > 0) {
            mesh.warn("took only the corners of " + Messages.count(curved, "element", "elements") + " of higher order");
        }
    }
}
