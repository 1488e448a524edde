package org.morsestreams.analysis.internal;

import org.jspecify.annotations.Nullable;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.internal.spots.OpenSpots;

/**
 * What a frame takes over from those before it.
 *
 * @param amendment null for a whole frame
 * @param meshesAsVersion1 to finish a frame whose first events release 1.0.0 published. Its mesh differs only where four
 *     sensors share a circle, and takes several times as long
 */
public record FrameHistory(
        Tracks tracks, OpenSpots spots, @Nullable Amendment amendment, boolean meshesAsVersion1) {
    public FrameHistory(Tracks tracks, OpenSpots spots, @Nullable Amendment amendment) {
        this(tracks, spots, amendment, false);
    }
}
