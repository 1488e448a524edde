package org.morsestreams.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.streams.Inputs.MINUTE;
import static org.morsestreams.streams.Inputs.endOfMinute;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.grid;
import static org.morsestreams.streams.Inputs.minutes;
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

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.Limit;
import org.morsestreams.events.Algorithm;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Rejection;

/** Each limit lets through what is within it, and names itself when it refuses. */
class LimitsTopologyTest {
    @AutoClose
    private Rig rig;

    private Limit limit;

    private Rig under(Limit chosen, long value) {
        limit = chosen;
        rig = new Rig(chosen.setting(), value);
        return rig;
    }

    private Rejection overTheLimit() {
        Rejection rejection = rig.until(events -> !events.isEmpty()).rejection();
        assertThat(rejection.getCode()).isEqualTo("LIMIT_EXCEEDED");
        assertThat(rejection.getMessage()).contains(limit.setting());
        return rejection;
    }

    private void refuses(SpecificRecord record) {
        assertThat(rig.events()).isEmpty();
        List<String> before = rig.changelogs.ofComplexes();
        rig.send(record);
        overTheLimit();
        assertThat(rig.changelogs.ofComplexes()).isEqualTo(before);
    }

    @Test
    void bytesInARecord() {
        under(Limit.RECORD_BYTES, 200).send(values(0, new double[10]));
        refuses(values(0, new double[30]));
    }

    @Test
    void simplicesAreCountedWithoutRepeats() {
        under(Limit.CELLS, 3).send(simplices("0 1"), simplices("0 1 2"));
        refuses(simplices("3"));
        refuses(seal(4));
    }

    @Test
    void impliedFacesAreCountedWhenTheComplexIsBuilt() {
        under(Limit.CELLS, 7).send(seal(1), values(0, 1, 2, 3, 4), simplices("0123"));
        overTheLimit();
        assertThat(rig.changelogs.ofComplexes()).isEmpty();
        assertThat(frames(
                        rig.send(seal(1), values(0, 1, 2, 3), simplices("012")).events()))
                .containsExactly(0L);
    }

    @Test
    void heapForAComplex() {
        under(Limit.COMPLEX_BYTES, 100_000).send(values(0, new double[100]));
        refuses(values(1, new double[10_000]));
        rig.send(seal(1), simplices(Complexes.simplex(19)));
        overTheLimit();
        assertThat(rig.changelogs.ofComplexes()).isEmpty();
    }

    @Test
    void openComplexesAreCountedAcrossARestart() {
        under(Limit.OPEN_COMPLEXES, 2)
                .send(named("other", seal(1)), seal(1, seal -> seal.setFrameCount(1L)))
                .restart();
        refuses(named("third", seal(1)));
        assertThat(frames(rig.send(simplices("0"), values(0, 1)).events())).containsExactly(0L);
        assertThat(rig.send(named("third", seal(1))).events()).isEmpty();
        assertThat(rig.meters().get("morse.open.complexes").gauge().value()).isEqualTo(2);
    }

    @Test
    void aClosedComplexNeedsRoomToOpenAgainButNotToRepeatItself() {
        ComplexSeal once = seal(1, seal -> seal.setFrameCount(1L));
        under(Limit.OPEN_COMPLEXES, 1).send(once, simplices("0"), values(0, 1)).events();
        rig.send(named("other", seal(1)), once, simplices("0"), values(0, 1));
        refuses(revised(1, seal(1)));
    }

    @Test
    void openRevisions() {
        under(Limit.OPEN_REVISIONS, 2).send(revised(1, seal(1)), revised(2, seal(2)), revised(2, simplices("0")));
        refuses(revised(3, seal(1)));
    }

    @Test
    void openFrames() {
        under(Limit.OPEN_FRAMES, 2).send(seal(1), simplices("01"), values(0, 1), values(1, 1));
        refuses(values(2, 1));
        assertThat(frames(rig.send(values(0, 1, 2), values(2, 1, 2)).events())).containsExactly(0L, 2L);
    }

    @Test
    void waitingReadings() {
        under(Limit.WAITING_READINGS, 5).send(round(0, 1, 2, 3), round(1, 1, 2));
        refuses(round(2, 1));
    }

    @Test
    void openWindows() {
        under(Limit.OPEN_WINDOWS, 2)
                .send(networkSeal(2, sensors -> sensors.setGraceMs(60 * MINUTE)))
                .send(sites(site(0, "a", 0.0, 0.0), site(1, "b", 1.0, 0.0)), round(0, 1, 2), round(60, 1, 2));
        rig.send(round(600, 1));
        overTheLimit();
        assertThat(minutes(rig.send(endOfMinute(9)).events())).containsExactly(0L, 1L);
    }

    @Test
    void aFrameOverTheWorkBudgetIsRefusedAndTheNextIsTried() {
        ComplexSeal hard = seal(1, seal -> seal.setAlgorithm(Algorithm.EXTRACT_RAW));
        double[] values = IntStream.range(0, 11).asDoubleStream().toArray();
        under(Limit.WORK_STEPS, 500).send(hard, simplices(Complexes.simplex(10)), values(4, values));
        assertThat(overTheLimit().getFrame()).isEqualTo(4);
        Arrays.fill(values, 2, 11, Double.NaN);
        assertThat(frames(rig.send(values(5, values)).events())).containsExactly(5L);
    }

    @Test
    void stateLevelsOffOverManyShortComplexes() {
        under(Limit.CLOSED_COMPLEXES, 10);
        for (int i = 0; i < 200; i++) {
            ComplexSeal options = seal(0, seal -> seal.setFrameCount(1L));
            options.setPersistence(0.0);
            options.setTrackFeatures(true);
            assertThat(frames(rig.send(recordsOf(grid(named("c" + i, options), 2, 1)))
                            .events()))
                    .hasSize(1);
            if (i == 100) {
                rig.restart();
            }
        }
        assertThat(rig.changelogs.entries("complexes").keySet())
                .map(key -> new String(key.get(), UTF_8))
                .containsExactlyElementsOf(
                        IntStream.range(190, 200).mapToObj(i -> "c" + i).toList());
        assertThat(rig.changelogs.ofComplexes())
                .hasSize(10 * rig.changelogs.ofComplex("c199").size());
        assertThat(rig.meters().get("morse.cache.bytes").gauge().value()).isLessThan(40_000);
    }
}
