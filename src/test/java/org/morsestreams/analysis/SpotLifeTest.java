package org.morsestreams.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.morsestreams.analysis.Analyses.HOUR;
import static org.morsestreams.analysis.Scene.bump;
import static org.morsestreams.analysis.Scene.story;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKinds;

/** When spots start, go on, merge and end. */
class SpotLifeTest {
    private final Scene scene = new Scene(Scene.grid(25, 9, 0));

    private static SpotEvent last(List<SpotEvent> events, String spotId) {
        return events.stream()
                .filter(spot -> spot.getSpotId().equals(spotId))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @Test
    void aQuietFieldRaisesNothing() {
        assertThat(scene.noise(1 / 6.0).run(60, (frame, at) -> 20)).isEmpty();
    }

    @Test
    void aFireRaisesOneAlarmThatKeepsItsIdThroughNoiseAndDropouts() {
        Random lost = new Random(1);
        List<SpotEvent> events = scene.noise(1 / 6.0)
                .run(
                        40,
                        (frame, at) -> lost.nextInt(5) == 0
                                ? Double.NaN
                                : Math.max(0, Math.min(frame - 10, 30 - frame)) / 2.0 * bump(at, frame / 2.0, 4));
        assertThat(story(events)).hasSize(2).last().asString().endsWith("hot-1 ENDED FADED");
    }

    /** A height is in thresholds, and "-" is a window without readings. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2 | 3 | 1 1 1 0                 |
        2 | 3 | 1.5 0 1.5 0.9 1.5 - 1.5 |
        2 | 3 | 0 1.5 1.5               | 2 hot-1 STARTED
        1 | 3 | 0 1.5 1.5               | 1 hot-1 STARTED
        3 | 3 | 2 2 2                   | 2 hot-1 STARTED
        3 | 3 | 1.5 2.1                 | 1 hot-1 STARTED
        2 | 0 | 3 0.7 0.61 0.7 0.59     | 0 hot-1 STARTED, 4 hot-1 ENDED FADED
        2 | 3 | 3 0 0 0 0.7 0 0 0 0 3   | 0 hot-1 STARTED, 8 hot-1 ENDED FADED, 9 hot-2 STARTED
        2 | 3 | 3 - - - 3 0 - - 3       | 0 hot-1 STARTED
        2 | 3 | 3 - - - 0               | 0 hot-1 STARTED, 4 hot-1 ENDED FADED
        2 | 3 | 3 - - - - 3             | 0 hot-1 STARTED, 5 hot-1 ENDED NO_DATA, 5 hot-2 STARTED
        2 | 1 | -3 3 3                  | 0 cold-1 STARTED, 1 hot-2 STARTED, 2 cold-1 ENDED FADED
        """)
    void confirmingFollowingAndGaps(int confirm, int gap, String heights, String expected) {
        String[] height = heights.split(" ");
        scene.spots(spots -> spots.setConfirmFrames(confirm)).spots(spots -> spots.setGapFrames(gap));
        List<SpotEvent> events = scene.run(
                height.length,
                (frame, at) ->
                        height[frame].equals("-") ? Double.NaN : Double.parseDouble(height[frame]) * bump(at, 3, 4));
        assertThat(String.join(", ", story(events))).isEqualTo(expected == null ? "" : expected);
    }

    @Test
    void anEventGivesTheFactsOfItsSighting() {
        SpotEvent spot = scene.run(3, (frame, at) -> 20 - (frame == 0 ? 0 : 1.5) * bump(at, 3, 4))
                .get(0);
        assertThat(List.of(spot.getFrame(), spot.getFirstFrame())).containsExactly(2 * HOUR, HOUR);
        assertThat(List.of(spot.getName(), spot.getPosition(), spot.getValue(), spot.getSize(), spot.getLone()))
                .containsExactly("s103", List.of(3.0, 4.0), 18.5, 5, false);
        assertThat(spot.getStrength()).isCloseTo(1.5, within(1e-6));
        assertThat(spot.getCentre().get(0)).isCloseTo(3, within(1e-6));
    }

    @Test
    void aSpotWhoseSensorsFallSilentEndsForLackOfData() {
        assertThat(story(scene.run(6, (frame, at) -> frame > 0 && at[0] < 9 ? Double.NaN : 3 * bump(at, 3, 4))))
                .containsExactly("0 hot-1 STARTED", "4 hot-1 ENDED NO_DATA");
    }

    @ParameterizedTest
    @CsvSource({",1,4,1", ",1,5,2", ",2,8,1", ",4,9,2", "10,1,10,1", "10,1,11,2", "0.4,1,1,2"})
    void aSpotMovesAReachAFrameAndTwoAtMost(Double reach, int frames, int distance, int spots) {
        List<SpotEvent> events = scene.spots(options -> options.setReach(reach))
                .run(
                        frames + 1,
                        (frame, at) -> frame % frames != 0 ? 0 : 3 * bump(at, 3 + (frame == 0 ? 0 : distance), 4));
        assertThat(story(events)).filteredOn(step -> step.endsWith("STARTED")).hasSize(spots);
    }

    @Test
    void aBrokenSensorIsLoneAndDoesNotPassItsIdOn() {
        List<SpotEvent> events = scene.run(2, (frame, at) -> at[0] == 3 + 3 * frame && at[1] == 4 ? 9 : 0);
        assertThat(story(events)).containsExactly("0 hot-1 STARTED", "1 hot-2 STARTED");
        assertThat(events).allMatch(SpotEvent::getLone);
    }

    @Test
    void onlyOneKindIsLookedFor() {
        assertThat(story(scene.spots(spots -> spots.setKinds(SpotKinds.COLD))
                        .run(2, (frame, at) -> 3 * bump(at, 3, 4) - 3 * bump(at, 15, 4))))
                .containsExactly("0 cold-1 STARTED");
    }

    /** The second comes from the right, stays on the first for so many frames, and leaves to one side. */
    private List<SpotEvent> meeting(double first, double second, int together, int side) {
        return scene.run(together + 16, (frame, at) -> {
            double apart = frame < 8 ? 8 - frame : side * Math.max(0, frame - 7 - together);
            return first * bump(at, 12, 4) + second * bump(at, 12 + apart, 4);
        });
    }

    @ParameterizedTest
    @CsvSource({"4,3,1", "4,3,-1", "3.01,3,1"})
    void twoThatMeetAndPartKeepTheirIds(double first, double second, int side) {
        List<SpotEvent> events = meeting(first, second, 2, side);
        assertThat(story(events)).hasSize(3).last().asString().contains("MERGED");
        assertThat(last(events, "hot-1").getPosition()).containsExactly(12.0, 4.0);
        assertThat(last(events, "hot-2").getPosition()).containsExactly(12.0 + 8 * side, 4.0);
    }

    @Test
    void oneThatStaysMergedEndsAfterTenFramesAndWhatPartsLaterHasSplit() {
        assertThat(story(meeting(4, 3, 12, 1)))
                .containsExactly(
                        "0 hot-1 STARTED",
                        "0 hot-2 STARTED",
                        "5 hot-2 MERGED hot-1",
                        "15 hot-2 ENDED MERGED hot-1",
                        "24 hot-3 STARTED hot-1");
    }

    @Test
    void aMergedSpotEndsWithItsHost() {
        List<SpotEvent> events = scene.run(
                8, (frame, at) -> frame > 2 ? 0 : 4 * bump(at, 12, 4) + 3 * bump(at, frame == 0 ? 17 : 15, 4));
        assertThat(story(events)).endsWith("6 hot-1 ENDED FADED", "6 hot-2 ENDED MERGED hot-1");
    }

    @Test
    void theLifeCycleAndTheReachHoldInAnyWeather() {
        Random random = new Random(5);
        List<SpotEvent> events = new Scene(Scene.grid(9, 9, 0.4))
                .spots(spots -> spots.setReach(1.5))
                .noise(0.9)
                .run(150, (frame, at) -> frame % 23 < frame / 23 || random.nextInt(9) == 0 ? Double.NaN : 0);
        assertThat(events).extracting(SpotEvent::getChange).contains(SpotChange.MERGED, SpotChange.ENDED);
        events.stream().map(SpotEvent::getSpotId).distinct().forEach(id -> {
            List<SpotEvent> life =
                    events.stream().filter(spot -> spot.getSpotId().equals(id)).toList();
            for (int i = 1; i < life.size(); i++) {
                List<Double> from = life.get(i - 1).getPosition();
                List<Double> to = life.get(i).getPosition();
                assertThat(Math.hypot(from.get(0) - to.get(0), from.get(1) - to.get(1)))
                        .isLessThanOrEqualTo(3);
            }
        });
    }
}
