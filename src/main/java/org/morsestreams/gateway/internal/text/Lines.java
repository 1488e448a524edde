package org.morsestreams.gateway.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lines of UTF-8, each handed over as soon as it has ended. Reading can go on after a bad one. */
public final class Lines {
    public static final int LONGEST_BYTES = 1 << 20;

    private final InputStream in;
    private final byte[] buffer = new byte[1 << 13];
    private int position;
    private int limit;
    private byte[] line = new byte[128];
    private long number;
    private boolean afterReturn;

    public Lines(InputStream in) {
        this.in = in;
    }

    /** That of the line last read, counted from 1. */
    public long number() {
        return number;
    }

    /**
     * The next line, or null at the end.
     *
     * @throws BadInputException if it is too long, or not UTF-8
     */
    public @Nullable String next() throws IOException {
        int next = read();
        if (afterReturn && next == '\n') {
            next = read();
        }
        if (next < 0) {
            return null;
        }
        number++;
        long length = 0;
        for (; next >= 0 && next != '\n' && next != '\r'; next = read(), length++) {
            if (length < LONGEST_BYTES) {
                line = length < line.length ? line : Arrays.copyOf(line, 2 * line.length);
                line[(int) length] = (byte) next;
            }
        }
        afterReturn = next == '\r';
        if (length > LONGEST_BYTES) {
            throw new BadInputException("it is longer than " + (LONGEST_BYTES >> 20) + " MiB");
        }
        String text = decode(line, (int) length);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Passes over the next line, whatever it holds, and says whether there was one. */
    public boolean skip() throws IOException {
        try {
            return next() != null;
        } catch (BadInputException unreadable) {
            return true;
        }
    }

    /** Throws {@link BadInputException} unless the bytes are UTF-8. */
    public static String decode(byte[] bytes, int length) {
        String text = new String(bytes, 0, length, UTF_8);
        try {
            return text.indexOf('\uFFFD') < 0
                    ? text
                    : UTF_8.newDecoder()
                            .decode(ByteBuffer.wrap(bytes, 0, length))
                            .toString();
        } catch (CharacterCodingException e) {
            throw new BadInputException("it is not text in UTF-8");
        }
    }

    private int read() throws IOException {
        if (position == limit) {
            position = 0;
            limit = limit < 0 ? limit : in.read(buffer);
        }
        if (limit < 0) {
            position = limit;
            return -1;
        }
        return buffer[position++] & 0xff;
    }
}
