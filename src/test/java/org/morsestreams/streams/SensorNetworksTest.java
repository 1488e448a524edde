package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.MINUTE;
import static org.morsestreams.streams.Inputs.T0;
import static org.morsestreams.streams.Inputs.criticalCells;
import static org.morsestreams.streams.Inputs.endOfMinute;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.reading;
import static org.morsestreams.streams.Inputs.readings;
import static org.morsestreams.streams.Inputs.revised;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;
import static org.morsestreams.streams.Networks.TRIANGLE;
import static org.morsestreams.streams.Networks.network;
import static org.morsestreams.streams.Networks.peaks;
import static org.morsestreams.streams.Networks.triangle;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FeatureChange;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FeatureKind;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Site;

/** The meshes of networks, their revisions and their tracks. */
class SensorNetworksTest {
    @AutoClose
    private final Rig rig = new Rig();

    /** From positions such as {@code "0:0 1:0"}, named from a on. */
    private static Site[] at(String positions) {
        String[] each = positions.split(" ", -1);
        Site[] sites = new Site[each.length];
        Arrays.setAll(
                sites,
                i -> site(
                        i,
                        Character.toString('a' + i),
                        Stream.of(each[i].split(":", -1)).map(Double::valueOf).toArray(Double[]::new)));
        return sites;
    }

    @ParameterizedTest
    @CsvSource({
        "PLANAR, 0:0, , [1], [1]",
        "PLANAR, 0:0 1:1, , '[2, 1]', '[1, 0]'",
        "PLANAR, 0:0 3:3 1:1 2:2, , '[4, 3]', '[1, 0]'",
        "PLANAR, 5:5 5:5, , '[2, 1]', '[1, 0]'",
        "PLANAR, 0:0 4:0 0:4 4:0, , '[4, 4, 1]', '[1, 0, 0]'",
        "PLANAR, 0:0 1:0 0:1 9:9, 2, '[4, 3, 1]', '[2, 0, 0]'",
        "GEOGRAPHIC, 179.9:0 -179.9:0 180:0.1, 30, '[3, 3, 1]', '[1, 0, 0]'"
    })
    void anyLayoutGivesAComplex(Meshing meshing, String positions, Double maxEdge, String cells, String betti) {
        Site[] sites = at(positions);
        rig.send(network(
                0,
                sensors -> {
                    sensors.setMeshing(meshing);
                    sensors.setMaxEdge(maxEdge);
                },
                sites));
        double[] values = Arrays.copyOf(new double[] {1, 2, 3, 4}, sites.length);
        assertThat(only(
                        FrameSummary.class,
                        rig.send(round(0, values), round(60, values)).events()))
                .extracting(
                        summary -> summary.getCells().toString(),
                        summary -> summary.getBetti().toString())
                .containsExactly(tuple(cells, betti));
    }

    @Test
    void equalReadingsGiveOnePeakAndOnePit() {
        List<SpecificRecord> events = rig.send(triangle(sensors -> {}))
                .send(round(0, 7, 7, 7, 7), endOfMinute(0))
                .events();
        assertThat(only(FeatureEvent.class, events))
                .extracting(FeatureEvent::getKind, FeatureEvent::getPersistence, FeatureEvent::getBasinSize)
                .containsExactly(tuple(FeatureKind.PEAK, null, 4L), tuple(FeatureKind.PIT, null, 4L));
        assertThat(criticalCells(events)).isEqualTo("0");
    }

    @Test
    void theHottestSensorIsAPeakOnTheBoundaryThoughNoCriticalCell() {
        List<SpecificRecord> events = rig.send(triangle(sensors -> {}))
                .send(round(0, 1, 9, 3, 2), endOfMinute(0))
                .events();
        assertThat(criticalCells(events)).isEqualTo("0");
        assertThat(only(FeatureEvent.class, events).get(0))
                .isEqualTo(new FeatureEvent(
                        ID,
                        0L,
                        T0,
                        1L,
                        FeatureKind.PEAK,
                        FeatureChange.APPEARED,
                        1L,
                        "b",
                        List.of(4.0, 0.0),
                        9.0,
                        null,
                        4L));
    }

    @Test
    void aGivenMeshDecidesWhoIsNextToWhom() {
        ComplexSeal seal = networkSeal(4, sensors -> sensors.setMeshing(Meshing.GIVEN));
        seal.setSimplexCount(2L);
        List<SpecificRecord> events = rig.send(
                        seal, sites(TRIANGLE), simplices("01 12"), round(0, 5, 1, 4, 9), endOfMinute(0))
                .events();
        assertThat(peaks(events)).containsExactly("a=5.0", "c=4.0");
        assertThat(only(FrameSummary.class, events)).extracting("ignored").containsExactly(1L);
    }

    @Test
    void aSiteWithoutAPositionFailsTheRevisionAndTheReadingsWaitForABetterOne() {
        rig.send(round(0, 1, 2)).send(network(0, sensors -> {}, site(0, "a"), site(1, "b")));
        assertThat(rig.rejection().getCode()).isEqualTo("INVALID_SITE");
        assertThat(peaks(rig.send(triangle(sensors -> {})).send(endOfMinute(0)).events()))
                .containsExactly("b=2.0");
    }

    @Test
    void aRestartInAWindowAndInATrackGoesUnnoticed() {
        rig.send(triangle(sensors -> {}))
                .send(round(0, 1, 9, 3, 2), round(60, 1, 2, 8))
                .restart();
        rig.send(readings(reading("d", 70, 5))).restart().send(endOfMinute(1));
        assertThat(tracks(rig.events()))
                .containsExactly("1 APPEARED b [4.0, 0.0] of 4", "1 CONTINUED c [0.0, 4.0] of 4");
    }

    @Test
    void aRevisionAddsMovesAndRenumbersSensorsInTheMiddleOfAWindow() {
        rig.send(triangle(sensors -> {})).send(round(0, 1, 9, 3, 2), round(60, 1, 9));
        rig.send(revised(1, sites(site(10, "e", 5.0, 5.0))), round(61, 1, 9, 3, 2, 4))
                .restart();
        Site[] others = {
            site(14, "a", 0.0, 0.0), site(13, "b", 6.0, 0.0), site(12, "c", 0.0, 4.0), site(11, "d", 1.0, 1.0)
        };
        rig.send(revised(1, sites(others)), revised(1, networkSeal(5, sensors -> {})), endOfMinute(1));
        List<SpecificRecord> events = rig.events();
        assertThat(tracks(events)).containsExactly("1 APPEARED b [4.0, 0.0] of 4", "1 CONTINUED b [6.0, 0.0] of 5");
        assertThat(only(FrameSummary.class, events)).extracting("revision").containsExactly(0L, 1L);
        assertThat(only(Rejection.class, events)).isEmpty();
    }

    @Test
    void readingsOfASensorThatIsNotYetOrNoLongerThereAreCounted() {
        rig.send(triangle(sensors -> {})).send(revised(1, sites(site(4, "e", 5.0, 5.0))));
        rig.send(round(0, 1, 2, 3, 4, 5), endOfMinute(0), round(60, 1, 2, 3, 4, 5));
        rig.send(
                revised(1, sites(TRIANGLE[0], TRIANGLE[1])), revised(1, networkSeal(3, sensors -> {})), endOfMinute(1));
        assertThat(only(FrameSummary.class, rig.events())).extracting("ignored").containsExactly(1L, 2L);
    }

    @ParameterizedTest
    @ValueSource(longs = {1_000, 3_600_000})
    void anotherWindowLengthPublishesWhatIsOpenAndTakesTheNextReading(long windowMs) {
        rig.send(triangle(sensors -> {})).send(round(70, 1, 2));
        rig.send(network(1, sensors -> sensors.setWindowMs(windowMs), TRIANGLE)).send(round(80, 4, 3), endOfMinute(59));
        List<SpecificRecord> events = rig.events();
        assertThat(only(Rejection.class, events)).isEmpty();
        assertThat(frames(events)).containsExactly(T0 + MINUTE, T0 + 80_000 / windowMs * windowMs);
        assertThat(peaks(events)).containsExactly("b=2.0", "a=4.0");
    }

    @ParameterizedTest
    @ValueSource(longs = {1_000, 3_600_000})
    void underAnotherWindowLengthARepeatIsStillLateButANewerReadingIsNot(long windowMs) {
        rig.send(triangle(sensors -> sensors.setGraceMs(10 * MINUTE)))
                .send(round(0, 1, 9), round(70, 1, 2), endOfMinute(1));
        rig.settle().events();
        rig.send(network(
                        1,
                        sensors -> {
                            sensors.setWindowMs(windowMs);
                            sensors.setGraceMs(10 * MINUTE);
                        },
                        TRIANGLE))
                .restart();
        assertThat(rig.send(round(0, 1, 9)).rejection().getCode()).isEqualTo("LATE_READING");
        assertThat(peaks(rig.send(round(80, 4), endOfMinute(59)).events())).containsExactly("a=4.0");
    }

    @Test
    void aHoldThatComesBackRevivesNoValueFromBeforeItWent() {
        rig.send(triangle(sensors -> sensors.setHoldMs(30 * MINUTE))).send(round(0, 1, 2, 3, 9), endOfMinute(0));
        rig.send(network(1, sensors -> {}, TRIANGLE)).send(round(60, 1, 2, 3, 0), endOfMinute(1));
        rig.send(network(2, sensors -> sensors.setHoldMs(30 * MINUTE), TRIANGLE))
                .send(round(120, 1, 2, 3), endOfMinute(2));
        assertThat(peaks(rig.events())).containsExactly("d=9.0", "c=3.0", "c=3.0");
    }

    @Test
    void aMeshThatReplacesANetworkLetsItsOpenWindowOut() {
        rig.send(triangle(sensors -> {})).send(round(0, 1, 2), revised(1, seal(1)), revised(1, simplices("0")));
        assertThat(peaks(rig.events())).containsExactly("b=2.0");
        assertThat(rig.send(round(60, 1, 2)).rejection().getCode()).isEqualTo("WRONG_INPUT");
    }

    private static List<String> tracks(List<SpecificRecord> events) {
        return only(FeatureEvent.class, events).stream()
                .filter(feature -> feature.getKind() == FeatureKind.PEAK)
                .map(peak -> "%d %s %s %s of %d"
                        .formatted(
                                peak.getTrackId(),
                                peak.getChange(),
                                peak.getName(),
                                peak.getPosition(),
                                peak.getBasinSize()))
                .toList();
    }
}
