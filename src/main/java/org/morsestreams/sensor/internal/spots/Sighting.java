package org.morsestreams.sensor.internal.spots;

import org.jspecify.annotations.Nullable;

/**
 * What is published of a spot in a frame in which it is seen.
 *
 * @param frame the frame's number
 * @param vertexId its most extreme sensor
 * @param name that sensor's name
 * @param position that sensor's position; may be empty
 * @param value that sensor's reading
 * @param strength its height above the higher of its saddle and the median
 * @param centre the weighted mean position of its sensors; may be empty
 * @param size the number of its sensors
 * @param lone whether one sensor shows it and its neighbours do not
 */
@SuppressWarnings("ArrayRecordComponent")
public record Sighting(
        long frame,
        long vertexId,
        @Nullable String name,
        double[] position,
        double value,
        double strength,
        double[] centre,
        int size,
        boolean lone) {
    Sighting withVertexId(long id) {
        return new Sighting(frame, id, name, position, value, strength, centre, size, lone);
    }
}
