package org.morsestreams.sensor;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hot or cold spot in one frame.
 *
 * @param trackId stays the same while the spot lasts
 * @param peak true for a hot spot, false for a cold one
 * @param appeared whether the track starts in this frame
 * @param vertexId the vertex with the extreme value
 * @param name that vertex's name, if it has one
 * @param position that vertex's position; may be empty
 * @param value the extreme value
 * @param persistence how far it stands out; infinite for the strongest of a connected mesh
 * @param basinSize the number of vertices that belong to it
 */
public record Spot(
        long trackId,
        boolean peak,
        boolean appeared,
        long vertexId,
        @Nullable String name,
        List<Double> position,
        double value,
        double persistence,
        int basinSize) {

    long storedBytes() {
        return 39 + Stored.sizeOf(name) + 8L * position.size();
    }

    void write(ByteBuffer out) {
        out.put((byte) position.size());
        position.forEach(out::putDouble);
        out.putLong(trackId).put((byte) (peak ? 1 : 0)).put((byte) (appeared ? 1 : 0));
        out.putLong(vertexId);
        Stored.putText(out, name);
        out.putDouble(value).putDouble(persistence).putInt(basinSize);
    }

    static Spot read(ByteBuffer in) {
        List<Double> position = new ArrayList<>();
        for (int left = in.get(); left > 0; left--) {
            position.add(in.getDouble());
        }
        return new Spot(
                in.getLong(),
                in.get() == 1,
                in.get() == 1,
                in.getLong(),
                Stored.getText(in),
                List.copyOf(position),
                in.getDouble(),
                in.getDouble(),
                in.getInt());
    }
}
