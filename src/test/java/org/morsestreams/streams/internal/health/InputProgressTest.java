package org.morsestreams.streams.internal.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.morsestreams.streams.internal.health.InputProgress.Offsets;

class InputProgressTest {
    private static final TopicPartition SEALS = new TopicPartition("seals", 0);
    private static final TopicPartition READINGS = new TopicPartition("readings", 0);

    private final InputProgress progress = new InputProgress(60_000, (partition, offsets) -> true);

    @Test
    void inputAfterALongRestIsNoStallUntilItHasWaited() {
        assertThat(progress.observe(Map.of(SEALS, new Offsets(5, 5, 5)), 0)).isEmpty();
        assertThat(progress.observe(Map.of(SEALS, new Offsets(5, 6, 6)), 600_000))
                .isEmpty();
        assertThat(progress.observe(Map.of(SEALS, new Offsets(5, 7, 7)), 59_000))
                .isEmpty();
        assertThat(progress.observe(Map.of(SEALS, new Offsets(5, 7, 7)), 1_000))
                .get()
                .asString()
                .contains("seals-0");
        assertThat(progress.observe(Map.of(SEALS, new Offsets(6, 7, 7)), 1_000)).isEmpty();
    }

    @Test
    void aTopicMayWaitForAnotherOfItsTaskButNotForAnotherTask() {
        TopicPartition elsewhere = new TopicPartition("seals", 1);
        Offsets waiting = new Offsets(0, 1, 1);
        for (long read = 0; read < 5; read++) {
            assertThat(progress.observe(Map.of(SEALS, waiting, READINGS, new Offsets(read, 99, 99)), 60_000))
                    .isEmpty();
        }
        progress.observe(Map.of(elsewhere, waiting, READINGS, new Offsets(6, 99, 99)), 60_000);
        assertThat(progress.observe(Map.of(elsewhere, waiting, READINGS, new Offsets(7, 99, 99)), 60_000))
                .get()
                .asString()
                .contains("seals-1");
    }

    @Test
    void transactionsThatFollowEachOtherAreNoStall() {
        for (long at = 0; at < 5; at++) {
            assertThat(progress.observe(Map.of(SEALS, new Offsets(at, at, at + 1)), 60_000))
                    .isEmpty();
        }
        assertThat(progress.observe(Map.of(SEALS, new Offsets(4, 4, 9)), 60_000))
                .get()
                .asString()
                .contains("offset 4");
    }

    @Test
    void aLagOfMarkersIsReadOnce() {
        List<Offsets> read = new ArrayList<>();
        InputProgress markersOnly = new InputProgress(60_000, (partition, offsets) -> !read.add(offsets));
        for (int look = 0; look < 6; look++) {
            assertThat(markersOnly.observe(Map.of(SEALS, new Offsets(0, 2, 2)), 60_000))
                    .isEmpty();
        }
        assertThat(read).hasSize(1);
    }
}
