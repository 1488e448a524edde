package org.morsestreams.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.sensor.PlainMesh.cells;
import static org.morsestreams.sensor.PlainMesh.geographic;
import static org.morsestreams.sensor.PlainMesh.points;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.complex.HasseDiagram;

class GlobeTest {
    private static double[][] scattered(Random random, double west, double east, double south, double north) {
        return Stream.generate(() -> new double[] {
                    Math.IEEEremainder(random.nextDouble(west, east), 360), random.nextDouble(south, north)
                })
                .limit(50)
                .toArray(double[][]::new);
    }

    private static void assertDelaunayOnTheSphere(double[][] places, double tolerance) {
        HasseDiagram mesh = geographic(places);
        assertThat(cells(mesh, 2))
                .isNotEmpty()
                .allMatch(triangle -> PlainMesh.reachIntoEmptierCap(places, triangle) < tolerance);
        assertThat(PlainMesh.isOnePieceWithoutHoles(mesh)).isTrue();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a city, 116, 117, 39, 41",
        "the date line, 170, 190, -20, -10",
        "the north pole, -180, 180, 80, 90",
        "the south pole, -180, 180, -90, -60",
        "the whole globe, -180, 180, -90, 90"
    })
    void capsAreEmpty(String where, double west, double east, double south, double north) {
        Random random = new Random(where.hashCode());
        for (int round = 0; round < 20; round++) {
            assertDelaunayOnTheSphere(scattered(random, west, east, south, north), 1e-11);
        }
    }

    @Test
    void turningTheNetworkAcrossTheDateLineChangesNothing() {
        double[][] here = scattered(new Random(2), -10, 10, 50, 60);
        double[][] there = Arrays.stream(here)
                .map(p -> new double[] {Math.IEEEremainder(p[0] + 180, 360), p[1]})
                .toArray(double[][]::new);
        assertThat(cells(geographic(there), 2)).isEqualTo(cells(geographic(here), 2));
    }

    @Test
    void sitesWhoseMeanIsTheMiddleOfTheEarthAreMeshed() {
        double[][] octahedron = points(0, 0, 90, 0, 180, 0, -90, 0, 0, 90, 0, -90);
        assertThat(PlainMesh.isOnePieceWithoutHoles(geographic(octahedron))).isTrue();
        assertThat(cells(geographic(octahedron), 2).size()).isBetween(6, 7);
        assertThat(cells(geographic(points(0, 0, 180, 0)), 1)).containsExactly(List.of(0, 1));
    }

    @Test
    void aSiteOppositeACityLeavesTheCitysMeshSound() {
        double[][] places = scattered(new Random(4), 9.9, 10.1, 49.9, 50.1);
        places[0] = new double[] {-170, -50};
        assertDelaunayOnTheSphere(places, 1e-8);
    }

    @Test
    void onePlaceUnderTwoSpellingsIsOnePlace() {
        for (double[] twins : new double[][] {{180, 10, -180, 10}, {20, 90, -75, 90}, {-10, 10, 350, 10}}) {
            HasseDiagram mesh = geographic(points(twins[0], twins[1], twins[2], twins[3], 100, 40, 120, -5));
            assertThat(cells(mesh, 1)).filteredOn(edge -> edge.contains(1)).containsExactly(List.of(0, 1));
        }
    }

    @Test
    void sensorsAlongAMeridianOrTheEquatorGiveAPath() {
        for (double[][] line : List.of(
                points(7.1, 50.1, 7.1, 50.2, 7.1, 50.3, 7.1, 50.4),
                points(178, 0, 179, 0, -180, 0, -179, 0),
                points(7.1, 50.00001, 7.1, 50.00002, 7.1, 50.00003, 7.1, 50.00004))) {
            assertThat(cells(geographic(line), 1)).containsExactly(List.of(0, 1), List.of(1, 2), List.of(2, 3));
        }
    }

    @Test
    void maxEdgeIsInKilometres() {
        // A degree of the equator is 111.2 km.
        Sites sites = PlainMesh.sites(points(179.5, 0, -179.5, 0));
        assertThat(Mesher.geographic(sites, 111.3).mesh(PlainMesh.all(2)).dimension())
                .isOne();
        assertThat(Mesher.geographic(sites, 111.1).mesh(PlainMesh.all(2)).dimension())
                .isZero();
    }
}
