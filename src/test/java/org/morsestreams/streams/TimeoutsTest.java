package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.MINUTE;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.grid;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.recordsOf;
import static org.morsestreams.streams.Inputs.revised;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Inputs.valuesFrom;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Rejection;

/** What stays unfinished is reported and removed, but only for time in which it could have been finished. */
class TimeoutsTest {
    private static final Object[] SETTINGS = {
        "morse.timeout.unfinished.ms", 10_000, "morse.timeout.retention.ms", 60_000
    };

    @AutoClose
    private final Rig rig = new Rig(SETTINGS).pass(seconds(3));

    private static Duration seconds(long seconds) {
        return Duration.ofSeconds(seconds);
    }

    static Stream<Arguments> unfinished() {
        return Stream.of(
                arguments(List.of(simplices("01 12"), values(0, 1)), "its seal (2 simplices"),
                arguments(List.of(values(0, new double[1000]), values(1, 1)), "its seal (0 simplices"),
                arguments(List.of(seal(3), simplices("01")), "2 of 3 simplices"),
                arguments(List.of(networkSeal(2, sensors -> {}), sites(site(0, "a"))), "1 of 2 sites"),
                arguments(List.of(round(0, 1, 2), round(1, 1)), "3 readings"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("unfinished")
    void itSaysWhatIsLackingAndLeavesNothing(List<SpecificRecord> records, String lacking) {
        assertThat(rig.send(records).pass(seconds(10)).events()).isEmpty();
        Rejection rejection = rig.pass(seconds(1)).rejection();
        assertThat(rejection).returns("TIMEOUT", Rejection::getCode).returns(ID, Rejection::getComplexId);
        assertThat(rejection.getMessage()).contains(lacking);
        assertThat(rig.changelogs.ofComplexes()).isEmpty();
        assertThat(rig.meters().get("morse.open.complexes").gauge().value()).isZero();
        assertThat(frames(rig.send(seal(1), simplices("0"), values(0, 7)).events()))
                .containsExactly(0L);
    }

    @Test
    void aFrameTimesOutAloneAndCanBeSentAgain() {
        rig.send(seal(1), simplices("012"), values(3, 1, 2)).pass(seconds(6)).send(values(4, 1, 2));
        Rejection rejection = rig.pass(seconds(5)).rejection();
        assertThat(rejection).returns("TIMEOUT", Rejection::getCode).returns(3L, Rejection::getFrame);
        assertThat(rejection.getMessage()).contains("1 of 3 vertices", "vertex 2");
        assertThat(frames(rig.send(valuesFrom(2, 4, 3), values(3, 7, 8, 9)).events()))
                .containsExactly(4L, 3L);
    }

    @Test
    void anUnfinishedRevisionDoesNotTakeTheFinishedOneWithIt() {
        rig.send(seal(1), simplices("01"), revised(1, seal(2))).pass(seconds(11));
        assertThat(rig.rejection().getRevision()).isOne();
        assertThat(frames(rig.send(values(0, 1, 2)).events())).containsExactly(0L);
    }

    @Test
    void progressPutsTheTimeoutOffAndRepeatsDoNot() {
        rig.send(seal(9));
        for (int vertex = 0; vertex < 4; vertex++) {
            rig.pass(seconds(8)).send(simplices("" + vertex));
        }
        assertThat(rig.pass(seconds(8)).send(seal(9), simplices("3")).events()).isEmpty();
        assertThat(rig.pass(seconds(3)).rejection().getMessage()).contains("5 of 9 simplices");
    }

    @Test
    void furtherFramesDoNotKeepAComplexWithoutAShapeWaiting() {
        for (int frame = 0; frame < 3; frame++) {
            rig.send(values(frame, 1)).pass(seconds(4));
        }
        assertThat(rig.rejection().getCode()).isEqualTo("TIMEOUT");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void retentionRemovesAllOfAFinishedComplex(boolean closes) {
        ComplexSeal options = seal(0, seal -> seal.setFrameCount(closes ? 12L : null));
        options.setPersistence(0.1);
        options.setTrackFeatures(true);
        assertThat(frames(rig.send(recordsOf(grid(options, 12, 12))).events())).hasSize(12);
        assertThat(rig.pass(seconds(59)).changelogs.ofComplexes()).isNotEmpty();
        assertThat(rig.restart().pass(seconds(15)).changelogs.ofComplexes()).isEmpty();
        assertThat(only(Rejection.class, rig.events()))
                .map(Rejection::getCode)
                .isEqualTo(closes ? List.of() : List.of("EXPIRED"));
        assertThat(rig.meters().get("morse.cache.bytes").gauge().value()).isZero();
    }

    @Test
    void aComplexInUseOutlivesItsRetention() {
        rig.send(seal(1), simplices("0"));
        for (int frame = 0; frame < 3; frame++) {
            rig.pass(seconds(40)).send(values(frame, 1));
        }
        assertThat(frames(rig.events())).containsExactly(0L, 1L, 2L);
    }

    @Test
    void retentionRemovesANetworkAndReportsItsOpenWindow() {
        rig.send(networkSeal(2, sensors -> sensors.setHoldMs(MINUTE)));
        rig.send(sites(site(0, "a", 0.0, 0.0), site(1, "b", 1.0, 0.0)));
        IntStream.range(0, 12).forEach(minute -> rig.send(round(60L * minute, 1, 2)));
        assertThat(frames(rig.events())).hasSize(11);
        List<Rejection> rejections = only(Rejection.class, rig.pass(seconds(61)).events());
        assertThat(rejections).map(Rejection::getCode).containsExactly("TIMEOUT", "EXPIRED");
        assertThat(rejections.get(0).getMessage()).contains("1 unpublished window", "retention");
        assertThat(rig.changelogs.ofComplexes()).isEmpty();
    }

    @Test
    void downtimeDoesNotCountButTheTimeAfterItDoes() {
        rig.send(seal(1), simplices("01"), values(0, 1), named("other", seal(1)), named("third", round(0, 1)));
        assertThat(rig.pass(seconds(4))
                        .restartAfter(Duration.ofDays(30))
                        .pass(seconds(4))
                        .events())
                .isEmpty();
        assertThat(frames(rig.send(values(0, 1, 2)).events())).containsExactly(0L);
        assertThat(rig.pass(seconds(10)).events())
                .extracting("complexId", "code")
                .containsExactlyInAnyOrder(tuple("other", "TIMEOUT"), tuple("third", "TIMEOUT"));
    }

    @Test
    void aStallDoesNotCount() {
        assertThat(rig.send(seal(1)).jump(Duration.ofHours(5)).pass(seconds(5)).events())
                .isEmpty();
        assertThat(rig.pass(seconds(10)).rejection().getCode()).isEqualTo("TIMEOUT");
    }

    /** Records that were written within four seconds take forty to read, on the right partition or by way of another. */
    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void catchingUpDoesNotCount(int partitions) {
        Instant written = Rig.START.minus(Duration.ofDays(1));
        try (Rig behind = Rig.on(new Changelogs(), partitions, SETTINGS)) {
            behind.send(ID, seal(1), written);
            for (int step = 0; step < 160; step++) {
                behind.send(null, named("busy", seal(1)), written.plusMillis(25L * step))
                        .pass(Duration.ofMillis(250));
            }
            assertThat(behind.events()).isEmpty();
            assertThat(behind.rerouted()).hasSize(partitions == 1 ? 0 : 161);
            assertThat(behind.pass(seconds(10)).events()).extracting("code").containsExactly("TIMEOUT", "TIMEOUT");
        }
    }
}
