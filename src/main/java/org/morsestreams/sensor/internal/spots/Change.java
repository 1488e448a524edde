package org.morsestreams.sensor.internal.spots;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One step in the life of an announced spot.
 *
 * @param spotId the spot
 * @param kind hot or cold
 * @param step what happened
 * @param firstFrame the frame of its first sighting
 * @param sighting its latest sighting
 * @param other the spot that it split from or merged into
 * @param reason why it ended, if it did
 */
public record Change(
        String spotId,
        Kind kind,
        Step step,
        long firstFrame,
        Sighting sighting,
        @Nullable String other,
        @Nullable EndReason reason) {

    /** What can happen to a spot. */
    public enum Step {
        STARTED,
        UPDATED,
        MERGED,
        ENDED
    }

    static Change of(OpenSpot spot, Step step, @Nullable String other) {
        return of(spot, step, other, null);
    }

    static Change ended(OpenSpot spot, EndReason reason) {
        OpenSpot.Merger merger = spot.merger();
        return of(spot, Step.ENDED, merger != null && reason == EndReason.MERGED ? merger.host() : null, reason);
    }

    private static Change of(OpenSpot spot, Step step, @Nullable String other, @Nullable EndReason reason) {
        String id = Objects.requireNonNull(spot.id());
        return new Change(id, spot.kind(), step, spot.firstFrame(), spot.peak().sighting(), other, reason);
    }
}
