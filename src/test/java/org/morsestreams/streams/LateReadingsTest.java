package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.MINUTE;
import static org.morsestreams.streams.Inputs.endOfMinute;
import static org.morsestreams.streams.Inputs.minutes;
import static org.morsestreams.streams.Inputs.reading;
import static org.morsestreams.streams.Inputs.readings;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Networks.TRIANGLE;
import static org.morsestreams.streams.Networks.network;
import static org.morsestreams.streams.Networks.triangle;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;

/** The recipes of docs/sensors.md for readings that would be late, and what a flood of late ones publishes. */
class LateReadingsTest {
    @AutoClose
    private final Rig rig = new Rig().pass(Duration.ofSeconds(3));

    private void assertWholeFrames(int count) {
        List<SpecificRecord> events = rig.settle().events();
        assertThat(only(Rejection.class, events)).isEmpty();
        assertThat(minutes(events)).isEqualTo(LongStream.range(0, count).boxed().toList());
        assertThat(only(FrameSummary.class, events)).allMatch(summary -> summary.getMissing() == 0);
    }

    /** The gateway has sensor d, and forwards each reading an hour after it was taken. */
    private void feedWithAGatewayBehind() {
        for (int minute = 0; minute < 160; minute++) {
            if (minute < 100) {
                rig.send(round(60L * minute, 1, 2, 3));
            }
            if (minute >= 60) {
                rig.send(readings(reading("d", 60L * (minute - 60), 4)));
            }
        }
        rig.send(endOfMinute(99));
    }

    @Test
    void aGatewayThatIsAnHourBehindLosesNothingUnderThatMuchGrace() {
        rig.send(triangle(sensors -> sensors.setGraceMs(65 * MINUTE)));
        feedWithAGatewayBehind();
        assertWholeFrames(100);
    }

    @Test
    void historyThatIsSentSensorBySensorLosesNothingUnderAGraceAsLongAsItself() {
        rig.send(triangle(sensors -> sensors.setGraceMs(50 * MINUTE)));
        for (String sensor : List.of("a", "b", "c", "d")) {
            IntStream.range(0, 50).forEach(minute -> rig.send(readings(reading(sensor, 60L * minute, 1))));
        }
        rig.send(endOfMinute(49)).send(network(1, sensors -> {}, TRIANGLE));
        rig.send(round(60 * 50, 1, 2, 3, 4), round(60 * 51, 1, 2, 3, 4));
        assertWholeFrames(51);
    }

    @Test
    void afterAMistakeTheReadingsCanBeReplayedIntoTheDeletedNetwork() {
        rig.send(triangle(sensors -> {}));
        feedWithAGatewayBehind();
        rig.sendBytes("morse.seals", ID, null);
        assertThat(only(Rejection.class, rig.settle().events())).isNotEmpty();
        assertThat(rig.changelogs.ofComplexes()).isEmpty();

        rig.send(triangle(sensors -> sensors.setGraceMs(65 * MINUTE)));
        feedWithAGatewayBehind();
        assertWholeFrames(100);
    }

    @Test
    void aFloodIsGatheredThroughARestartAndTheMetricsCountEachRecord() {
        rig.send(triangle(sensors -> {}))
                .send(round(0, 1, 2, 3), round(600, 1, 2, 3))
                .events();
        rig.sendBundled(IntStream.range(0, 10_000)
                .mapToObj(i -> readings(reading(i % 2 == 0 ? "c" : "d", 60 + i % 500, 9)))
                .toList());
        assertThat(rig.meters().get("morse.late.readings").counter().count()).isEqualTo(10_000);
        assertThat(rig.meters()
                        .get("morse.rejections")
                        .tag("code", "LATE_READING")
                        .counter()
                        .count())
                .isEqualTo(10_000);

        List<Rejection> rejections =
                only(Rejection.class, rig.restart().pass(Duration.ofSeconds(10)).events());
        assertThat(rejections)
                .hasSize(4)
                .allMatch(rejection -> rejection.getCode().equals("LATE_READING"));
        assertThat(rejections.get(3).getOffset()).isEqualTo(3);
        assertThat(rejections.get(3).getMessage())
                .contains("9,997 readings from 'd', 'c'", "offsets 3 to 9999 of partition 0");
    }
}
