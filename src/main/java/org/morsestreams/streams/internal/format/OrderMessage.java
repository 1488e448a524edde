package org.morsestreams.streams.internal.format;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What one partition tells another about order. It goes through the rerouted topic, and so behind every record that its
 * sender has rerouted before.
 *
 * @param sentAt by the sender's wall clock
 * @param time a watermark; in a request, the timestamp that a watermark must pass to be of use
 * @param through in a request, the timestamp past which no more watermarks are needed
 */
public record OrderMessage(Type type, int from, int to, long sentAt, long time, long through) {
    /** No UTF-8 text starts with this, so no complex id does. */
    private static final byte KEY_MARK = (byte) 0xff;

    private static final int KEY_BYTES = 1 + Integer.BYTES;

    /** The names are stored. */
    public enum Type {
        /** The sender has routed all its input with timestamps before {@code time}. */
        WATERMARK,
        /** The sender holds records that wait for watermarks. */
        REQUEST,
        /** The sender holds too much, and the receiver should read no input for a moment. */
        PAUSE
    }

    public static boolean isKey(byte @Nullable [] key) {
        return key != null && key.length == KEY_BYTES && key[0] == KEY_MARK;
    }

    public static int partitionIn(byte[] key) {
        return ByteBuffer.wrap(key).getInt(1);
    }

    public byte[] key() {
        byte[] key = new byte[KEY_BYTES];
        ByteBuffer.wrap(key).put(KEY_MARK).putInt(to);
        return key;
    }

    public byte[] toBytes() {
        Packer out = Packer.versioned(2).text(type.name()).number(from).number(to);
        return out.number(sentAt).number(time).number(through).toBytes();
    }

    /** Null if the value is no message of this release. */
    public static @Nullable OrderMessage fromBytes(byte @Nullable [] value) {
        try {
            Unpacker in = Unpacker.versioned(value == null ? new byte[0] : value);
            return new OrderMessage(
                    Type.valueOf(in.text()), in.count(), in.count(), in.number(), in.number(), in.number());
        } catch (StoredFormatException | IllegalArgumentException e) {
            return null;
        }
    }
}
