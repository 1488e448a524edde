package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.morsestreams.io.Messages;

/** Splits VTK's linear cells and its grids into simplices. */
final class VtkCells {
    static final int POLY_VERTEX = 2;
    static final int POLY_LINE = 4;
    static final int TRIANGLE_STRIP = 6;
    static final int POLYGON = 7;

    /** By cell type; 0 where any number will do. */
    private static final int[] CORNERS = {0, 1, 0, 2, 0, 3, 0, 0, 4, 4, 4, 8, 8, 6, 5};

    private static final int[][] VOXEL = {
        {0, 1, 3, 2}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 3, 7, 6}, {0, 2, 6, 4}, {1, 3, 7, 5}
    };
    private static final int[][] HEXAHEDRON = {
        {0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}
    };
    private static final int[][] WEDGE = {{0, 1, 2}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}};
    private static final int[][] PYRAMID = {{0, 1, 2, 3}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};

    private final MeshBuilder mesh;
    private boolean besideSolids;

    VtkCells(MeshBuilder mesh) {
        this.mesh = mesh;
    }

    /** Is told of each type before the first cell, since a quadrilateral may be the face of a solid. */
    void expect(int type) {
        besideSolids |= type >= 11;
    }

    /** Adds the cells of a list in which each ends where the next starts. */
    void addAll(IntArrayList offsets, IntArrayList connectivity, IntUnaryOperator typeOfCell, int firstPoint) {
        for (int cell = 0; cell + 1 < offsets.size(); cell++) {
            expect(typeOfCell.applyAsInt(cell));
        }
        LongArrayList corners = new LongArrayList();
        for (int cell = 0; cell + 1 < offsets.size(); cell++) {
            int from = offsets.get(cell);
            int to = offsets.get(cell + 1);
            if (from < 0 || to < from || to > connectivity.size()) {
                throw mesh.error("the offsets of cell " + cell + " do not fit the connectivity");
            }
            corners.elementsCount = 0;
            for (int i = from; i < to; i++) {
                corners.add((long) firstPoint + connectivity.get(i));
            }
            add(typeOfCell.applyAsInt(cell), corners);
        }
    }

    void add(int type, LongArrayList corners) {
        if (type < 0 || type >= CORNERS.length) {
            throw mesh.error("cell type " + type + " is not read, only the linear types 1 to 14; tetrahedralize it");
        }
        if (CORNERS[type] > 0 && CORNERS[type] != corners.size()) {
            throw mesh.error("a cell of type " + type + " has " + corners.size() + " corners, not " + CORNERS[type]);
        }
        switch (type) {
            case 0 -> {}
            case POLY_VERTEX -> mesh.chain(corners, 1);
            case POLY_LINE -> mesh.chain(corners, 2);
            case TRIANGLE_STRIP -> mesh.chain(corners, 3);
            case POLYGON -> mesh.polygon(corners);
            case 8 -> addQuadrilateral(corners.get(0), corners.get(1), corners.get(3), corners.get(2));
            case 9 -> addQuadrilateral(corners.get(0), corners.get(1), corners.get(2), corners.get(3));
            case 11 -> addSolid(corners, VOXEL);
            case 12 -> addSolid(corners, HEXAHEDRON);
            case 13 -> addSolid(corners, WEDGE);
            case 14 -> addSolid(corners, PYRAMID);
            default -> mesh.cell(corners.toArray());
        }
    }

    /** Split across the other diagonal than the solid whose face it is, it would enclose a cavity. */
    private void addQuadrilateral(long a, long b, long c, long d) {
        boolean turned = besideSolids && Math.min(b, d) < Math.min(a, c);
        mesh.polygon(turned ? LongArrayList.from(b, c, d, a) : LongArrayList.from(a, b, c, d));
    }

    /** Cones from the lowest corner, and fans each face from its own lowest, so that neighbours split it alike. */
    private void addSolid(LongArrayList corners, int[][] faces) {
        long apex = Arrays.stream(corners.toArray()).min().orElseThrow();
        for (int[] face : faces) {
            int lowest = 0;
            for (int i = 1; i < face.length; i++) {
                lowest = corners.get(face[i]) < corners.get(face[lowest]) ? i : lowest;
            }
            long base = corners.get(face[lowest]);
            for (int i = 2; i < face.length && base != apex; i++) {
                mesh.cell(
                        apex,
                        base,
                        corners.get(face[(lowest + i - 1) % face.length]),
                        corners.get(face[(lowest + i) % face.length]));
            }
        }
    }

    /** Freudenthal's triangulation: in each box, a simplex for each order in which the axes can be walked. */
    void addGrid(int[] sizes, int firstPoint) {
        int[] strides = {1, sizes[0], sizes[0] * sizes[1]};
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            axes |= sizes[axis] > 1 ? 1 << axis : 0;
        }
        long[] walk = new long[Integer.bitCount(axes) + 1];
        for (int z = 0; z < Math.max(1, sizes[2] - 1); z++) {
            for (int y = 0; y < Math.max(1, sizes[1] - 1); y++) {
                for (int x = 0; x < Math.max(1, sizes[0] - 1); x++) {
                    walk[0] = firstPoint + x + (long) y * strides[1] + (long) z * strides[2];
                    addWalks(walk, 1, axes, strides);
                }
            }
        }
    }

    private void addWalks(long[] walk, int step, int axesLeft, int[] strides) {
        if (axesLeft == 0) {
            mesh.simplex(walk);
        }
        for (int axis = 0; axis < 3; axis++) {
            if ((axesLeft & (1 << axis)) != 0) {
                walk[step] = walk[step - 1] + strides[axis];
                addWalks(walk, step + 1, axesLeft & ~(1 << axis), strides);
            }
        }
    }

    /** A byte of a volume becomes six tetrahedra, so a small file can ask for a great deal. */
    void checkMemory(int[] sizes) {
        long boxes = 1;
        int simplicesPerBox = 1;
        int dimension = 0;
        for (int size : sizes) {
            if (size > 1) {
                boxes *= size - 1;
                simplicesPerBox *= ++dimension;
            }
        }
        long bytes = boxes * simplicesPerBox * (Long.BYTES * (dimension + 1L) + Integer.BYTES);
        long heap = Runtime.getRuntime().maxMemory();
        if (2 * bytes > heap || boxes * simplicesPerBox * (dimension + 1) > Integer.MAX_VALUE) {
            throw mesh.error("the grid's " + Messages.count(boxes * simplicesPerBox, "simplex", "simplices")
                    + " are too many for " + (heap >> 20) + " MiB of heap; resample it, or raise -Xmx");
        }
    }
}
