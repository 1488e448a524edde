package org.morsestreams.sensor.internal.spots;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A spot that has been seen and has not ended.
 *
 * @param id null while it waits to be confirmed
 * @param kind hot or cold
 * @param firstFrame the frame of its first sighting
 * @param sightings how often it was seen, up to the frame in which it was announced
 * @param isAlwaysLone whether it was lone in every sighting
 * @param peak what it was when last seen
 * @param age the frames since then, or since it merged
 * @param parent the spot that it split from, until it is announced
 * @param merger what it has merged into, if it has
 */
record OpenSpot(
        @Nullable String id,
        Kind kind,
        long firstFrame,
        int sightings,
        boolean isAlwaysLone,
        Peak peak,
        long age,
        @Nullable String parent,
        @Nullable Merger merger) {

    /**
     * Another spot that this one is part of.
     *
     * @param host its id
     * @param hostBefore what it was just before the two met, which tells them apart when they part
     */
    record Merger(String host, Peak hostBefore) {}

    boolean isWaiting() {
        return id == null;
    }

    boolean isMerged() {
        return merger != null;
    }

    /** Announced and not merged. */
    boolean standsAlone() {
        return id != null && merger == null;
    }

    OpenSpot olderBy(long frames) {
        return new OpenSpot(id, kind, firstFrame, sightings, isAlwaysLone, peak, age + frames, parent, merger);
    }

    OpenSpot seenAs(Peak seen) {
        return new OpenSpot(
                id,
                kind,
                firstFrame,
                sightings + (id == null ? 1 : 0),
                isAlwaysLone && seen.sighting().lone(),
                seen,
                0,
                parent,
                null);
    }

    OpenSpot announcedAs(String newId) {
        return new OpenSpot(newId, kind, firstFrame, sightings, isAlwaysLone, peak, 0, null, null);
    }

    OpenSpot mergedInto(String host, Peak hostBefore) {
        return new OpenSpot(
                id, kind, firstFrame, sightings, isAlwaysLone, peak, 0, null, new Merger(host, hostBefore.bare()));
    }

    OpenSpot withPeaks(UnaryOperator<Peak> change) {
        Merger changed = merger == null ? null : new Merger(merger.host, change.apply(merger.hostBefore));
        return new OpenSpot(id, kind, firstFrame, sightings, isAlwaysLone, change.apply(peak), age, parent, changed);
    }
}
