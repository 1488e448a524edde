package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Inputs.valuesFrom;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.events.FrameSummary;

class TraceparentTest {
    private static final String A = trace('a');
    private static final String B = trace('b');
    private static final String C = trace('c');

    private static String trace(char digit) {
        return "00-" + String.valueOf(digit).repeat(32) + "-0123456789abcdef-01";
    }

    @Test
    void aFrameHasTheHeaderOfTheRecordThatFinishedIt() {
        try (Rig rig = new Rig()) {
            rig.traced(A).send(simplices("01 12"), values(0, 1, 2, 3), values(1, 3, 2));
            rig.traced(B).send(seal(2));
            rig.traced(C).send(valuesFrom(2, 1, 1));
            rig.traced(null).send(values(2, 1, 2, 3)).settle();
            assertThat(rig.traces()).containsExactlyInAnyOrder("0 " + B, "1 " + C, "2 null");
        }
    }

    @Test
    void framesThatWaitKeepTheirOwnThroughARestart() {
        try (Rig rig = new Rig()) {
            rig.send(simplices("01 12"), seal(2));
            rig.serdes.eventCost = Duration.ofMillis(100);
            List<String> expected = new ArrayList<>();
            for (int frame = 0; frame < 12; frame++) {
                String trace = frame % 3 == 2 ? null : trace((char) ('1' + frame / 2));
                // Enough values, but not of the right vertices: it joins the line and leaves it unfinished.
                rig.traced(C).send(valuesFrom(1, 100 + frame, 1, 2, 3));
                rig.traced(trace).send(values(frame, 1, 2, 3));
                expected.add(frame + " " + trace);
            }
            assertThat(Analyses.only(FrameSummary.class, rig.events())).hasSizeLessThan(6);
            rig.restart().pass(Duration.ofSeconds(20)).settle();
            assertThat(rig.traces()).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aWindowHasTheHeaderOfTheReadingsThatClosedItAndNoneIfIdlenessDid() {
        try (Rig rig = new Rig()) {
            rig.send(
                    sites(site(0, "a", 0.0, 0.0), site(1, "b", 1.0, 0.0)),
                    networkSeal(2, options -> options.setIdleMs(5_000L)));
            rig.traced(A).send(round(0, 1, 2)).pass(Duration.ofSeconds(1));
            rig.traced(B).send(round(70, 2, 1)).pass(Duration.ofSeconds(120));
            assertThat(rig.traces())
                    .containsExactlyInAnyOrder(Inputs.T0 + " " + B, Inputs.T0 + Inputs.MINUTE + " null");
        }
    }

    @Test
    void aRejectionHasTheHeaderOfItsRecord() {
        try (Rig rig = new Rig()) {
            rig.traced(A).sendBytes("morse.seals", "key", new byte[3]);
            rig.traced(B).send(simplices("11"));
            rig.traced(null).send(values(0, Double.POSITIVE_INFINITY));
            assertThat(rig.traces()).containsExactly("UNDECODABLE " + A, "INVALID_SIMPLEX " + B, "INVALID_VALUE null");
        }
    }

    @Test
    void aMalformedHeaderIsLeftOutAndALaterVersionIsNot() {
        String later = A.replaceFirst("00", "01") + "-more";
        try (Rig rig = new Rig()) {
            for (String header : List.of(
                    "", "<b>", trace('0'), trace('A'), A + "-more", A.replaceFirst("00", "ff"), A + "\n", later)) {
                rig.traced(header).send(simplices("11"));
            }
            assertThat(rig.traces()).containsExactly("INVALID_SIMPLEX null", "INVALID_SIMPLEX " + later);
        }
    }
}
