package org.morsestreams.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;

class TracksTest {
    private static final Sites NO_SITES = new Sites();
    private static final Tracks START = Tracks.startingAt(1);
    private static final double NAN = Double.NaN;

    /** The next frame on a row of sensors, with a threshold of 1. */
    private static Tracks next(Tracks before, double... row) {
        return before.next(ScalarField.of(HasseDiagram.of(Complexes.path(row.length - 1)), row), 1, NO_SITES);
    }

    /** Each as track@vertex, with a plus if it is new. */
    private static List<String> peaks(List<Spot> spots) {
        return spots.stream()
                .filter(Spot::peak)
                .map(spot -> spot.trackId() + "@" + spot.vertexId() + (spot.appeared() ? "+" : ""))
                .toList();
    }

    @Property(tries = 500, seed = "5")
    void spotsAreTheComponentsThatOutlastTheThreshold(@ForAll long seed) {
        Random random = new Random(seed);
        long[][] simplices = random.nextBoolean() ? Complexes.grid(6, 5) : Complexes.random(random, 30, 25, 2);
        double[] values = random.ints(30, 0, 12)
                .mapToDouble(value -> value == 0 ? NAN : value)
                .toArray();
        double threshold = random.nextInt(5);
        ScalarField field = ScalarField.of(HasseDiagram.of(simplices), id -> values[(int) id]);
        Tracks tracks = START.next(field, threshold, NO_SITES);
        for (boolean peak : new boolean[] {true, false}) {
            List<Spot> spots =
                    tracks.spots().stream().filter(spot -> spot.peak() == peak).toList();
            Map<Integer, Double> found = new HashMap<>();
            spots.forEach(spot -> found.put((int) spot.vertexId(), spot.persistence()));
            assertThat(found).isEqualTo(byFlooding(simplices, values, threshold, peak));
            assertThat(spots).allMatch(spot -> spot.value() == values[(int) spot.vertexId()]);
            assertThat(spots.stream().mapToInt(Spot::basinSize).sum())
                    .isEqualTo(field.diagram().vertexCount());
        }
        assertThat(tracks.spots()).extracting(Spot::trackId).doesNotHaveDuplicates();
        Tracks again = Tracks.fromBytes(tracks.toBytes()).next(field, threshold, NO_SITES);
        assertThat(again.spots().stream().map(Spot::trackId).toList())
                .isEqualTo(tracks.spots().stream().map(Spot::trackId).toList());
    }

    /** Adds vertices in order. Where components meet, the one that began later ends. */
    private static Map<Integer, Double> byFlooding(
            long[][] simplices, double[] values, double threshold, boolean down) {
        Comparator<Integer> rising =
                Comparator.<Integer>comparingDouble(id -> values[id]).thenComparing(id -> id);
        Comparator<Integer> order = down ? rising.reversed() : rising;
        Map<Integer, Integer> founder = new HashMap<>();
        Map<Integer, Double> lifetimes = new HashMap<>();
        for (int id : Arrays.stream(simplices)
                .flatMapToLong(Arrays::stream)
                .mapToObj(Math::toIntExact)
                .distinct()
                .filter(id -> !Double.isNaN(values[id]))
                .sorted(order)
                .toList()) {
            founder.put(id, id);
            List<Integer> met = new ArrayList<>();
            for (long[] simplex : simplices) {
                if (Arrays.stream(simplex).anyMatch(other -> other == id)) {
                    Arrays.stream(simplex)
                            .mapToObj(Math::toIntExact)
                            .filter(founder::containsKey)
                            .forEach(other -> met.add(founder.get(other)));
                }
            }
            met.sort(order);
            met.forEach(ended -> lifetimes.put(ended, Math.abs(values[id] - values[ended])));
            lifetimes.put(met.get(0), Double.POSITIVE_INFINITY);
            founder.replaceAll((member, old) -> met.contains(old) ? met.get(0) : old);
        }
        lifetimes.values().removeIf(lifetime -> lifetime <= threshold);
        return lifetimes;
    }

    @Test
    void tracksFollowTheirBasinsWhenPeaksMoveAndSwapRanks() {
        Tracks first = next(START, 3, 9, 3, 0, 2, 6, 2);
        Tracks second = next(first, 2, 3, 5, 0, 2, 3, 8);
        assertThat(peaks(first.spots())).containsExactly("1@1+", "2@5+");
        assertThat(peaks(second.spots())).containsExactly("2@6", "1@2");
    }

    @Test
    void onASplitTheLargerPartKeepsTheTrack() {
        Tracks one = next(START, 1, 2, 3, 4, 5, 4, 3);
        Tracks two = next(one, 9, 0, 3, 4, 5, 4, 3);
        assertThat(peaks(two.spots())).containsExactly(one.nextTrackId() + "@0+", "1@4");
    }

    @Test
    void onAMergeTheLargerPartGoesOnAndTheOtherVanishesForGood() {
        Tracks two = next(START, 9, 0, 3, 4, 5, 4, 3);
        Tracks one = next(two, 9, 8, 7, 6, 5, 4, 3);
        assertThat(peaks(one.spots())).containsExactly("2@0");
        assertThat(peaks(two.vanishedIn(one))).containsExactly("1@0+");
        assertThat(peaks(next(one, 9, 0, 3, 4, 5, 4, 3).spots())).containsExactly(one.nextTrackId() + "@0+", "2@4");
    }

    @Test
    void aTrackOutlivesItsOwnSensorButNotAllOfItsBasin() {
        Tracks first = next(START, 9, 5, 4, NAN, NAN);
        Tracks second = next(first, NAN, 5, 4, NAN, NAN);
        assertThat(peaks(second.spots())).containsExactly("1@1");
        assertThat(second.vanishedIn(next(second, NAN, NAN, NAN, 1, 2))).isEqualTo(second.spots());
        assertThat(next(second, NAN, NAN, NAN, NAN, NAN).spots()).isEmpty();
    }

    @Test
    void equalReadingsGiveOnePeakAndOnePit() {
        ScalarField level = ScalarField.of(HasseDiagram.of(Complexes.torus(5)), id -> 20);
        assertThat(START.next(level, 0, NO_SITES).spots())
                .extracting(Spot::vertexId)
                .containsExactly(24L, 0L);
    }

    @Test
    void theHottestSensorIsAPeakAlsoOnTheBoundary() {
        ScalarField slope = ScalarField.of(HasseDiagram.of(Complexes.grid(3, 3)), 1, 2, 1, 3, 4, 3, 5, 9, 5);
        Sites sites = new Sites();
        sites.add(7, "gate", 1, 2);
        assertThat(START.next(slope, 2, sites).spots().get(0))
                .isEqualTo(new Spot(1, true, true, 7, "gate", List.of(1.0, 2.0), 9, Double.POSITIVE_INFINITY, 9));
    }

    @Test
    void tracksFollowNamesWhenARevisionRenumbersTheSites() {
        Sites before = new Sites();
        Sites after = new Sites();
        IntStream.range(0, 7).forEach(id -> before.add(id, "s" + id));
        IntStream.range(1, 7).forEach(id -> after.add(6 - id, "s" + id));
        after.add(6, "new");
        Tracks mirrored = next(START, 3, 9, 3, 0, 2, 6, 2).renumbered(before, after);
        assertThat(peaks(next(mirrored, 2, 6, 2, 0, 3, 9, 3).spots())).containsExactly("1@5", "2@1");
    }

    @Test
    void theStoredFormKeepsEverything() {
        long[] ids = {Long.MIN_VALUE, 0, Long.MAX_VALUE};
        Sites sites = new Sites();
        sites.add(ids[0], "北京 \ud83d", 1, 2, 3);
        sites.add(ids[1], "");
        HasseDiagram row = HasseDiagram.of(new long[] {ids[0], ids[1]}, new long[] {ids[1], ids[2]});
        ScalarField field = ScalarField.of(row, Double.MAX_VALUE, -Double.MAX_VALUE, 1e308);
        Tracks tracks = Tracks.startingAt(1L << 40).next(field, 0, sites);
        Tracks read = Tracks.fromBytes(tracks.toBytes());
        assertThat(read.spots()).hasSize(3).isEqualTo(tracks.spots());
        assertThat(read.nextTrackId()).isEqualTo((1L << 40) + 3);
        assertThat(read.next(field, 0, sites).spots()).noneMatch(Spot::appeared);
        assertThat(Tracks.fromBytes(START.toBytes()).spots()).isEmpty();
    }
}
