package org.morsestreams.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.morsestreams.analysis.Scene.bump;
import static org.morsestreams.analysis.Scene.grid;
import static org.morsestreams.analysis.Scene.story;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.Complexes;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CurrentSpots;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKinds;
import org.morsestreams.sensor.Sites;

/** Spots on networks and meshes of many shapes. */
class SpotShapesTest {
    private static final Scene.Field TWO_MOVING =
            (frame, at) -> 3 * bump(at, 2 + 2.5 * frame, 2) - 3 * bump(at, 14, 9 - frame);

    private static final List<String> ONE_EACH = List.of("0 hot-1 STARTED", "0 cold-2 STARTED");

    private static ComplexSeal meshOptions() {
        ComplexSeal seal = Analyses.options(1.0);
        seal.setSpots(Scene.defaults());
        return seal;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-3, 1e7, 1e200})
    void noUnitOfLengthOrValueMatters(double unit) {
        Scene scene = new Scene(grid(16, 12, 0.3))
                .placed(at -> new double[] {unit * (at[0] + 1000), unit * at[1]})
                .spots(spots -> spots.setDetrend(true))
                .seal(seal -> seal.setPersistence(1 / unit))
                .noise(1 / unit / 8);
        assertThat(story(scene.run(4, (frame, at) -> (TWO_MOVING.at(frame, at) + at[0] - at[1] / 2) / unit)))
                .isEqualTo(ONE_EACH);
    }

    /** A frame this large looks for its spots beside its other work, or by itself if the other cores are taken. */
    @Test
    void aLargeNetworkWithDropoutsHasItsSpotsWhetherOrNotACoreIsFree() {
        Scene scene = new Scene(grid(110, 100, 0.3)).noise(0.1).seal(seal -> seal.setTrackFeatures(true));
        Scene.Field field = (frame, at) -> new Random(Double.doubleToLongBits(at[0] + frame)).nextInt(50) == 0
                ? Double.NaN
                : TWO_MOVING.at(frame, at);
        List<SpotEvent> beside = scene.run(4, field);
        assertThat(story(beside)).containsExactlyInAnyOrder("0 hot-1 STARTED", "0 cold-2 STARTED");

        Phaser poolIsHeld = new Phaser(1 + ForkJoinPool.getCommonPoolParallelism());
        Semaphore done = new Semaphore(0);
        for (int core = 0; core < ForkJoinPool.getCommonPoolParallelism(); core++) {
            ForkJoinPool.commonPool().execute(() -> {
                poolIsHeld.arrive();
                done.acquireUninterruptibly();
            });
        }
        poolIsHeld.arriveAndAwaitAdvance();
        try {
            assertThat(assertTimeoutPreemptively(Duration.ofMinutes(2), () -> scene.run(4, field)))
                    .isEqualTo(beside);
        } finally {
            done.release(ForkJoinPool.getCommonPoolParallelism());
        }
    }

    @Test
    void aSpotCrossesTheDateLineAndItsReachIsInKilometres() {
        Scene scene = new Scene(grid(16, 12, 0))
                .placed(at -> new double[] {(at[0] * 2 + 351) % 360 - 180, 58 + at[1]})
                .seal(seal -> seal.getSensors().setMeshing(Meshing.GEOGRAPHIC));
        List<SpotEvent> events = scene.run(3, TWO_MOVING);
        assertThat(story(events)).isEqualTo(ONE_EACH);
        assertThat(Math.abs(events.get(2).getCentre().get(0))).isCloseTo(180, within(0.01));
        assertThat(events.get(2).getCentre().get(1)).isCloseTo(60, within(0.1));
        assertThat(story(scene.spots(spots -> spots.setReach(300.0)).run(3, TWO_MOVING)))
                .isEqualTo(ONE_EACH);
        assertThat(story(scene.spots(spots -> spots.setReach(100.0)).run(3, TWO_MOVING)))
                .contains("1 hot-3 STARTED");
    }

    @Test
    void detrendingTakesOutASlopeOrADomeAndKeepsTheReading() {
        Scene scene = new Scene(grid(20, 20, 0.3)).noise(0.1).spots(spots -> spots.setDetrend(true));
        List<SpotEvent> events = scene.run(3, (frame, at) -> TWO_MOVING.at(frame, at) + 50 + 2 * at[1]);
        assertThat(story(events)).isEqualTo(ONE_EACH);
        assertThat(events.get(0).getValue()).isCloseTo(57, within(1.0));
        assertThat(events.get(0).getStrength()).isCloseTo(3, within(0.4));
        assertThat(story(scene.run(3, (frame, at) -> TWO_MOVING.at(frame, at) - Math.pow(at[0] - 9, 2) / 20)))
                .isEqualTo(ONE_EACH);
    }

    @Test
    void detrendingLeavesABroadSpotAndIgnoresAWildSensor() {
        Scene scene = new Scene(grid(20, 20, 0)).noise(0.1).spots(spots -> spots.setDetrend(true));
        List<SpotEvent> events = scene.run(
                2,
                (frame, at) ->
                        at[0] + (at[0] + at[1] == 0 ? 1e30 : 4 * bump(new double[] {at[0] / 3, at[1] / 3}, 3.2, 3.2)));
        assertThat(story(events)).containsExactly("0 hot-1 STARTED", "0 hot-2 STARTED");
        assertThat(events.get(1).getStrength()).isGreaterThan(3);
    }

    /** A side room off a corridor that is straight or not quite, two of them, and a station far from the field. */
    @Test
    void detrendingNeitherHidesAFireAtAnOutpostNorMakesOneOfTheSlope() {
        for (List<double[]> layout : List.of(
                with(grid(20, 1, 0), new double[] {17, 5}),
                with(grid(6, 1, 0), new double[] {1, 5}),
                with(grid(20, 1, 0.01), new double[] {17, 5}),
                with(grid(30, 1, 0.2), new double[] {3, 6}, new double[] {17, 5}),
                with(grid(10, 10, 0.3), new double[] {100, 100}),
                with(grid(40, 40, 0.3), new double[] {5000, 300}))) {
            double[] outpost = layout.get(layout.size() - 1);
            Scene scene = new Scene(layout).noise(0.15).spots(spots -> spots.setDetrend(true));
            assertThat(scene.run(40, (frame, at) -> 20 + at[0] / 2)).isEmpty();
            assertThat(story(scene.run(6, (frame, at) -> frame > 1 && at == outpost ? 4 : 0)))
                    .containsExactly("2 hot-1 STARTED");
            assertThat(story(scene.run(6, (frame, at) -> at[0] / 2 + (frame > 1 && at == outpost ? 30 : 0))))
                    .containsExactly("2 hot-1 STARTED");
        }
    }

    @Test
    void aSlopeIsTakenOutOfAFewScatteredSensors() {
        Random random = new Random(4);
        for (int round = 0; round < 40; round++) {
            List<double[]> layout = new ArrayList<>();
            while (layout.size() < 4 + round / 4) {
                layout.add(new double[] {random.nextGaussian(), random.nextGaussian()});
            }
            assertThat(new Scene(layout)
                            .noise(0.1)
                            .spots(spots -> spots.setDetrend(true))
                            .run(10, (frame, at) -> 3 * at[0]))
                    .isEmpty();
        }
    }

    @Test
    void threeSensorsShowNoSlope() {
        Scene scene = new Scene(with(grid(2, 1, 0), new double[] {0, 1})).spots(spots -> spots.setDetrend(true));
        assertThat(story(scene.run(2, (frame, at) -> 30 * at[1]))).containsExactly("0 hot-1 STARTED");
    }

    private static List<double[]> with(List<double[]> layout, double[]... more) {
        layout.addAll(List.of(more));
        return layout;
    }

    @Test
    void spotsThatFaceEachOtherAcrossAYardAreTwo() {
        List<double[]> hall = grid(24, 24, 0.3).stream()
                .filter(at -> Math.min(at[0], at[1]) < 5.5)
                .toList();
        assertThat(new Scene(hall).run(1, (frame, at) -> 3 * bump(at, 18, 5) + 3 * bump(at, 5, 18)))
                .hasSize(2);
    }

    @Test
    void firesByTheFacingWallsOfTwoBuildingsAreTwoAndAPlumeOverBothIsOne() {
        List<double[]> campus = new ArrayList<>();
        for (int building = 0; building < 6; building++) {
            for (double[] at : grid(6, 6, 0)) {
                campus.add(new double[] {at[0] + 30 * building, at[1] + Math.abs(at[0] - 2.5) / 100});
            }
        }
        Scene scene = new Scene(campus).noise(0.1);
        for (int wall = 0; wall < 6; wall++) {
            int y = wall;
            assertThat(story(scene.run(4, (frame, at) -> 4 * bump(at, 5, y) + (frame > 1 ? 3 * bump(at, 30, y) : 0))))
                    .containsExactly("0 hot-1 STARTED", "2 hot-2 STARTED");
        }
        assertThat(story(scene.run(2, (frame, at) -> 6 * bump(new double[] {at[0] / 12, at[1] / 12}, 1.5, 0.2))))
                .containsExactly("0 hot-1 STARTED");
    }

    @Test
    void anIdDoesNotLeapFromAmidACityToTheCountry() {
        List<double[]> region = grid(12, 12, 0.3);
        grid(5, 5, 0.2).stream()
                .map(at -> new double[] {20 * at[0] - 34, 20 * at[1] - 34})
                .filter(at -> Math.hypot(at[0] - 6, at[1] - 6) > 12)
                .forEach(region::add);
        Scene.Field relay = (frame, at) -> frame < 3
                ? 3 * bump(at, 6, 6)
                : at[0] > 15 ? 3 * bump(new double[] {at[0] / 15, at[1] / 15}, 2.3, 0.4) : 0;
        assertThat(story(new Scene(region).run(8, relay))).contains("3 hot-2 STARTED", "6 hot-1 ENDED FADED");
    }

    @Test
    void aSpotThatRunsIntoAnotherHasMergedAndOneThatGoesOutBesideItHasNot() {
        Scene scene = new Scene(grid(24, 14, 0));
        double[] path = {9.5, 7, 4.6, 1.4, 1.4, 4.6, 7};
        assertThat(story(scene.run(7, (frame, at) -> 4 * bump(at, 8, 7) + 3 * bump(at, 8 + path[frame], 7))))
                .containsExactly("0 hot-1 STARTED", "0 hot-2 STARTED", "3 hot-2 MERGED hot-1");
        assertThat(story(scene.run(7, (frame, at) -> 4 * bump(at, 8, 7) + (frame < 2 ? 3 * bump(at, 12, 7) : 0))))
                .containsExactly("0 hot-1 STARTED", "1 hot-2 STARTED", "5 hot-2 ENDED FADED");
    }

    @Test
    void aSpotOverRowsOrClustersOrRepeatedPositionsIsOne() {
        List<double[]> rows = new ArrayList<>();
        grid(90, 11, 0.02).forEach(at -> rows.add(new double[] {at[0] / 6, at[1]}));
        List<double[]> clusters = new ArrayList<>();
        List<double[]> repeated = new ArrayList<>();
        for (double[] at : grid(11, 11, 0.1)) {
            grid(3, 2, 0.3).forEach(near -> clusters.add(new double[] {at[0] + near[0] / 50, at[1] + near[1] / 50}));
            grid(3, 2, 0).forEach(unused -> repeated.add(at));
        }
        for (List<double[]> layout : List.of(rows, clusters, repeated)) {
            assertThat(story(new Scene(layout).run(6, (frame, at) -> 8 * bump(at, 3.5 + frame * 0.7, 5.5))))
                    .containsExactly("0 hot-1 STARTED");
        }
    }

    @Test
    void floorsAreToldApartOnlyInSpace() {
        List<double[]> floors = new ArrayList<>();
        for (double z = 0; z < 3; z++) {
            for (double[] at : grid(8, 8, 0.3)) {
                floors.add(new double[] {at[0], at[1], z * 0.7});
            }
        }
        List<SpotEvent> events = new Scene(floors)
                .seal(seal -> seal.getSensors().setSpatial(true))
                .run(1, (frame, at) -> at[2] == 0.7 ? 0 : (3 + at[2]) * bump(at, 4, 4));
        assertThat(events).extracting(spot -> spot.getCentre().get(2)).containsExactly(1.4, 0.0);
    }

    @Test
    void aMeshWithoutPositionsIsMeasuredInEdgesAndItsFramesOnlyFollowEachOther() {
        Submission mesh = new Submission(meshOptions(), SimplexList.of(Complexes.grid(24, 24)), new Sites());
        long[] ids = LongStream.range(0, 24 * 24).toArray();
        int[] places = {2, 6, 10, 20};
        for (int frame = 0; frame < places.length; frame++) {
            int x = places[frame];
            mesh.addFrame(
                    1000L * frame,
                    ids,
                    grid(24, 24, 0).stream()
                            .mapToDouble(at -> 3 * bump(at, x, 9))
                            .toArray());
        }
        List<SpotEvent> events = Scene.checked(Analyses.events(mesh));
        assertThat(story(events)).containsExactly("0 hot-1 STARTED", "3000 hot-2 STARTED");
        assertThat(events).allMatch(spot -> spot.getCentre().isEmpty());
    }

    @Test
    void aSilentVertexDoesNotCutASpotInTwo() {
        double[] values = {0, 0, 0, 0, 4, Double.NaN, 5, 0, 0, 0};
        FrameResult result = Analyses.frame(
                meshOptions(), Complexes.digits("01 12 23 34 45 56 67 78 89"), new Sites(), id -> values[(int) id]);
        assertThat(result.spots().size()).isOne();
        assertThat(result.spots().event(0).getSize()).isEqualTo(2);
    }

    /** By the definition: lower the water until the peak's island reaches a higher vertex, or the median. */
    @Test
    void strengthIsTheHeightAboveTheSaddleOrTheMedian() {
        Random random = new Random(2);
        ComplexSeal seal = meshOptions();
        seal.getSpots().setConfirmFrames(1);
        seal.getSpots().setKinds(SpotKinds.HOT);
        for (int round = 0; round < 200; round++) {
            int size = 2 + random.nextInt(30);
            double[] values = random.doubles(size, 0, 8).toArray();
            long[][] edges = new long[2 * size][];
            Arrays.setAll(edges, i -> new long[] {i % size, (i + 1 + random.nextInt(Math.min(4, size - 1))) % size});
            double[] sorted = Arrays.stream(values).sorted().toArray();
            double median = (sorted[size / 2] + sorted[(size - 1) / 2]) / 2;
            Map<Long, Double> expected = new HashMap<>();
            for (int peak = 0; peak < size; peak++) {
                double strength = values[peak] - Math.max(median, saddle(peak, values, edges));
                if (strength > 1) {
                    expected.put((long) peak, strength);
                }
            }
            CurrentSpots found = Analyses.frame(seal, edges, new Sites(), id -> values[(int) id])
                    .spots()
                    .current();
            assertThat(found.getSpots()).hasSameSizeAs(expected.keySet());
            found.getSpots()
                    .forEach(spot ->
                            assertThat(spot.getStrength()).isCloseTo(expected.get(spot.getVertex()), within(1e-9)));
        }
    }

    private static double saddle(int peak, double[] values, long[][] edges) {
        double[] pass = new double[values.length];
        pass[peak] = values[peak];
        for (int round = 0; round < values.length; round++) {
            for (long[] edge : edges) {
                for (int side = 0; side < 2; side++) {
                    int to = (int) edge[1 - side];
                    pass[to] = Math.max(pass[to], Math.min(pass[(int) edge[side]], values[to]));
                }
            }
        }
        double best = 0;
        for (int vertex = 0; vertex < values.length; vertex++) {
            best = values[vertex] > values[peak] ? Math.max(best, pass[vertex]) : best;
        }
        return best;
    }

    @Test
    void theCurrentSpotsKeepTheStrongestThatFitInARecord() throws IOException {
        Sites sites = new Sites();
        long[][] path = new long[30_000][];
        for (int vertex = 0; vertex < path.length; vertex++) {
            sites.add(vertex, "\u5317".repeat(20) + vertex, vertex, 0, 0);
            path[vertex] = new long[] {vertex, (vertex + 1) % path.length};
        }
        CurrentSpots current = Analyses.frame(meshOptions(), path, sites, id -> id % 3 == 0 ? 3 + id : 0)
                .spots()
                .current();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new GenericDatumWriter<>(current.getSchema(), new SpecificData())
                .write(current, EncoderFactory.get().directBinaryEncoder(bytes, null));
        assertThat(bytes.size()).isBetween(800_000, 900_000);
        assertThat(current.getSpots().size() + current.getOmitted()).isEqualTo(10_000);
        assertThat(current.getSpots().get(0).getStrength()).isEqualTo(30_000);
    }

    @Test
    void badOptionsAreToldWhatToChange() {
        Map<String, Consumer<ComplexSeal>> faults = Map.of(
                "set persistence", seal -> seal.setPersistence(null),
                "persistence above 0", seal -> seal.setPersistence(0.0),
                "gapFrames must be 0 or more", seal -> seal.getSpots().setGapFrames(-1),
                "confirmFrames must be 1 or more", seal -> seal.getSpots().setConfirmFrames(0),
                "reach must be", seal -> seal.getSpots().setReach(Double.NaN),
                "BOTH, HOT or COLD", seal -> seal.getSpots().setKinds(SpotKinds.UNKNOWN),
                "give every site x, y and z", seal -> seal.getSensors().setSpatial(true));
        faults.forEach((advice, fault) -> assertThatThrownBy(
                        () -> new Scene(grid(2, 2, 0)).seal(fault).run(1, (frame, at) -> 0))
                .isInstanceOf(RejectedException.class)
                .hasMessageContaining(advice));
        ComplexSeal detrended = meshOptions();
        detrended.getSpots().setDetrend(true);
        assertThatThrownBy(() -> Analyses.frame(detrended, Complexes.digits("012"), new Sites(), id -> 0))
                .hasMessageContaining("leave detrend out");
    }
}
