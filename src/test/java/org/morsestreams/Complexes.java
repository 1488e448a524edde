package org.morsestreams;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;

/** Complexes for tests, as their top simplices. Vertex ids count from 0. */
public final class Complexes {
    private static final int[][] AXIS_ORDERS = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};

    private Complexes() {}

    /** Two triangles for each square of a grid of that many vertices. Vertex (x, y) has id {@code y * nx + x}. */
    public static long[][] grid(int nx, int ny) {
        List<long[]> triangles = new ArrayList<>();
        for (long y = 0; y + 1 < ny; y++) {
            for (long x = 0; x + 1 < nx; x++) {
                long corner = y * nx + x;
                triangles.add(new long[] {corner, corner + 1, corner + nx + 1});
                triangles.add(new long[] {corner, corner + nx, corner + nx + 1});
            }
        }
        return triangles.toArray(long[][]::new);
    }

    /** Six tetrahedra for each cube. Vertex (x, y, z) has id {@code (z * ny + y) * nx + x}. */
    public static long[][] grid(int nx, int ny, int nz) {
        long[] steps = {1, nx, (long) nx * ny};
        List<long[]> tetrahedra = new ArrayList<>();
        for (long corner = 0; corner < steps[2] * (nz - 1); corner++) {
            if (corner % nx + 1 < nx && corner / nx % ny + 1 < ny) {
                for (int[] axes : AXIS_ORDERS) {
                    long second = corner + steps[axes[0]];
                    long third = second + steps[axes[1]];
                    tetrahedra.add(new long[] {corner, second, third, third + steps[axes[2]]});
                }
            }
        }
        return tetrahedra.toArray(long[][]::new);
    }

    /** Simplices of mixed dimensions on some of the ids below {@code vertices}, unsorted and perhaps repeated. */
    public static long[][] random(Random random, int vertices, int simplices, int maxDimension) {
        long[][] result = new long[simplices][];
        for (int i = 0; i < simplices; i++) {
            int width = 1 + random.nextInt(Math.min(vertices, maxDimension + 1));
            result[i] = random.longs(0, vertices).distinct().limit(width).toArray();
        }
        return result;
    }

    /** The full simplex. */
    public static long[][] simplex(int dimension) {
        return new long[][] {LongStream.rangeClosed(0, dimension).toArray()};
    }

    /** The boundary of the simplex one dimension higher. */
    public static long[][] sphere(int dimension) {
        return LongStream.rangeClosed(0, dimension + 1)
                .mapToObj(dropped -> LongStream.rangeClosed(0, dimension + 1)
                        .filter(id -> id != dropped)
                        .toArray())
                .toArray(long[][]::new);
    }

    /** Edges from each id to the next. */
    public static long[][] path(int edges) {
        return LongStream.range(0, edges).mapToObj(i -> new long[] {i, i + 1}).toArray(long[][]::new);
    }

    /** Triangles round vertex 0, whose link is the path from 1 to {@code triangles + 1}. */
    public static long[][] fan(int triangles) {
        return LongStream.rangeClosed(1, triangles)
                .mapToObj(i -> new long[] {0, i, i + 1})
                .toArray(long[][]::new);
    }

    /** A torus on {@code n * n} vertices, for n from 3. */
    public static long[][] torus(int n) {
        return glued(n, false);
    }

    /** A Klein bottle on {@code n * n} vertices, for n from 4. */
    public static long[][] kleinBottle(int n) {
        return glued(n, true);
    }

    private static long[][] glued(int n, boolean twisted) {
        return Arrays.stream(grid(n + 1, n + 1))
                .map(triangle -> Arrays.stream(triangle)
                        .map(id -> {
                            long x = id % (n + 1);
                            long y = id / (n + 1);
                            return y % n * n + (twisted && y == n ? n - x : x) % n;
                        })
                        .toArray())
                .toArray(long[][]::new);
    }

    /** The projective plane on six vertices. */
    public static long[][] projectivePlane() {
        return digits("012 023 034 045 015 124 235 134 245 135");
    }

    /** The dunce hat on eight vertices: contractible, yet with no free edge to collapse. */
    public static long[][] dunceHat() {
        return digits("013 016 017 023 024 025 045 067 124 126 127 134 237 256 345 357 567");
    }

    /** Simplices on ids up to 9, written as in {@code "012 23"}. */
    public static long[][] digits(String simplices) {
        return Arrays.stream(simplices.split(" "))
                .map(word -> word.chars().mapToLong(digit -> digit - '0').toArray())
                .toArray(long[][]::new);
    }
}
