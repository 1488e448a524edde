package org.morsestreams.streams.internal.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote, and throws {@link StoredFormatException} for anything else. */
public final class Unpacker {
    private final BinaryDecoder in;
    private final int version;

    public Unpacker(byte[] bytes) {
        this(bytes, 0);
    }

    private Unpacker(byte[] bytes, int from) {
        in = DecoderFactory.get().binaryDecoder(bytes, from, bytes.length - from, null);
        version = from == 0 ? Packer.FORMAT_VERSION : bytes[0];
    }

    public static Unpacker versioned(byte[] value) {
        if (value.length == 0 || value[0] < Packer.FORMAT_VERSION || value[0] > Packer.NEWEST_VERSION) {
            throw new StoredFormatException("a stored value is in format version " + (value.length == 0 ? 0 : value[0])
                    + ", and this release reads up to version " + Packer.NEWEST_VERSION + "; run a newer release");
        }
        return new Unpacker(value, 1);
    }

    /** The format version that the value starts with. */
    public int version() {
        return version;
    }

    public long number() {
        try {
            return in.readLong();
        } catch (IOException e) {
            throw damaged();
        }
    }

    public int count() {
        return (int) number();
    }

    public double real() {
        try {
            return in.readDouble();
        } catch (IOException e) {
            throw damaged();
        }
    }

    public boolean flag() {
        return number() != 0;
    }

    public String text() {
        return new String(raw(count()), StandardCharsets.UTF_8);
    }

    public byte @Nullable [] nullable() {
        int length = count();
        return length < 0 ? null : raw(length);
    }

    public <T> @Nullable T optional(Supplier<T> read) {
        return flag() ? read.get() : null;
    }

    public <T> List<T> list(Supplier<T> read) {
        List<T> items = new ArrayList<>();
        for (long left = number(); left > 0; left--) {
            items.add(read.get());
        }
        return items;
    }

    public byte[] rest() {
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

    public int remaining() {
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
