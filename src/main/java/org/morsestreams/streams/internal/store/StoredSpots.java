package org.morsestreams.streams.internal.store;

import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.internal.FrameSpots;
import org.morsestreams.sensor.internal.spots.OpenSpots;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredFormatException;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * A complex's open spots. They outlive its revisions, and what keeps their ids apart outlives the complex.
 *
 * @param asOf the frame whose current spots are the latest on their topic; null if the topic has none
 */
public record StoredSpots(@Nullable AsOf asOf, OpenSpots open) implements HeapCache.Part {
    private static final StoredSpots NONE = new StoredSpots(null, OpenSpots.none(0));

    /** A frame of a revision. */
    public record AsOf(long revision, long frame) {}

    public static StoredSpots after(FrameSpots frame) {
        return new StoredSpots(new AsOf(frame.revision(), frame.frame()), frame.open());
    }

    /** The spots as their last frame left them; null if there was none. */
    public @Nullable FrameSpots latest(String complexId) {
        return asOf == null
                ? null
                : new FrameSpots(complexId, asOf.revision, asOf.frame, new OpenSpots.Outcome(List.of(), open));
    }

    @Override
    public long bytes() {
        return open.bytes();
    }

    /** Many spots take several chunks. The checksum tells a query that it read them while they were replaced. */
    byte[] toBytes() {
        byte[] spots = open.toBytes();
        Packer out = new Packer();
        out.optional(asOf, last -> out.number(last.revision).number(last.frame));
        return out.number(checksum(spots)).raw(spots, 0, spots.length).toBytes();
    }

    public static StoredSpots fromBytes(byte[] stored) {
        if (stored.length == 0) {
            return NONE;
        }
        Unpacker in = new Unpacker(stored);
        AsOf asOf = in.optional(() -> new AsOf(in.number(), in.number()));
        long checksum = in.number();
        byte[] spots = in.rest();
        if (checksum != checksum(spots)) {
            throw new StoredFormatException("the stored spots do not match their checksum");
        }
        return new StoredSpots(asOf, PartitionStores.decode(spots, OpenSpots::fromBytes, NONE::open));
    }

    private static long checksum(byte[] bytes) {
        CRC32 sum = new CRC32();
        sum.update(bytes);
        return sum.getValue();
    }
}
