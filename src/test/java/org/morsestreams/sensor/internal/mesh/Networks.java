package org.morsestreams.sensor.internal.mesh;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Seeded layouts of sensors, and the sets of them that are live. */
public final class Networks {
    private Networks() {}

    /** No four on a circle, but some on top of each other and at times one very far away. */
    public static double[][] scattered(Random random, int count) {
        double[][] points = new double[count][];
        boolean twins = random.nextBoolean();
        for (int i = 0; i < count; i++) {
            points[i] = twins && i > 0 && random.nextInt(6) == 0
                    ? points[random.nextInt(i)]
                    : new double[] {random.nextDouble(20), random.nextDouble(20)};
        }
        if (random.nextInt(8) == 0) {
            points[random.nextInt(count)] = new double[] {-170, -80};
        }
        return points;
    }

    /** Full of coincident, collinear and cocircular sensors. */
    public static double[][] onLattice(Random random, int count) {
        int width = 1 + random.nextInt(20);
        int height = 1 + random.nextInt(20);
        return IntStream.range(0, count)
                .mapToObj(i -> new double[] {random.nextInt(width), random.nextInt(height)})
                .toArray(double[][]::new);
    }

    /** From all of them to very few. */
    public static BitSet live(Random random, int count) {
        double silent = new double[] {0, 0.02, 0.1, 0.18, 0.35, 0.9}[random.nextInt(6)];
        BitSet live = new BitSet();
        IntStream.range(0, count).forEach(sensor -> live.set(sensor, random.nextDouble() >= silent));
        return live;
    }

    /** Ids are three times the sensors' numbers, less 50. */
    public static PlanarMesher mesher(double[][] points, boolean geographic, double maxEdge) {
        long[] ids = LongStream.range(0, points.length).map(i -> 3 * i - 50).toArray();
        return geographic
                ? PlanarMesher.geographic(ids, id -> points[(int) (id + 50) / 3], 111 * maxEdge)
                : PlanarMesher.planar(ids, id -> points[(int) (id + 50) / 3], maxEdge);
    }
}
