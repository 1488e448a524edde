package org.morsestreams.io.internal.container;

import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.morsestreams.io.InputException;

/** Bounds what one file may unpack to, at all depths together, so that a small one cannot keep the program busy. */
public final class UnpackLimit {
    private static final long MOST_BYTES = 4L << 30;
    private static final long ALWAYS_ALLOWED = 32L << 20;
    private static final int MOST_RATIO = 200;

    private final Path file;
    private final LongSupplier packed;
    private long unpacked;

    /** Starts with nothing unpacked. The supplier gives the packed bytes that have been read so far. */
    public UnpackLimit(Path file, LongSupplier packed) {
        this.file = file;
        this.packed = packed;
    }

    /** Refuses at once what says of itself that it is too large. */
    public void expect(long bytes) {
        if (bytes < 0 || bytes > MOST_BYTES - unpacked) {
            throw refusal("4 GiB");
        }
        if (unpacked + bytes > Math.max(ALWAYS_ALLOWED, MOST_RATIO * packed.getAsLong())) {
            throw refusal(MOST_RATIO + " times its size");
        }
    }

    /** Counts bytes that were unpacked. */
    public void spend(long bytes) {
        expect(bytes);
        unpacked += bytes;
    }

    private InputException refusal(String limit) {
        return new InputException(
                file, "unpacks to more than " + limit + ", which is the limit; a file that is not packed has none");
    }
}
