package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.MINUTE;
import static org.morsestreams.streams.Inputs.T0;
import static org.morsestreams.streams.Inputs.endOfMinute;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.minutes;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.reading;
import static org.morsestreams.streams.Inputs.readings;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.sites;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Networks.peaks;
import static org.morsestreams.streams.Networks.triangle;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.morsestreams.events.Aggregate;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;

/** Which readings make a frame, and when it comes out. Windows are a minute long. */
class SensorWindowsTest {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final long IN_2099 = (Instant.parse("2099-01-01T00:00:00Z").toEpochMilli() - T0) / 1000;

    @AutoClose
    private final Rig rig = new Rig().pass(Duration.ofSeconds(3));

    private Rig plainNetwork() {
        return rig.send(triangle(sensors -> {}));
    }

    @Test
    void aWindowClosesWhenEventTimePassesItsEndAndTheGrace() {
        rig.send(triangle(sensors -> sensors.setGraceMs(30_000L))).send(round(10, 1, 2, 3), round(89, 1, 2));
        assertThat(rig.send(readings(reading("d", 59, 9)))
                        .pass(Duration.ofMinutes(2))
                        .events())
                .isEmpty();
        List<SpecificRecord> events = rig.send(round(90, 1, 2, 3)).events();
        assertThat(frames(events)).containsExactly(T0);
        assertThat(peaks(events)).containsExactly("d=9.0");
    }

    @ParameterizedTest
    @CsvSource({"LAST,a=5.0", "MEAN,a=6.0", "MIN,a=2.0", "MAX,a=11.0"})
    void aggregatesGoByTimeAndCountARepeatOnce(Aggregate aggregate, String expected) {
        rig.send(triangle(sensors -> sensors.setAggregate(aggregate)))
                .send(round(50, 5), round(10, 11))
                .restart();
        rig.send(round(10, 11), round(30, 2), round(55, Double.NaN), endOfMinute(0));
        List<SpecificRecord> events = rig.events();
        assertThat(peaks(events)).containsExactly(expected);
        assertThat(only(Rejection.class, events)).isEmpty();
    }

    @Test
    void aSilentSensorIsHeldAndThenLeftOut() {
        rig.send(triangle(sensors -> sensors.setHoldMs(2 * MINUTE))).send(round(0, 1, 2, 3, 9));
        for (int minute = 1; minute <= 3; minute++) {
            rig.send(round(60L * minute, 1, 2, 3)).restart();
        }
        List<SpecificRecord> events = rig.send(endOfMinute(3)).events();
        assertThat(peaks(events)).containsExactly("d=9.0", "d=9.0", "d=9.0", "c=3.0");
        assertThat(only(FrameSummary.class, events)).extracting("missing").containsExactly(0L, 0L, 0L, 1L);
    }

    @Test
    void completeThroughMustCoverTheLastMillisecond() {
        plainNetwork().send(round(0, 1, 2), new Readings(ID, List.of(), Instant.ofEpochMilli(T0 + MINUTE - 2)));
        assertThat(rig.events()).isEmpty();
        assertThat(minutes(rig.send(endOfMinute(0)).events())).containsExactly(0L);
    }

    @Test
    void aPromiseFromABadClockDoesNotSilenceTheNetwork() {
        plainNetwork().send(round(0, 1, 2), endOfMinute(IN_2099 / 60), round(60, 1, 2), endOfMinute(1));
        assertThat(minutes(rig.events())).containsExactly(0L, 1L);
    }

    @Test
    void silenceClosesAWindowButDowntimeDoesNot() {
        rig.send(triangle(sensors -> sensors.setIdleMs(5_000L)))
                .send(round(0, 1, 2))
                .pass(Duration.ofSeconds(4));
        rig.send(round(1, 1, 7)).pass(Duration.ofSeconds(4));
        assertThat(rig.restartAfter(Duration.ofDays(1))
                        .pass(Duration.ofSeconds(2))
                        .events())
                .isEmpty();
        assertThat(peaks(rig.pass(Duration.ofSeconds(7)).events())).containsExactly("b=7.0");
        assertThat(minutes(rig.send(round(60, 1, 2)).pass(Duration.ofSeconds(6)).events()))
                .containsExactly(1L);
    }

    static Stream<Readings> noReadings() {
        return Stream.of(round(5, Double.NaN), round(IN_2099, 1), readings(reading("stranger", 5, 1)), round(0, 1));
    }

    @ParameterizedTest
    @MethodSource("noReadings")
    void whatAddsNoReadingDoesNotBreakTheSilence(Readings record) {
        rig.send(triangle(sensors -> sensors.setIdleMs(5_000L))).send(round(0, 1, 2));
        IntStream.range(0, 6).forEach(second -> rig.pass(SECOND).send(record));
        assertThat(minutes(rig.events())).containsExactly(0L);
    }

    @Test
    void readingsWaitForTheirNetwork() {
        rig.send(round(0, 1, 2), round(60, 4, 3), networkSeal(4, sensors -> {}), readings(reading("x", 61, 1)));
        assertThat(rig.restart().send(endOfMinute(1)).events()).isEmpty();
        List<SpecificRecord> events = rig.send(sites(Networks.TRIANGLE)).events();
        assertThat(peaks(events)).containsExactly("b=2.0", "a=4.0");
        assertThat(only(Rejection.class, events))
                .extracting(Rejection::getCode, Rejection::getTopic, Rejection::getOffset)
                .containsExactly(tuple("UNKNOWN_SENSOR", "morse.readings", 2L));
    }

    static Stream<Arguments> badReadings() {
        return Stream.of(
                arguments(reading("c", 30, 99), "LATE_READING"),
                arguments(reading("stranger", 70, 99), "UNKNOWN_SENSOR"),
                arguments(reading("c", IN_2099, 99), "FUTURE_READING"),
                arguments(reading("c", 70, Double.POSITIVE_INFINITY), "INVALID_VALUE"),
                arguments(reading("a", 60, 99), "CONFLICT"));
    }

    @ParameterizedTest
    @MethodSource("badReadings")
    void aBadReadingChangesNothingAndTheRestOfItsRecordCounts(Reading bad, String code) {
        plainNetwork().send(round(0, 1, 2), round(60, 1, 2)).pass(SECOND).events();
        List<String> before = rig.changelogs.ofComplexes();
        assertThat(rig.send(readings(bad)).rejection().getMessage()).contains("'" + bad.getSensor() + "'");
        assertThat(rig.changelogs.ofComplexes()).isEqualTo(before);

        assertThat(rig.send(readings(bad, reading("d", 70, 8))).rejection().getCode())
                .isEqualTo(code);
        assertThat(peaks(rig.send(endOfMinute(1)).events())).containsExactly("d=8.0");
        assertThat(rig.meters().get("morse.late.readings").counter().count())
                .isEqualTo(code.equals("LATE_READING") ? 2 : 0);
    }

    @Test
    void aRepeatIsSilentForEightWindowsAndThenLate() {
        plainNetwork();
        IntStream.rangeClosed(0, 9).forEach(minute -> rig.send(round(60L * minute, 1, 2)));
        assertThat(minutes(rig.events())).hasSize(9);
        assertThat(rig.restart().send(round(60, 1, 2)).events()).isEmpty();
        assertThat(rig.send(round(0, 1, 2)).rejection().getCode()).isEqualTo("LATE_READING");
    }

    @Test
    void oneClockThatRunsAheadClosesNothing() {
        plainNetwork().send(round(0, 1, 2), readings(reading("c", 3_000, 5), reading("c", 3_060, 5)));
        assertThat(rig.send(readings(reading("d", 30, 9))).events()).isEmpty();
        assertThat(peaks(rig.send(round(60, 1, 2)).events())).containsExactly("d=9.0");
    }

    @Test
    void aGapOfTenYearsYieldsNoFrames() {
        long later = 3_653L * 24 * 60;
        rig.send(triangle(sensors -> sensors.setHoldMs(MINUTE))).send(round(0, 1, 2, 9), round(60 * later, 1, 2));
        List<SpecificRecord> events = rig.send(endOfMinute(later)).events();
        assertThat(minutes(events)).containsExactly(0L, later);
        assertThat(peaks(events)).containsExactly("c=9.0", "b=2.0");
    }

    @Test
    void moreWindowsThanCanBeListedWaitTheirTurn() {
        rig.serdes.eventCost = Duration.ofMillis(10);
        plainNetwork();
        for (int hour = 0; hour < 25; hour++) {
            Stream<Readings> rounds =
                    IntStream.range(60 * hour, 60 * hour + 60).mapToObj(minute -> round(60L * minute, 1, 2));
            rig.send(new Readings(
                    ID, rounds.flatMap(round -> round.getReadings().stream()).toList(), null));
        }
        List<SpecificRecord> events = rig.restart().settle().events();
        assertThat(minutes(events)).isEqualTo(LongStream.range(0, 1_499).boxed().toList());
        assertThat(only(Rejection.class, events)).isEmpty();
    }

    @Test
    void aNetworkTakesNoValuesAndAMeshNoReadings() {
        rig.send(values(0, 1)).send(triangle(sensors -> {})).send(values(1, 1));
        rig.send(named("mesh", round(0, 1)), named("mesh", seal(1)), named("mesh", simplices("0")));
        assertThat(rig.events()).extracting("code").containsExactly("WRONG_INPUT", "WRONG_INPUT", "WRONG_INPUT");
    }

    @Test
    void frameCountEndsANetwork() {
        ComplexSeal seal = networkSeal(4, sensors -> {});
        seal.setFrameCount(1L);
        List<SpecificRecord> events = rig.send(
                        seal, sites(Networks.TRIANGLE), round(0, 1, 2), round(60, 1, 2), round(120, 1, 2))
                .events();
        assertThat(minutes(events)).containsExactly(0L);
        assertThat(only(Rejection.class, events)).extracting("code").containsExactly("CLOSED", "CLOSED");
    }
}
