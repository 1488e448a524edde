package org.morsestreams.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.morsestreams.sensor.PlainMesh.ANY_LENGTH;
import static org.morsestreams.sensor.PlainMesh.all;
import static org.morsestreams.sensor.PlainMesh.cells;
import static org.morsestreams.sensor.PlainMesh.planar;
import static org.morsestreams.sensor.PlainMesh.points;
import static org.morsestreams.sensor.PlainMesh.sites;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.complex.HasseDiagram;

/** The time limit is there to turn a hang into a failure. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MesherTest {
    private static final int DEGENERATE_INPUTS = Integer.getInteger("degenerate.inputs", 4_000);

    private static double[][] made(int count, IntFunction<double[]> point) {
        return IntStream.range(0, count).mapToObj(point).toArray(double[][]::new);
    }

    private static double[][] lattice(Random random, int count, int side) {
        return made(count, i -> new double[] {random.nextInt(side), random.nextInt(side)});
    }

    private static double[][] grid(int side, double step) {
        return made(side * side, i -> new double[] {step * (i % side), step * (i / side)});
    }

    private static void assertDelaunay(double[][] points) {
        HasseDiagram mesh = planar(points);
        for (List<Integer> t : cells(mesh, 2)) {
            double[] a = points[t.get(0)];
            double[] b = points[t.get(1)];
            double[] c = points[t.get(2)];
            assertThat(PlainMesh.doubleArea(a, b, c)).isNotZero();
            assertThat(Arrays.stream(points).noneMatch(point -> PlainMesh.isInsideCircle(point, a, b, c)))
                    .as("%s of %s has an empty circle", t, mesh)
                    .isTrue();
        }
        assertThat(PlainMesh.doubleMeshArea(mesh, points)).isEqualTo(PlainMesh.doubleHullArea(points));
        assertThat(mesh.vertexCount()).isEqualTo(points.length);
        assertThat(PlainMesh.isOnePieceWithoutHoles(mesh)).isTrue();
    }

    /** Small lattices are full of coincident, collinear and cocircular points. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 9, 1_000_000})
    void circlesAreEmptyAndTrianglesCoverTheHull(int side) {
        Random random = new Random(side);
        for (int round = 0; round < 60; round++) {
            assertDelaunay(lattice(random, 1 + random.nextInt(40), side));
        }
    }

    @Test
    void cocircularSensorsAreTriangulated() {
        double[][] onCircle = Arrays.stream(grid(131, 1))
                .filter(p -> Math.pow(p[0] - 65, 2) + Math.pow(p[1] - 65, 2) == 65 * 65)
                .toArray(double[][]::new);
        assertThat(onCircle).hasNumberOfRows(36);
        assertDelaunay(onCircle);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1, 1e-300, 1e300})
    void aSquareGridGetsTwoTrianglesASquare(double step) {
        HasseDiagram mesh = planar(grid(12, step));
        assertThat(cells(mesh, 2)).hasSize(2 * 11 * 11);
        assertThat(cells(mesh, 1)).allMatch(edge -> List.of(1, 11, 12, 13).contains(edge.get(1) - edge.get(0)));
    }

    @Test
    void scaleAndOffsetDoNotMatter() {
        double[][] points = lattice(new Random(3), 60, 10_000);
        for (double[] change : points(0x1p1000, 0, 0x1p-1000, 0, 1, 1e15, 0.001, 5_400_000)) {
            double[][] moved = made(60, i ->
                    new double[] {points[i][0] * change[0] + change[1], points[i][1] * change[0] - change[1]});
            assertThat(cells(planar(moved), 2)).isEqualTo(cells(planar(points), 2));
        }
        double most = Double.MAX_VALUE;
        assertThat(cells(planar(points(-most, -most, most, -most, 0, most, 0, 0)), 2))
                .hasSize(3);
    }

    @Test
    void noneOneAndTwoSensorsGiveAComplex() {
        assertThat(Mesher.planar(sites(points(1, 2)), ANY_LENGTH)
                        .mesh(new BitSet())
                        .size())
                .isZero();
        assertThat(planar(points(1, 2)).size()).isOne();
        assertThat(cells(planar(points(1, 2, 3, 4)), 1)).containsExactly(List.of(0, 1));
        assertThat(cells(planar(points(0, 2, -0.0, 2)), 1)).containsExactly(List.of(0, 1));
    }

    @Test
    void sensorsInALineGiveAPathAlongIt() {
        int[] places = {3, 0, 4, 1, 2};
        for (double[] line : new double[][] {
            {1, 0, 0}, {0, 1, 0}, {0.1, 0.3, 0}, {0.1, -0.7, 116.3}, {0.1, 0.3, 5_400_000.1}, {1, 1e-13, 0}
        }) {
            HasseDiagram mesh =
                    planar(made(5, i -> new double[] {line[2] + places[i] * line[0], line[2] + places[i] * line[1]}));
            assertThat(cells(mesh, 1))
                    .as(Arrays.toString(line))
                    .containsExactly(List.of(0, 2), List.of(0, 4), List.of(1, 3), List.of(3, 4));
        }
    }

    @Test
    void sensorsNearlyInALineGiveTriangles() {
        assertDelaunay(made(30, i -> new double[] {10_000 * i, i * i % 3}));
    }

    @Test
    void aSensorOnTopOfAnotherHangsOnByAnEdge() {
        for (double apart : new double[] {0, 1e-14}) {
            HasseDiagram mesh = planar(points(0, 0, 1, 0, 0, 1, 1, apart));
            assertThat(cells(mesh, 2)).containsExactly(List.of(0, 1, 2));
            assertThat(cells(mesh, 1)).filteredOn(edge -> edge.contains(3)).containsExactly(List.of(1, 3));
        }
    }

    @Test
    void maxEdgeTakesOutTheLongerEdgesAndTheirTriangles() {
        double[][] points = lattice(new Random(5), 80, 100);
        HasseDiagram whole = planar(points);
        HasseDiagram cut = Mesher.planar(sites(points), 13).mesh(all(80));
        for (int dimension = 0; dimension <= 2; dimension++) {
            List<List<Integer>> expected = new ArrayList<>(cells(whole, dimension));
            expected.removeIf(cell -> cell.stream()
                    .anyMatch(a -> cell.stream()
                            .anyMatch(b ->
                                    Math.pow(points[a][0] - points[b][0], 2) + Math.pow(points[a][1] - points[b][1], 2)
                                            > 169)));
            assertThat(cells(cut, dimension)).isNotEmpty().isEqualTo(expected);
        }
        assertThat(cut.size()).isLessThan(whole.size());
    }

    @Test
    void onlyLiveSensorsAreMeshedAndTheMeshIsReused() {
        Mesher mesher = Mesher.planar(sites(points(0, 0, 9, 0, 3, 3, 0, 9)), ANY_LENGTH);
        BitSet live = all(4);
        assertThat(mesher.mesh(live)).isSameAs(mesher.mesh(all(4)));
        live.clear(2);
        assertThat(cells(mesher.mesh(live), 2)).containsExactly(List.of(0, 1, 3));
    }

    @Test
    void theOrderInWhichSitesCameDoesNotMatter() {
        double[][] points = grid(9, 1);
        Sites backwards = new Sites();
        for (int site = 80; site >= 0; site--) {
            backwards.add(site, null, points[site]);
        }
        assertThat(cells(Mesher.planar(backwards, ANY_LENGTH).mesh(all(81)), 2)).isEqualTo(cells(planar(points), 2));
    }

    @Test
    void anotherJvmChoosesTheSameDiagonals() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process other = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Ties.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        assertThat(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo(Ties.meshes());
        assertThat(other.waitFor()).isZero();
    }

    /** Prints meshes in which every square could have either diagonal. */
    static final class Ties {
        public static void main(String[] args) {
            System.out.print(meshes());
        }

        static String meshes() {
            return cells(planar(grid(4, 1)), 2) + "" + cells(planar(grid(30, 1)), 2)
                    + cells(PlainMesh.geographic(grid(12, 5)), 2);
        }
    }

    @Test
    void degenerateInputAlwaysGivesOnePieceThatCoversTheHull() {
        for (int seed = 0; seed < DEGENERATE_INPUTS; seed++) {
            double[][] points = degenerate(new Random(seed * 7919L));
            HasseDiagram mesh = planar(points);
            assertThat(mesh.vertexCount()).isEqualTo(points.length);
            assertThat(PlainMesh.isOnePieceWithoutHoles(mesh))
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(PlainMesh.doubleMeshArea(mesh, points))
                    .as("seed %d", seed)
                    .isCloseTo(PlainMesh.doubleHullArea(points), within(1e-4));
            assertThat(PlainMesh.isOnePieceWithoutHoles(PlainMesh.geographic(points)))
                    .as("seed %d on the globe", seed)
                    .isTrue();
        }
    }

    /** Lines, circles, lattices and clumps, turned and then shaken by anything from nothing to a ten-thousandth. */
    private static double[][] degenerate(Random random) {
        int count = 3 + random.nextInt(50);
        int shape = random.nextInt(6);
        double shake = random.nextInt(4) == 0 ? 0 : Math.pow(10, -random.nextDouble(4, 12));
        double turn = random.nextBoolean() ? 0 : random.nextDouble(7);
        return made(count, i -> {
            double step = random.nextInt(20) / 10.0;
            double[] p = switch (shape) {
                case 0 -> new double[] {step, 0};
                case 1 -> new double[] {Math.cos(Math.PI * step), Math.sin(Math.PI * step)};
                case 2 -> new double[] {random.nextInt(5) * 0.3, random.nextInt(5) * 0.3};
                case 3 -> new double[] {random.nextInt(2), random.nextInt(2)};
                case 4 -> new double[] {random.nextDouble(), i == 0 ? 1 : 0};
                default -> i < 2 ? new double[] {i, 1} : new double[] {0, 0};
            };
            return new double[] {
                p[0] * Math.cos(turn) - p[1] * Math.sin(turn) + shake * random.nextGaussian(),
                p[0] * Math.sin(turn) + p[1] * Math.cos(turn) + shake * random.nextGaussian()
            };
        });
    }

    @Test
    void aHundredThousandSensorsAreMeshed() {
        Random random = new Random(1);
        double[][] points = made(
                100_000,
                i -> i < 4 ? new double[] {i % 2, i / 2} : new double[] {random.nextDouble(), random.nextDouble()});
        assertThat(planar(points).level(2).size()).isEqualTo(2 * 100_000 - 2 - 4);
    }

    @Test
    void aHundredThousandSensorsOnTheTwoSidesOfARoadAreMeshed() {
        assertThat(planar(made(100_000, i -> new double[] {i / 2, i % 2 * 10}))
                        .level(2)
                        .size())
                .isEqualTo(100_000 - 2);
    }

    @Test
    void sitesThatCannotBeMeshedAreRefused() {
        assertThatThrownBy(() -> planar(new double[] {0, 0}, new double[0]))
                .hasMessageContaining("site 1 has no position");
        assertThatThrownBy(() -> PlainMesh.geographic(points(40, 116))).hasMessageContaining("longitude comes first");
        assertThatThrownBy(() -> Mesher.planar(new Sites(), Double.NaN)).hasMessageContaining("maxEdge");
    }
}
