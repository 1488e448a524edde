package org.morsestreams.sensor.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.persistence.Persistence;
import org.morsestreams.sensor.Mesher;
import org.morsestreams.sensor.Sites;

/** Against the definition, with determinants of integers of any size. */
class SpatialMesherTest {
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private static Sites sites(int count, IntFunction<double[]> position) {
        Sites sites = new Sites();
        IntStream.range(0, count).forEach(id -> sites.add(id, null, position.apply(id)));
        return sites;
    }

    private static BitSet all(Sites sites) {
        BitSet live = new BitSet();
        live.set(0, sites.size());
        return live;
    }

    private static HasseDiagram mesh(Sites sites, double maxEdge) {
        return new SpatialMesher(sites, maxEdge, 1 << 30, 1 << 30).mesh(all(sites));
    }

    private static List<Integer> cells(HasseDiagram mesh) {
        return IntStream.rangeClosed(0, mesh.dimension())
                .mapToObj(dimension -> mesh.level(dimension).size())
                .toList();
    }

    private static int[] betti(HasseDiagram mesh) {
        return Persistence.of(ExtractRightChild.of(ScalarField.of(mesh, id -> id)))
                .betti();
    }

    /** Of the rows (x, y, z, 1), or with five points (x, y, z, x² + y² + z², 1). */
    private static int sign(List<double[]> points) {
        List<BigInteger[]> rows = new ArrayList<>();
        for (double[] at : points) {
            BigInteger[] row = new BigInteger[points.size()];
            Arrays.setAll(row, axis -> axis < 3 ? BigInteger.valueOf((long) at[axis]) : BigInteger.ONE);
            if (row.length == 5) {
                row[3] = row[0].pow(2).add(row[1].pow(2)).add(row[2].pow(2));
            }
            rows.add(row);
        }
        return determinant(rows).signum();
    }

    private static BigInteger determinant(List<BigInteger[]> rows) {
        BigInteger sum = rows.isEmpty() ? BigInteger.ONE : BigInteger.ZERO;
        for (int i = 0; i < rows.size(); i++) {
            List<BigInteger[]> rest = new ArrayList<>(rows);
            BigInteger[] row = rest.remove(i);
            BigInteger term = row[row.length - rows.size()].multiply(determinant(rest));
            sum = i % 2 == 0 ? sum.add(term) : sum.subtract(term);
        }
        return sum;
    }

    @Test
    void thePredicatesAreExactOnAndBesideTheCornersOfHugeBoxes() {
        Random random = new Random(1);
        for (int round = 0; round < 2_000; round++) {
            int[] sides = random.ints(6, 1, 1 << Lattice.BITS).toArray();
            int[] coordinates = new int[15];
            Arrays.setAll(coordinates, i -> sides[i % 3 + 3 * random.nextInt(2)] + (random.nextInt(12) == 0 ? 1 : 0));
            List<double[]> points = IntStream.range(0, 5)
                    .mapToObj(i -> Arrays.stream(coordinates, 3 * i, 3 * i + 3)
                            .asDoubleStream()
                            .toArray())
                    .toList();
            Lattice lattice = new Lattice(coordinates);
            assertThat(lattice.orientation(0, 1, 2, 3)).isEqualTo(sign(points.subList(0, 4)));
            assertThat(lattice.inSphere(0, 1, 2, 3, 4)).isEqualTo(sign(points));
        }
    }

    @Test
    void noTetrahedronIsFlatOrHoldsAPointInItsSphereAndTogetherTheyFillTheHull() {
        Random random = new Random(2);
        for (int round = 0; round < 24; round++) {
            // Small ranges give repeats, and many points in one plane or on one sphere.
            int range = round % 3 == 0 ? 1 << 20 : 2 + round % 4;
            Sites sites =
                    sites(18, id -> random.ints(3, 0, range).asDoubleStream().toArray());
            HasseDiagram mesh = mesh(sites, NO_LIMIT);
            assertThat(mesh.vertexCount()).isEqualTo(18);
            assertThat(betti(mesh)).containsExactly(1, 0, 0, 0);
            int[] cofaces = new int[mesh.size()];
            Level tetrahedra = mesh.level(3);
            for (int cell = tetrahedra.first(); cell < tetrahedra.end(); cell++) {
                int orientation = sign(corners(mesh, cell, sites, -1));
                assertThat(orientation).isNotZero();
                for (int site = 0; site < sites.size(); site++) {
                    assertThat(orientation * sign(corners(mesh, cell, sites, site)))
                            .isNotPositive();
                }
                for (int corner = 0; corner < 4; corner++) {
                    cofaces[tetrahedra.facet(cell, corner)]++;
                }
            }
            IntStream.range(0, cofaces.length)
                    .filter(face -> cofaces[face] == 1)
                    .forEach(face -> assertThat(IntStream.range(0, sites.size())
                                    .map(site -> sign(corners(mesh, face, sites, site)))
                                    .filter(side -> side != 0)
                                    .distinct())
                            .hasSize(1));
        }
    }

    private static List<double[]> corners(HasseDiagram mesh, int cell, Sites sites, int further) {
        return IntStream.concat(Arrays.stream(mesh.vertexIds(cell)).mapToInt(id -> (int) id), IntStream.of(further))
                .filter(site -> site >= 0)
                .mapToObj(sites::position)
                .toList();
    }

    @Test
    void aLargeGridIsOneBall() {
        HasseDiagram mesh = mesh(
                sites(12 * 12 * 12, id -> new double[] {id % 12 * 0.1, id / 12 % 12 * 0.7, id / 144 * 3}), NO_LIMIT);
        assertThat(betti(mesh)).containsExactly(1, 0, 0, 0);
        assertThat(mesh.level(3).size()).isBetween(5 * 11 * 11 * 11, 6 * 11 * 11 * 11);
    }

    @Test
    void flatAndCollinearAndRepeatedPositionsGiveLowerDimensions() {
        Random random = new Random(3);
        Sites floor = sites(40, id -> new double[] {random.nextDouble(), random.nextDouble(), 7});
        assertThat(cells(mesh(floor, NO_LIMIT)))
                .isEqualTo(cells(Mesher.planar(floor, NO_LIMIT).mesh(all(floor))));
        HasseDiagram ramp = mesh(
                sites(40, id -> {
                    double[] at = floor.position(id);
                    return new double[] {at[0], at[1], 0.3 * at[0] - 0.7 * at[1]};
                }),
                NO_LIMIT);
        assertThat(betti(ramp)).containsExactly(1, 0, 0);
        assertThat(cells(mesh(sites(9, id -> new double[] {0.1 * id, 0.3 * id, -0.7 * id}), NO_LIMIT)))
                .containsExactly(9, 8);
        assertThat(cells(mesh(sites(5, id -> new double[] {1, 2, 3}), NO_LIMIT)))
                .containsExactly(5, 4);
        assertThat(cells(mesh(sites(1, id -> new double[] {1, 2, 3}), NO_LIMIT)))
                .containsExactly(1);
    }

    @Test
    void longEdgesAreLeftOutWithTheirCells() {
        Sites twoFloors = sites(8, id -> new double[] {id % 2, id / 2 % 2, id / 4 * 5});
        assertThat(betti(mesh(twoFloors, 2))).containsExactly(2, 0, 0);
        assertThat(cells(mesh(twoFloors, 0.5))).containsExactly(8);
    }

    @Test
    void twoSkewLinesNeedQuadraticallyManyCellsAndAreRefused() {
        Sites skew = sites(400, id -> id < 200 ? new double[] {id - 100, 0, 0} : new double[] {0, id - 300, 50});
        assertThatThrownBy(() -> new SpatialMesher(skew, NO_LIMIT, 1 << 30, 1 << 20).mesh(all(skew)))
                .isInstanceOf(LimitExceededException.class);
    }
}
