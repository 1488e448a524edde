package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.ID;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.grid;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.recordsOf;
import static org.morsestreams.streams.Inputs.revised;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Inputs.valuesFrom;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;

/** Results that take several transactions, or a worker thread. */
class PublishingTest {
    @AutoClose
    private final Rig rig = new Rig();

    private static Submission tracked(int side, int frames) {
        ComplexSeal options = seal(0, seal -> seal.setPersistence(0.2));
        options.setTrackFeatures(true);
        return grid(options, side, frames);
    }

    private Rig slowly() {
        rig.serdes.eventCost = Duration.ofMillis(50);
        return rig;
    }

    @Test
    void aLongResultGoesOutOverManyTurnsWithItsSummaryLast() {
        Submission grid = tracked(10, 1);
        List<SpecificRecord> expected = Analyses.events(grid);
        List<SpecificRecord> events =
                new ArrayList<>(slowly().send(recordsOf(grid)).events());
        assertThat(events).hasSizeBetween(1, expected.size() / 4);
        events.addAll(rig.settle().events());
        assertThat(events).isEqualTo(expected);

        FrameSummary summary = (FrameSummary) events.get(events.size() - 1);
        assertThat(only(GradientChunk.class, events)).hasSize(summary.getChunks());
        assertThat(only(FeatureEvent.class, events)).hasSize(summary.getFeatures());
        assertThat(only(CriticalCell.class, events))
                .hasSize(summary.getCritical().stream().mapToInt(Long::intValue).sum());
    }

    @Test
    void aRestartAfterEveryTurnLosesNothingAndRepeatsNothing() {
        Submission grid = tracked(4, 2);
        List<SpecificRecord> expected = Analyses.events(grid);
        slowly().send(recordsOf(grid));
        for (int turn = 0; turn < expected.size(); turn++) {
            rig.restart().jump(Duration.ofMillis(20));
        }
        assertThat(rig.events()).isEqualTo(expected);
    }

    @Test
    void aSmallComplexDoesNotWaitForALongResult() {
        slowly().send(recordsOf(tracked(10, 1))).send(recordsOf(grid(named("small", seal(0)), 2, 1)));
        assertThat(only(FrameSummary.class, rig.settle().events()))
                .extracting(FrameSummary::getComplexId)
                .containsExactly("small", ID);
    }

    @Test
    void inputThatComesMeanwhileChangesNothingOfTheFrame() {
        Submission grid = tracked(6, 2);
        slowly().send(recordsOf(grid)).send(recordsOf(grid)).send(valuesFrom(100, 0, 1));
        rig.send(revised(1, seal(1)), revised(1, simplices("0"))).restart().settle();
        assertThat(rig.events()).isEqualTo(Analyses.events(grid));
        assertThat(frames(rig.send(revised(1, values(0, 1))).settle().events())).containsExactly(0L);
    }

    @Test
    void nothingTimesOutWhileItWaitsForItsTurn() {
        try (Rig hasty = new Rig("morse.timeout.unfinished.ms", 1, "morse.timeout.retention.ms", 1)) {
            Submission grid = tracked(10, 3);
            hasty.serdes.eventCost = Duration.ofSeconds(1);
            hasty.send(recordsOf(grid)).pass(Duration.ofMinutes(2));
            List<SpecificRecord> events = hasty.events();
            assertThat(events.subList(0, events.size() - 1)).isEqualTo(Analyses.events(grid));
            assertThat(events).last().hasFieldOrPropertyWithValue("code", "EXPIRED");
            assertThat(hasty.changelogs.ofComplexes()).isEmpty();
        }
    }

    /** The values alone are more than a changelog record may hold, and so are the tracks. */
    @Test
    void aLargeComplexIsStoredInChunksAndComputedByWorkers() {
        ComplexSeal options = seal(0, seal -> seal.setPersistence(0.97));
        options.setTrackFeatures(true);
        Submission grid = grid(options, 360, 2);
        rig.send(recordsOf(grid)).until(events -> !events.isEmpty());
        List<SpecificRecord> events =
                rig.restart().until(out -> frames(out).size() == 2).events();
        assertThat(only(GradientChunk.class, events)).hasSizeGreaterThan(20);
        assertThat(events.equals(Analyses.events(grid)))
                .as("same events as in process")
                .isTrue();
    }
}
