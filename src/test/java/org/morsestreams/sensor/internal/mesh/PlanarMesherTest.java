package org.morsestreams.sensor.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/** The time limit is there to turn a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PlanarMesherTest {
    private static final int NETWORKS = Integer.getInteger("networks", 250);
    private static final double ANY_LENGTH = Double.POSITIVE_INFINITY;

    private static List<String> cells(HasseDiagram mesh) {
        return IntStream.range(0, mesh.size())
                .mapToObj(cell -> Arrays.toString(mesh.vertexIds(cell)) + facets(mesh.levelOf(cell), cell))
                .toList();
    }

    private static List<Integer> facets(Level level, int cell) {
        return IntStream.range(0, level.dimension() == 0 ? 0 : level.dimension() + 1)
                .mapToObj(position -> level.facet(cell, position))
                .toList();
    }

    @Test
    void withoutTiesEveryFrameHasTheMeshOfTheFirstRelease() {
        for (int seed = 0; seed < NETWORKS; seed++) {
            Random random = new Random(seed * 7919L);
            double[][] points = Networks.scattered(random, 1 + random.nextInt(seed % 5 == 0 ? 8 : 150));
            double maxEdge = random.nextBoolean() ? ANY_LENGTH : random.nextDouble(1, 6);
            PlanarMesher mesher = Networks.mesher(points, random.nextBoolean(), maxEdge);
            for (int frame = 0; frame < 4; frame++) {
                BitSet live = Networks.live(random, points.length);
                LiveMesh mesh = mesher.mesh(live);
                HasseDiagram released = mesher.meshOfVersion1(live);
                assertThat(cells(mesh.diagram())).as("seed %d", seed).isEqualTo(cells(released));
                assertThat(mesh.complex().cellCounts())
                        .containsExactly(IntStream.rangeClosed(0, released.dimension())
                                .map(dimension -> released.level(dimension).size())
                                .toArray());
            }
        }
    }

    @Test
    void sensorsAlmostInALineGiveAPathExactlyWhenTheyDidInTheFirstRelease() {
        int paths = 0;
        for (int seed = 0; seed < NETWORKS; seed++) {
            Random random = new Random(seed * 7919L);
            double width = Math.pow(10, -random.nextDouble(4.5, 6.5));
            double[][] points = IntStream.range(0, 3 + random.nextInt(20))
                    .mapToObj(i -> new double[] {random.nextInt(9), width * random.nextGaussian()})
                    .toArray(double[][]::new);
            PlanarMesher mesher = Networks.mesher(points, false, ANY_LENGTH);
            BitSet live = Networks.live(random, points.length);
            HasseDiagram released = mesher.meshOfVersion1(live);
            HasseDiagram mesh = mesher.mesh(live).diagram();
            assertThat(mesh.dimension()).as("seed %d", seed).isEqualTo(released.dimension());
            if (released.dimension() < 2) {
                assertThat(cells(mesh)).as("seed %d", seed).isEqualTo(cells(released));
                paths++;
            }
        }
        assertThat(paths).isBetween(NETWORKS / 5, NETWORKS * 4 / 5);
    }

    /** The mesher that knows only the live sensors has nothing to mend and nothing to remember. */
    @Test
    void tiesDependOnNeitherSilentSensorsNorEarlierFrames() {
        for (int seed = 0; seed < NETWORKS; seed++) {
            Random random = new Random(seed * 7919L);
            double[][] points = Networks.onLattice(random, 1 + random.nextInt(200));
            PlanarMesher mesher = Networks.mesher(points, false, ANY_LENGTH);
            for (int frame = 0; frame < 4; frame++) {
                BitSet live = Networks.live(random, points.length);
                assertThat(cells(mesher.mesh(live).diagram()))
                        .as("seed %d", seed)
                        .isEqualTo(cells(afresh(points, live)));
            }
        }
    }

    private static HasseDiagram afresh(double[][] points, BitSet live) {
        long[] ids = live.stream().mapToLong(sensor -> 3L * sensor - 50).toArray();
        BitSet all = new BitSet();
        all.set(0, ids.length);
        return PlanarMesher.planar(ids, id -> points[(int) (id + 50) / 3], ANY_LENGTH)
                .mesh(all)
                .diagram();
    }

    @Test
    void aSilentHubWithHundredsOfNeighboursIsMeshedAround() {
        double[][] wheel = IntStream.range(0, 400)
                .mapToObj(i -> i == 0 ? new double[2] : new double[] {Math.cos(i), Math.sin(i)})
                .toArray(double[][]::new);
        BitSet rim = new BitSet();
        rim.set(1, 400);
        assertThat(cells(Networks.mesher(wheel, false, ANY_LENGTH).mesh(rim).diagram()))
                .isEqualTo(cells(afresh(wheel, rim)));
    }

    @Test
    void theCircleTestIsExactUpToTheCornersOfTheBox() {
        Random random = new Random(1);
        int most = 1 << Box.BITS;
        int[] values = {-most, 1 - most, -1, 0, 1, most - 1, most};
        int decided = 0;
        for (int round = 0; round < 20_000; round++) {
            Points points = new Points(
                    random.ints(8, 0, values.length).map(i -> values[i]).toArray());
            int expected = liftedDeterminant(points).signum();
            if (points.turn(0, 1, 2) > 0 && expected != 0) {
                assertThat(points.isInCircle(0, 1, 2, 3)).isEqualTo(expected > 0);
                decided++;
            }
        }
        assertThat(decided).isGreaterThan(5_000);
    }

    private static BigInteger liftedDeterminant(Points points) {
        BigInteger[][] ways = new BigInteger[3][];
        Arrays.setAll(ways, i -> new BigInteger[] {
            BigInteger.valueOf(points.x(i) - points.x(3)), BigInteger.valueOf(points.y(i) - points.y(3))
        });
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < 3; i++) {
            BigInteger[] next = ways[(i + 1) % 3];
            BigInteger[] last = ways[(i + 2) % 3];
            BigInteger minor = next[0].multiply(last[1]).subtract(next[1].multiply(last[0]));
            sum = sum.add(ways[i][0].pow(2).add(ways[i][1].pow(2)).multiply(minor));
        }
        return sum;
    }
}
