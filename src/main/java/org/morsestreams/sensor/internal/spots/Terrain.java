package org.morsestreams.sensor.internal.spots;

import java.util.Arrays;
import org.morsestreams.complex.HasseDiagram;

/** All that is known of one frame before spots are looked for in it. */
record Terrain(SpotRule rule, Space space, Neighbourhood neighbourhood, long frame, Heights heights) {
    /** The vertex with an id, or {@link HasseDiagram#NONE}. */
    int vertex(long id) {
        HasseDiagram vertices = space.vertices();
        // Ids mostly count up from the first, which saves the search.
        long guess = vertices.vertexCount() == 0 ? -1 : id - vertices.vertexId(0);
        boolean isHit = guess >= 0 && guess < vertices.vertexCount() && vertices.vertexId((int) guess) == id;
        return isHit ? (int) guess : vertices.vertex(id);
    }

    boolean isLive(long id) {
        int vertex = vertex(id);
        return vertex != HasseDiagram.NONE && heights.isLive(vertex);
    }

    /** Whether this frame can tell anything of a spot that was last seen as that peak. */
    boolean covers(Kind kind, Peak peak) {
        return rule.kinds().contains(kind) && Arrays.stream(peak.region()).anyMatch(this::isLive);
    }
}
