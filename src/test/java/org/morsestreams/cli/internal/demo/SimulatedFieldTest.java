package org.morsestreams.cli.internal.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;

class SimulatedFieldTest {
    private static DemoScore score(long seed, double threshold) {
        SimulatedField field = new SimulatedField(seed);
        List<Reading> readings = new ArrayList<>();
        for (int step = 0; step < SimulatedField.STEPS; step++) {
            readings.addAll(field.next(Instant.ofEpochSecond(step)));
        }
        ComplexSeal seal = field.seal("hall", 1_000);
        seal.setPersistence(threshold);
        DemoScore score = new DemoScore(field, 0, 1_000);
        LocalAnalysis.run(
                new Submission(seal, new SimplexList(), field.sites()).readings(readings), Limits.defaults(), score);
        return score;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theFireIsOneAlarmAndTheBrokenSensorIsLone(long seed) {
        DemoScore score = score(seed, SimulatedField.THRESHOLD);
        assertThat(score.falseAlarms()).isZero();
        assertThat(score.tallies().get(0).ids).hasSize(1);
        assertThat(score.tallies().get(0).missed).isLessThan(5);
        assertThat(score.tallies().get(4).lone)
                .isPositive()
                .isEqualTo(score.tallies().get(4).found);
    }

    @Test
    void theScoreNoticesFalseAlarmsAndMisses() {
        assertThat(score(1, 0.3).falseAlarms()).isPositive();
        assertThat(score(1, 50).tallies()).allMatch(tally -> tally.found == 0 && tally.missed == tally.overThreshold);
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
