package org.morsestreams.streams;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import org.apache.avro.io.BinaryData;
import org.jspecify.annotations.Nullable;

/** Writes stored values from Avro's primitives, with no schema and so no registry id. {@link Unpacker} reads them. */
final class Packer {
    static final int FORMAT_VERSION = 1;

    private byte[] bytes = new byte[64];
    private int size;

    /** For a whole stored value, which starts with the format version. */
    static Packer versioned() {
        Packer packer = new Packer();
        packer.bytes[packer.size++] = FORMAT_VERSION;
        return packer;
    }

    Packer number(long number) {
        reserve(10);
        size += BinaryData.encodeLong(number, bytes, size);
        return this;
    }

    Packer real(double real) {
        reserve(8);
        size += BinaryData.encodeDouble(real, bytes, size);
        return this;
    }

    Packer flag(boolean flag) {
        return number(flag ? 1 : 0);
    }

    Packer text(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        return number(utf8.length).raw(utf8, 0, utf8.length);
    }

    Packer nullable(byte @Nullable [] value) {
        return value == null ? number(-1) : number(value.length).raw(value, 0, value.length);
    }

    <T> Packer optional(@Nullable T value, Consumer<T> write) {
        flag(value != null);
        if (value != null) {
            write.accept(value);
        }
        return this;
    }

    <T> Packer list(Collection<T> items, Consumer<T> write) {
        number(items.size());
        items.forEach(write);
        return this;
    }

    Packer raw(byte[] source, int from, int to) {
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

    int size() {
        return size;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }
}
