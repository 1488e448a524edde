package org.morsestreams.streams;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote, and throws {@link StoredFormatException} for anything else. */
final class Unpacker {
    private final BinaryDecoder in;

    Unpacker(byte[] bytes) {
        this(bytes, 0);
    }

    private Unpacker(byte[] bytes, int from) {
        in = DecoderFactory.get().binaryDecoder(bytes, from, bytes.length - from, null);
    }

    static Unpacker versioned(byte[] value) {
        if (value.length == 0 || value[0] != Packer.FORMAT_VERSION) {
            throw new StoredFormatException("a stored value is in format version " + (value.length == 0 ? 0 : value[0])
                    + ", and this release reads version " + Packer.FORMAT_VERSION + "; run a newer release");
        }
        return new Unpacker(value, 1);
    }

    long number() {
        try {
            return in.readLong();
        } catch (IOException e) {
            throw damaged();
        }
    }

    int count() {
        return (int) number();
    }

    double real() {
        try {
            return in.readDouble();
        } catch (IOException e) {
            throw damaged();
        }
    }

    boolean flag() {
        return number() != 0;
    }

    String text() {
        return new String(raw(count()), StandardCharsets.UTF_8);
    }

    byte @Nullable [] nullable() {
        int length = count();
        return length < 0 ? null : raw(length);
    }

    <T> @Nullable T optional(Supplier<T> read) {
        return flag() ? read.get() : null;
    }

    <T> List<T> list(Supplier<T> read) {
        List<T> items = new ArrayList<>();
        for (long left = number(); left > 0; left--) {
            items.add(read.get());
        }
        return items;
    }

    byte[] rest() {
        return raw(remaining());
    }

    private byte[] raw(int length) {
        if (length < 0 || length > remaining()) {
            throw damaged();
        }
        try {
            byte[] bytes = new byte[length];
            in.readFixed(bytes);
            return bytes;
        } catch (IOException e) {
            throw damaged();
        }
    }

    int remaining() {
        try {
            return in.inputStream().available();
        } catch (IOException e) {
            throw damaged();
        }
    }

    private static StoredFormatException damaged() {
        return new StoredFormatException("a stored value ends too soon; the store is damaged");
    }
}
