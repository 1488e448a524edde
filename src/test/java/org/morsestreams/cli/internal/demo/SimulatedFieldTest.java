package org.morsestreams.cli.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;

class SimulatedFieldTest {
    private static final int STEPS = 300;

    private static DemoScore score(long seed, double threshold, long assumedStart) {
        SimulatedField field = new SimulatedField(seed);
        List<Reading> readings = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            readings.addAll(field.next(Instant.ofEpochSecond(step)));
        }
        ComplexSeal seal = field.seal("hall", 1_000);
        seal.setPersistence(threshold);
        DemoScore score = new DemoScore(assumedStart, 1_000);
        LocalAnalysis.run(
                new Submission(seal, new SimplexList(), field.sites()).readings(readings), Limits.defaults(), score);
        return score;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void plantedSpotsAreFoundAndFollowed(long seed) {
        DemoScore score = score(seed, SimulatedField.THRESHOLD, 0);
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(shown, shown, false);
        score.print(terminal);
        terminal.flush();
        assertThat(score.isPerfect()).as(shown.toString()).isTrue();
    }

    @Test
    void theScoreNoticesNoiseLostSpotsAndWrongPlaces() {
        assertThat(score(1, 0, 0).isPerfect()).isFalse();
        assertThat(score(1, 50, 0).isPerfect()).isFalse();
        assertThat(score(1, SimulatedField.THRESHOLD, -40_000).isPerfect()).isFalse();
    }

    @Test
    void readingsAreSeededRoundedAndHaveGaps() {
        SimulatedField field = new SimulatedField(7);
        SimulatedField twin = new SimulatedField(7);
        for (int step = 0; step < 20; step++) {
            List<Reading> readings = field.next(Instant.EPOCH);
            assertThat(readings).isEqualTo(twin.next(Instant.EPOCH)).hasSizeBetween(250, 299);
            assertThat(readings).allMatch(reading -> reading.getValue() % SimulatedField.RESOLUTION == 0);
        }
    }
}
