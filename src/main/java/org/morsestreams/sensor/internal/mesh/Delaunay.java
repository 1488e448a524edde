package org.morsestreams.sensor.internal.mesh;

import com.carrotsearch.hppc.IntStack;
import java.util.Arrays;
import org.morsestreams.complex.internal.Rings;

/**
 * The Delaunay triangulation by Bowyer and Watson: each new point replaces the triangles whose circles hold it by a fan.
 *
 * <p>A triangle owns four consecutive numbers, of which the first three are its <em>sides</em>, anticlockwise. A side
 * starts at a corner and has a twin, the same edge in the triangle across it.
 */
final class Delaunay {
    private static final int NONE = -1;

    private final Points points;
    private final int[] corners;
    private final int[] twins;
    private final IntStack toCross = new IntStack();
    private final IntStack vacant = new IntStack();
    private int used;

    /** A side of a finite triangle at the point that was added last. The search for the next one starts there. */
    private int recent;

    private Delaunay(Points points, int count) {
        this.points = points;
        this.corners = new int[Math.multiplyExact(4, 2 * count - 2)];
        this.twins = new int[corners.length];
    }

    /**
     * The rings of all points, of which only the chosen ones are triangulated. Those must lie along a space-filling
     * curve, apart from each other, and not all in a line.
     */
    static Rings of(Points points, int[] chosen) {
        int[] order = Rounds.of(chosen);
        int third = 2;
        while (points.turn(order[0], order[1], order[third]) == 0) {
            third++;
        }
        Delaunay delaunay = new Delaunay(points, order.length);
        boolean anticlockwise = points.turn(order[0], order[1], order[third]) > 0;
        delaunay.start(order[anticlockwise ? 0 : 1], order[anticlockwise ? 1 : 0], order[third]);
        for (int i = 2; i < order.length; i++) {
            if (i != third) {
                delaunay.add(order[i]);
            }
        }
        return delaunay.rings();
    }

    private static int next(int side) {
        return (side & ~3) | ((0b00_10_01 >> (2 * (side & 3))) & 3);
    }

    private static int previous(int side) {
        return (side & ~3) | ((0b01_00_10 >> (2 * (side & 3))) & 3);
    }

    private void start(int a, int b, int c) {
        int first = triangle(a, b, c);
        int[] beyond = {
            triangle(b, a, points.infinity()), triangle(c, b, points.infinity()), triangle(a, c, points.infinity())
        };
        for (int i = 0; i < 3; i++) {
            join(first + i, beyond[i]);
            join(beyond[i] + 2, beyond[(i + 1) % 3] + 1);
        }
        recent = first;
    }

    private int triangle(int a, int b, int c) {
        int first = vacant.isEmpty() ? 4 * used++ : vacant.pop();
        corners[first] = a;
        corners[first + 1] = b;
        corners[first + 2] = c;
        return first;
    }

    private void join(int side, int twin) {
        twins[side] = twin;
        twins[twin] = side;
    }

    /** The triangles in conflict form a tree, and going round it meets the sides of the hole in their order. */
    private void add(int point) {
        int found = locate(point);
        vacant.push(found);
        toCross.push(twins[found + 2], twins[found + 1], twins[found]);
        int first = NONE;
        int last = NONE;
        while (!toCross.isEmpty()) {
            int side = toCross.pop();
            int from = corners[side];
            int to = corners[next(side)];
            if (points.isInCircle(from, to, corners[previous(side)], point)) {
                vacant.push(side & ~3);
                toCross.push(twins[previous(side)], twins[next(side)]);
                continue;
            }
            int blade = triangle(to, from, point);
            join(blade, side);
            if (last == NONE) {
                first = blade;
            } else {
                join(last + 1, blade + 2);
            }
            last = blade;
            recent = Math.max(from, to) == points.infinity() ? recent : blade;
        }
        join(last + 1, first + 2);
    }

    /** Walks towards a point until a triangle holds it, or the walk leaves the hull. */
    private int locate(int point) {
        int entry = recent;
        if (points.turn(corners[entry], corners[next(entry)], point) < 0) {
            entry = twins[entry];
        }
        while (true) {
            int apex = corners[previous(entry)];
            if (apex == points.infinity()) {
                return entry & ~3;
            } else if (points.turn(corners[next(entry)], apex, point) < 0) {
                entry = twins[next(entry)];
            } else if (points.turn(apex, corners[entry], point) < 0) {
                entry = twins[previous(entry)];
            } else {
                return entry & ~3;
            }
        }
    }

    private Rings rings() {
        int count = points.infinity();
        int[] sideFrom = new int[count + 1];
        Arrays.fill(sideFrom, NONE);
        for (int first = 0; first < corners.length; first += 4) {
            sideFrom[corners[first]] = first;
            sideFrom[corners[first + 1]] = first + 1;
            sideFrom[corners[first + 2]] = first + 2;
        }
        int[] starts = new int[count + 1];
        // A triangulation has twice as many triangles as points, and a point that is left out takes one entry.
        int[] entries = new int[3 * used + count - used / 2];
        int place = 0;
        for (int point = 0; point < count; point++) {
            int side = sideFrom[point];
            do {
                entries[place++] = side == NONE ? points.infinity() : corners[next(side)];
                side = side == NONE ? NONE : twins[previous(side)];
            } while (side != sideFrom[point]);
            starts[point + 1] = place;
        }
        return new Rings(starts, entries);
    }
}
