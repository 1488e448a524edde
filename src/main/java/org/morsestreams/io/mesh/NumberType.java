package org.morsestreams.io.mesh;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The types of number in binary files, under the names that PLY and VTK give them. */
enum NumberType {
    INT8(1, "char", "int8", "signed_char", "vtktypeint8"),
    UINT8(1, "uchar", "uint8", "unsigned_char", "vtktypeuint8"),
    INT16(2, "short", "int16", "vtktypeint16"),
    UINT16(2, "ushort", "uint16", "unsigned_short", "vtktypeuint16"),
    INT32(4, "int", "int32", "vtkidtype", "vtktypeint32"),
    UINT32(4, "uint", "uint32", "unsigned_int", "vtktypeuint32"),
    INT64(8, "long", "int64", "vtktypeint64"),
    UINT64(8, "uint64", "unsigned_long", "vtktypeuint64"),
    FLOAT32(4, "float", "float32", "vtktypefloat32"),
    FLOAT64(8, "double", "float64", "vtktypefloat64");

    /** How a file writes its numbers. */
    enum Encoding {
        TEXT,
        BIG_ENDIAN,
        LITTLE_ENDIAN
    }

    private final int bytes;
    private final String names;

    NumberType(int bytes, String... names) {
        this.bytes = bytes;
        this.names = String.join(" ", names);
    }

    static NumberType named(String name, Tokens tokens) {
        return find(name).orElseThrow(() -> tokens.unexpected("a type of number, such as float or int,", name));
    }

    static Optional<NumberType> find(String name) {
        return Stream.of(values())
                .filter(type -> List.of(type.names.split(" ")).contains(name))
                .findFirst();
    }

    int bytes() {
        return bytes;
    }

    /** Reads one number. Text is read as a double, whatever the type. */
    double read(Tokens tokens, Encoding encoding) throws IOException {
        if (encoding == Encoding.TEXT) {
            return tokens.number("a number");
        }
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            long next = tokens.nextByte();
            bits = encoding == Encoding.BIG_ENDIAN ? (bits << 8) | next : bits | (next << (8 * i));
        }
        return of(bits);
    }

    /** The number at a place among bytes. */
    double at(byte[] data, int offset, Encoding encoding) {
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits = (bits << 8) | (data[offset + (encoding == Encoding.BIG_ENDIAN ? i : bytes - 1 - i)] & 0xFF);
        }
        return of(bits);
    }

    private double of(long bits) {
        return switch (this) {
            case INT8 -> (byte) bits;
            case INT16 -> (short) bits;
            case INT32 -> (int) bits;
            case UINT8, UINT16, UINT32, INT64 -> (double) bits;
            case UINT64 -> bits < 0 ? bits + 0x1p64 : (double) bits;
            case FLOAT32 -> Float.intBitsToFloat((int) bits);
            case FLOAT64 -> Double.longBitsToDouble(bits);
        };
    }

    /** Reads a count or a vertex number. */
    int readInt(Tokens tokens, Encoding encoding) throws IOException {
        double number = read(tokens, encoding);
        if (number != (int) number) {
            throw tokens.unexpected("a count or a vertex number", String.valueOf(number));
        }
        return (int) number;
    }
}
