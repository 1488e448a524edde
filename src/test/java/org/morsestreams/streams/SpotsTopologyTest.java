package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.analysis.Scene.bump;
import static org.morsestreams.streams.Inputs.endOfMinute;
import static org.morsestreams.streams.Inputs.networkSeal;
import static org.morsestreams.streams.Inputs.recordsOf;
import static org.morsestreams.streams.Inputs.revised;
import static org.morsestreams.streams.Inputs.round;
import static org.morsestreams.streams.Inputs.site;
import static org.morsestreams.streams.Inputs.sites;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Scene;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CurrentSpot;
import org.morsestreams.events.CurrentSpots;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Site;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKinds;

/** Spots as stored state: through restarts, revisions and the end of a complex. */
class SpotsTopologyTest {
    @AutoClose
    private final Rig rig = new Rig("morse.timeout.retention.ms", 60_000);

    /** The sensors a to i in a row, numbered from one end or the other. */
    private static List<SpecificRecord> row(long revision, boolean isReversed, Consumer<ComplexSeal> options) {
        Site[] row = new Site[9];
        Arrays.setAll(row, i -> site(isReversed ? 8 - i : i, Character.toString('a' + i), 100.0 * revision + i, 0.0));
        ComplexSeal seal = networkSeal(row.length, sensors -> {});
        seal.setPersistence(1.0);
        seal.setSpots(Scene.defaults());
        options.accept(seal);
        return List.of(revised(revision, seal), revised(revision, sites(row)));
    }

    private List<SpecificRecord> fireAtB(long minute) {
        return rig.send(round(60 * minute, 0, 5, 0, 0, 0, 0, 0, 0, 0), endOfMinute(minute))
                .settle()
                .events();
    }

    private static List<String> steps(List<SpecificRecord> events) {
        return only(SpotEvent.class, events).stream()
                .map(spot -> spot.getSpotId() + " " + spot.getChange() + " " + spot.getName()
                        + (spot.getReason() == null ? "" : " " + spot.getReason()))
                .toList();
    }

    @Test
    void aRestartAfterEveryEventChangesNoEvent() {
        Submission meeting = new Scene(Scene.grid(16, 4, 0.2))
                .spots(spots -> spots.setDetrend(true))
                .submission(7, (frame, at) -> 4 * bump(at, 5, 2) + 3 * bump(at, 7 + Math.abs(frame - 3) * 1.3, 2));
        List<SpecificRecord> expected = Analyses.events(meeting);
        assertThat(steps(expected)).anyMatch(step -> step.contains("MERGED"));
        rig.serdes.eventCost = Duration.ofMillis(200);
        List<SpecificRecord> events =
                new ArrayList<>(rig.send(recordsOf(meeting)).events());
        for (int turn = 0;
                turn < expected.size() && only(FrameSummary.class, events).size() < 7;
                turn++) {
            events.addAll(rig.restart().jump(Duration.ofMillis(20)).events());
        }
        assertThat(only(CurrentSpots.class, events)).hasSize(7);
        assertThat(events).filteredOn(event -> !(event instanceof CurrentSpots)).isEqualTo(expected);
    }

    @Test
    void theCurrentSpotsComeJustBeforeEachSummaryAndKeepAnUnseenSpot() {
        rig.send(row(0, false, seal -> {}));
        long seenIn = only(SpotEvent.class, fireAtB(0)).get(0).getFrame();
        List<SpecificRecord> events =
                rig.send(round(60, new double[9]), endOfMinute(1)).settle().events();
        CurrentSpots current = (CurrentSpots) events.get(events.size() - 2);
        assertThat(current.getFrame()).isEqualTo(seenIn + 60_000);
        assertThat(current.getSpots()).extracting(CurrentSpot::getLastFrame).containsExactly(seenIn);
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(longs = 1)
    void aSpotFollowsItsSensorsNamesIntoANewRevisionEvenAfterTheOldOneClosed(Long frameCount) {
        rig.send(row(0, false, seal -> seal.setFrameCount(frameCount)));
        assertThat(steps(fireAtB(0))).containsExactly("hot-1 STARTED b");
        rig.restart().send(row(1, true, seal -> {})).restart();
        assertThat(steps(fireAtB(1))).containsExactly("hot-1 UPDATED b");
    }

    @Test
    void aRevisionWithoutSpotsEndsThemAndALaterOneUsesNoIdAgain() {
        rig.send(row(0, false, seal -> {}));
        fireAtB(0);
        rig.send(row(1, false, seal -> seal.setSpots(null)));
        List<SpecificRecord> ending = fireAtB(1);
        assertThat(steps(ending)).containsExactly("hot-1 ENDED b NO_DATA");
        assertThat(only(FrameSummary.class, ending).get(0).getSpots()).isOne();
        assertThat(only(CurrentSpots.class, ending).get(0).getSpots()).isEmpty();
        assertThat(only(CurrentSpots.class, fireAtB(2))).isEmpty();
        rig.send(row(2, false, seal -> {}));
        assertThat(steps(fireAtB(3))).containsExactly("hot-2 STARTED b");
    }

    /** The row with b gone, and its id given to a new sensor. Returns the steps of two frames in which that one is hot. */
    private List<String> stepsAfterReplacingB(double x) {
        rig.send(row(0, false, seal -> seal.getSpots().setGapFrames(1)));
        fireAtB(0);
        Site[] row = new Site[9];
        Arrays.setAll(
                row, i -> i == 1 ? site(i, "new", x, 0.0) : site(i, Character.toString('a' + i), (double) i, 0.0));
        rig.send(row(1, false, seal -> seal.getSpots().setGapFrames(1)).get(0), revised(1, sites(row)));
        for (int minute = 1; minute <= 2; minute++) {
            List<Reading> readings = new ArrayList<>();
            for (Site site : row) {
                readings.add(Inputs.reading(site.getName(), 60L * minute, site.getId() == 1 ? 5 : 0));
            }
            rig.send(Inputs.readings(readings.toArray(Reading[]::new)), endOfMinute(minute));
        }
        return steps(rig.settle().events());
    }

    @Test
    void aNewSensorElsewhereDoesNotInheritASpotWithTheId() {
        assertThat(stepsAfterReplacingB(9))
                .containsExactly("hot-2 STARTED new", "hot-2 UPDATED new", "hot-1 ENDED b NO_DATA");
    }

    @Test
    void aSensorThatIsRenamedInItsPlaceKeepsItsSpot() {
        assertThat(stepsAfterReplacingB(1)).containsExactly("hot-1 UPDATED new", "hot-1 UPDATED new");
    }

    @Test
    void anUnseenSpotNamesItsSensorByTheNewRevisionsId() {
        rig.send(row(0, false, seal -> {}));
        fireAtB(0);
        rig.send(row(1, true, seal -> {})).send(round(60, new double[9]), endOfMinute(1));
        assertThat(only(CurrentSpots.class, rig.settle().events()).get(0).getSpots())
                .extracting(CurrentSpot::getVertex)
                .containsExactly(7L);
    }

    @Test
    void aKindThatIsNoLongerAskedForEndsInTheNextFrame() {
        rig.send(row(0, false, seal -> {}));
        fireAtB(0);
        rig.send(row(1, false, seal -> seal.getSpots().setKinds(SpotKinds.COLD)));
        assertThat(steps(fireAtB(1))).containsExactly("hot-1 ENDED b NO_DATA");
    }

    @Test
    void retentionEndsTheSpotsAndTheNextLifeHasOtherIds() {
        for (String id : List.of("hot-1", "hot-1-1", "hot-1-2")) {
            rig.restart().send(row(0, false, seal -> {}));
            assertThat(steps(fireAtB(0))).containsExactly(id + " STARTED b");
            assertThat(rig.tombstones()).isEmpty();
            assertThat(steps(rig.pass(Duration.ofSeconds(65)).events())).containsExactly(id + " ENDED b NO_DATA");
            assertThat(rig.tombstones()).containsExactly(Inputs.ID);
        }
    }

    @Test
    void aSealThatDiffersOnlyInItsSpotsIsAnotherSeal() {
        rig.send(row(0, false, seal -> {})).restart().send(row(0, false, seal -> {}));
        assertThat(rig.events()).isEmpty();
        rig.send(row(0, false, seal -> seal.getSpots().setGapFrames(4)));
        assertThat(rig.rejection().getCode()).isEqualTo("CONFLICT");
    }
}
