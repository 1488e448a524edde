package org.morsestreams.streams.internal.format;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryData;
import org.jspecify.annotations.Nullable;

/** Writes stored values from Avro's primitives, with no schema and so no registry id. {@link Unpacker} reads them. */
public final class Packer {
    static final int FORMAT_VERSION = 1;

    /** Only for a value that holds something new. Release 1.0 goes on reading the others during an upgrade. */
    public static final int NEWEST_VERSION = 2;

    private byte[] bytes = new byte[64];
    private int size;

    /** For a whole stored value, which starts with the format version. */
    public static Packer versioned() {
        return versioned(FORMAT_VERSION);
    }

    public static Packer versioned(int version) {
        Packer packer = new Packer();
        packer.bytes[packer.size++] = (byte) version;
        return packer;
    }

    public Packer number(long number) {
        reserve(10);
        size += BinaryData.encodeLong(number, bytes, size);
        return this;
    }

    public Packer real(double real) {
        reserve(8);
        size += BinaryData.encodeDouble(real, bytes, size);
        return this;
    }

    public Packer flag(boolean flag) {
        return number(flag ? 1 : 0);
    }

    public Packer text(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        return number(utf8.length).raw(utf8, 0, utf8.length);
    }

    public Packer nullable(byte @Nullable [] value) {
        return value == null ? number(-1) : number(value.length).raw(value, 0, value.length);
    }

    public <T> Packer optional(@Nullable T value, Consumer<T> write) {
        flag(value != null);
        if (value != null) {
            write.accept(value);
        }
        return this;
    }

    public <T> Packer list(Collection<T> items, Consumer<T> write) {
        number(items.size());
        items.forEach(write);
        return this;
    }

    public Packer raw(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, bytes, size, to - from);
        size += to - from;
        return this;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), size + size / 2));
        }
    }

    public int size() {
        return size;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }
}
