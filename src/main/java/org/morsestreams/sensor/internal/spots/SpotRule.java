package org.morsestreams.sensor.internal.spots;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What counts as a spot.
 *
 * @param threshold T, above 0: the strength over which a spot starts
 * @param kinds the kinds to look for
 * @param confirmFrames the frames in a row that a spot must last before it is announced
 * @param gapFrames the frames that a spot may go unseen
 * @param reach how far a spot may move in a frame; null to take it from the mesh
 * @param detrend whether to take the field's slope out first
 * @param windowMs the length of a frame; 0 where frames are only numbered, and each follows the one before
 */
public record SpotRule(
        double threshold,
        Set<Kind> kinds,
        int confirmFrames,
        int gapFrames,
        @Nullable Double reach,
        boolean detrend,
        long windowMs) {

    /** A spot is followed well under the threshold that starts it, so that noise does not make it flicker. */
    private static final double FOLLOWED_SHARE = 0.6;

    /** Noise does not reach this many thresholds, so there is nothing to wait for. */
    private static final double URGENT_MULTIPLE = 2;

    /** How long a merged spot keeps its id, in case the two part again. */
    static final int MERGED_FRAMES = 10;

    double followedAbove() {
        return FOLLOWED_SHARE * threshold;
    }

    double urgentAbove() {
        return URGENT_MULTIPLE * threshold;
    }
}
