package org.morsestreams.sensor.internal.spatial;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.morsestreams.complex.LimitExceededException;

/**
 * The Delaunay tetrahedra of distinct points, by Bowyer and Watson's insertion: each new point replaces the tetrahedra
 * whose spheres hold it. A point on a sphere counts as outside, which makes no flat tetrahedron even on a grid.
 *
 * <p>Each face of the hull has a tetrahedron with a corner at infinity, so a point outside is no special case. Slot
 * {@code 4t + i} holds corner {@code i} of tetrahedron {@code t}, and stands for the face opposite that corner.
 */
final class Tetrahedra {
    private static final int INFINITY = -1;
    private static final int UNUSED = -2;

    private final Lattice points;
    private final long most;
    private final IntArrayList corners = new IntArrayList();

    /** For each face, the same face as its other tetrahedron knows it. */
    private final IntArrayList facing = new IntArrayList();

    /** For each tetrahedron, 1 more than the last point tested against it; negated if that lay outside. */
    private final IntArrayList tested = new IntArrayList();

    private final IntArrayList unused = new IntArrayList();
    private final IntArrayList cavity = new IntArrayList();
    private final IntArrayList walls = new IntArrayList();
    private final LongIntHashMap openFaces = new LongIntHashMap();
    private int latest;

    /**
     * Meshes all the points, starting from four that lie in no plane.
     *
     * @throws LimitExceededException if it takes more than {@code most} tetrahedra; some layouts need quadratically many
     */
    Tetrahedra(Lattice points, int[] seeds, long most) {
        this.points = points;
        this.most = most;
        boolean isTurned = points.orientation(seeds[0], seeds[1], seeds[2], seeds[3]) < 0;
        int first = allocate();
        for (int i = 0; i < 4; i++) {
            corners.set(4 * first + i, seeds[isTurned && i < 2 ? 1 - i : i]);
        }
        for (int face = 0; face < 4; face++) {
            int outer = copyWith(face, INFINITY);
            // Infinity lies on the other side of the face than the corner that it replaces.
            int one = 4 * outer + (face + 1) % 4;
            int other = 4 * outer + (face + 2) % 4;
            corners.set(one, corners.set(other, corners.get(one)));
            glue(4 * outer + face, face);
            glueSides(outer, face);
        }
        for (int point : insertionOrder()) {
            if (point != seeds[0] && point != seeds[1] && point != seeds[2] && point != seeds[3]) {
                insert(point);
            }
        }
    }

    /** Visits the four corners of each tetrahedron. */
    void forEach(Consumer<int[]> action) {
        for (int slot = 0; slot < corners.size(); slot += 4) {
            if (corners.get(slot) != UNUSED && infiniteCorner(slot / 4) < 0) {
                action.accept(Arrays.copyOfRange(corners.buffer, slot, slot + 4));
            }
        }
    }

    /** Growing random samples, each along a Z curve (Amenta, Choi and Rote). The seed is fixed, so ties fall alike. */
    private int[] insertionOrder() {
        long[] keyed = new long[points.size()];
        Random random = new Random(1);
        for (int point = 0; point < keyed.length; point++) {
            long key = 0;
            for (int bit = Lattice.BITS - 1; bit >= Lattice.BITS - 10; bit--) {
                for (int axis = 0; axis < 3; axis++) {
                    key = key << 1 | (points.coordinate(point, axis) >> bit & 1);
                }
            }
            int place = random.nextInt(point + 1);
            keyed[point] = keyed[place];
            keyed[place] = key << 32 | point;
        }
        for (int from = 0; from < keyed.length; ) {
            int to = (int) Math.min(keyed.length, 4L * from + 32);
            Arrays.sort(keyed, from, to);
            from = to;
        }
        return Arrays.stream(keyed).mapToInt(key -> (int) key).toArray();
    }

    private void insert(int point) {
        cavity.elementsCount = 0;
        walls.elementsCount = 0;
        cavity.add(locate(point));
        tested.set(cavity.get(0), point + 1);
        for (int next = 0; next < cavity.size(); next++) {
            for (int face = 4 * cavity.get(next), end = face + 4; face < end; face++) {
                int beyond = facing.get(face) / 4;
                if (Math.abs(tested.get(beyond)) != point + 1) {
                    boolean holds = sphereHolds(beyond, point);
                    tested.set(beyond, holds ? point + 1 : -point - 1);
                    if (holds) {
                        cavity.add(beyond);
                    }
                }
                if (tested.get(beyond) < 0) {
                    walls.add(face);
                }
            }
        }
        for (int i = 0; i < walls.size(); i++) {
            int wall = walls.get(i);
            latest = copyWith(wall, point);
            glue(4 * latest + wall % 4, facing.get(wall));
            glueSides(latest, wall % 4);
        }
        for (int i = 0; i < cavity.size(); i++) {
            corners.set(4 * cavity.get(i), UNUSED);
            unused.add(cavity.get(i));
        }
    }

    /** Walks towards a point, to a tetrahedron that holds it or a face of the hull that it lies beyond. */
    private int locate(int point) {
        int outer = infiniteCorner(latest);
        int current = outer < 0 ? latest : facing.get(4 * latest + outer) / 4;
        for (int corner = 0; corner < 4; corner++) {
            if (orientationWith(current, corner, point) < 0) {
                current = facing.get(4 * current + corner) / 4;
                if (infiniteCorner(current) >= 0) {
                    break;
                }
                corner = -1;
            }
        }
        return current;
    }

    private boolean sphereHolds(int tetrahedron, int point) {
        int outer = infiniteCorner(tetrahedron);
        if (outer < 0) {
            int[] all = corners.buffer;
            int slot = 4 * tetrahedron;
            return points.inSphere(all[slot], all[slot + 1], all[slot + 2], all[slot + 3], point) > 0;
        }
        // A sphere through infinity is a half-space. In its plane, the face's circle decides.
        int side = orientationWith(tetrahedron, outer, point);
        return side > 0 || (side == 0 && sphereHolds(facing.get(4 * tetrahedron + outer) / 4, point));
    }

    private int orientationWith(int tetrahedron, int corner, int point) {
        int[] all = corners.buffer;
        int slot = 4 * tetrahedron;
        return points.orientation(
                corner == 0 ? point : all[slot],
                corner == 1 ? point : all[slot + 1],
                corner == 2 ? point : all[slot + 2],
                corner == 3 ? point : all[slot + 3]);
    }

    private int infiniteCorner(int tetrahedron) {
        for (int corner = 0; corner < 4; corner++) {
            if (corners.buffer[4 * tetrahedron + corner] == INFINITY) {
                return corner;
            }
        }
        return -1;
    }

    /** A new tetrahedron on a face, with a point in place of the corner opposite. */
    private int copyWith(int face, int point) {
        int copy = allocate();
        System.arraycopy(corners.buffer, face - face % 4, corners.buffer, 4 * copy, 4);
        corners.set(4 * copy + face % 4, point);
        return copy;
    }

    private int allocate() {
        if (!unused.isEmpty()) {
            return unused.removeAt(unused.size() - 1);
        }
        if (tested.size() >= most) {
            throw new LimitExceededException(
                    "the sensors' 3-D mesh needs more memory than " + most + " tetrahedra take");
        }
        corners.resize(corners.size() + 4);
        facing.resize(facing.size() + 4);
        tested.add(0);
        return tested.size() - 1;
    }

    private void glue(int face, int other) {
        facing.set(face, other);
        facing.set(other, face);
    }

    /** The new tetrahedra share their apex, so two of them meet where their bases share an edge. */
    private void glueSides(int tetrahedron, int apex) {
        for (int side = 0; side < 4; side++) {
            if (side != apex) {
                int edge = 0b1111 ^ (1 << apex) ^ (1 << side);
                long one = corners.get(4 * tetrahedron + Integer.numberOfTrailingZeros(edge)) + 1L;
                long other = corners.get(4 * tetrahedron + 31 - Integer.numberOfLeadingZeros(edge)) + 1L;
                long key = Math.min(one, other) * (points.size() + 1L) + Math.max(one, other);
                int index = openFaces.indexOf(key);
                if (openFaces.indexExists(index)) {
                    glue(4 * tetrahedron + side, openFaces.indexRemove(index));
                } else {
                    openFaces.indexInsert(index, key, 4 * tetrahedron + side);
                }
            }
        }
    }
}
