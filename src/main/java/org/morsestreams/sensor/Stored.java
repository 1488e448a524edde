package org.morsestreams.sensor;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The format version and the text encoding that this package's stored values share. */
final class Stored {
    private static final byte VERSION = 1;

    private Stored() {}

    static ByteBuffer start(long bytes) {
        return start(VERSION, bytes);
    }

    static ByteBuffer start(int version, long bytes) {
        return ByteBuffer.allocate(Math.toIntExact(1 + bytes)).put((byte) version);
    }

    @SuppressWarnings("ByteBufferBackingArray") // It was allocated by start.
    static byte[] finish(ByteBuffer started) {
        return started.array();
    }

    static ByteBuffer open(byte[] bytes) {
        return open(bytes, VERSION);
    }

    static ByteBuffer open(byte[] bytes, int newest) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        byte version = in.get();
        if (version < 1 || version > newest) {
            throw new IllegalStateException("stored in format version " + version + ", which needs a newer release");
        }
        return in;
    }

    static long sizeOf(@Nullable String text) {
        return Integer.BYTES + (text == null ? 0 : 2L * text.length());
    }

    static void putText(ByteBuffer out, @Nullable String text) {
        out.putInt(text == null ? -1 : text.length());
        for (int i = 0; text != null && i < text.length(); i++) {
            out.putChar(text.charAt(i));
        }
    }

    static @Nullable String getText(ByteBuffer in) {
        int length = in.getInt();
        char[] text = new char[Math.max(0, length)];
        for (int i = 0; i < length; i++) {
            text[i] = in.getChar();
        }
        return length < 0 ? null : new String(text);
    }
}
