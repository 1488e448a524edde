package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import org.morsestreams.sensor.Sites;

/**
 * Something that stands out in one frame, with the ground that it covers. Vertices are given by id, ascending.
 *
 * @param sighting what is published of it
 * @param summit its most extreme sensor. From a revision until its first frame, the sighting still has the old id
 * @param height the summit's height above the median
 * @param reach how far it may move in a frame
 * @param region its basin above half its strength
 * @param skirt its basin down to the height at which spots are still followed
 */
@SuppressWarnings("ArrayRecordComponent")
record Peak(Sighting sighting, long summit, double height, double reach, long[] region, long[] skirt) {
    private static final long[] NO_VERTICES = {};

    double strength() {
        return sighting.strength();
    }

    boolean regionHolds(long vertexId) {
        return Arrays.binarySearch(region, vertexId) >= 0;
    }

    boolean skirtHolds(long vertexId) {
        return Arrays.binarySearch(skirt, vertexId) >= 0;
    }

    /** The same without its ground. */
    Peak bare() {
        return new Peak(sighting, summit, height, reach, NO_VERTICES, NO_VERTICES);
    }

    /** The same under new ids. If the summit has none, another sensor of the region stands in for it. */
    Peak renumbered(LongFunction<OptionalLong> newId) {
        long[] newRegion = renumbered(region, newId);
        long newSummit = newId.apply(summit).orElse(newRegion.length > 0 ? newRegion[0] : Long.MIN_VALUE);
        return new Peak(sighting, newSummit, height, reach, newRegion, renumbered(skirt, newId));
    }

    /** The same with the sighting's sensor under the id that it has in these sites, if they have it. */
    Peak numberedAsIn(Sites sites) {
        String name = sighting.name();
        int site = name == null || sighting.vertexId() == summit ? Sites.NONE : sites.named(name);
        return site == Sites.NONE
                ? this
                : new Peak(sighting.withVertexId(sites.id(site)), summit, height, reach, region, skirt);
    }

    private static long[] renumbered(long[] ids, LongFunction<OptionalLong> newId) {
        return Arrays.stream(ids)
                .flatMap(id -> newId.apply(id).stream())
                .sorted()
                .toArray();
    }
}
