package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;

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
    private final Tokens tokens;

    VtkCells(MeshBuilder mesh, Tokens tokens) {
        this.mesh = mesh;
        this.tokens = tokens;
    }

    void add(int type, LongArrayList corners) {
        if (type < 0 || type >= CORNERS.length) {
            throw tokens.error("cell type " + type + " is not read, only the linear types 1 to 14; tetrahedralize it");
        }
        if (CORNERS[type] > 0 && CORNERS[type] != corners.size()) {
            throw tokens.error("a cell of type " + type + " has " + corners.size() + " corners, not " + CORNERS[type]);
        }
        switch (type) {
            case 0 -> {}
            case POLY_VERTEX -> mesh.chain(corners, 1);
            case POLY_LINE -> mesh.chain(corners, 2);
            case TRIANGLE_STRIP -> mesh.chain(corners, 3);
            case POLYGON, 9 -> mesh.polygon(corners);
            case 8 -> mesh.polygon(LongArrayList.from(corners.get(0), corners.get(1), corners.get(3), corners.get(2)));
            case 11 -> addSolid(corners, VOXEL);
            case 12 -> addSolid(corners, HEXAHEDRON);
            case 13 -> addSolid(corners, WEDGE);
            case 14 -> addSolid(corners, PYRAMID);
            default -> mesh.cell(corners.toArray());
        }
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
    void addGrid(int[] sizes) {
        int[] strides = {1, sizes[0], sizes[0] * sizes[1]};
        int axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            axes |= sizes[axis] > 1 ? 1 << axis : 0;
        }
        long[] walk = new long[Integer.bitCount(axes) + 1];
        for (int z = 0; z < Math.max(1, sizes[2] - 1); z++) {
            for (int y = 0; y < Math.max(1, sizes[1] - 1); y++) {
                for (int x = 0; x < Math.max(1, sizes[0] - 1); x++) {
                    walk[0] = x + (long) y * strides[1] + (long) z * strides[2];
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
}
