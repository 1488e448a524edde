package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;

/** All that is known of one frame before spots are looked for in it. */
record Terrain(SpotRule rule, Neighbourhood neighbourhood, long frame, Heights heights) {
    Nodes nodes() {
        return neighbourhood.nodes();
    }

    Space space() {
        return nodes().space();
    }

    boolean isLive(long id) {
        int node = nodes().withId(id);
        return node != Nodes.NONE && heights.isLive(node);
    }

    /** Whether this frame can tell anything of a spot that was last seen as that peak. */
    boolean covers(Peak peak) {
        return Arrays.stream(peak.region()).anyMatch(this::isLive);
    }
}
