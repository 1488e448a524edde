package org.morsestreams.registry;

import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;

/**
 * Steps through a value without allocating, before Avro is given it. Avro believes the lengths that it reads and
 * recurses as deep as the data goes; a value that passes here costs it time and memory in proportion to its size.
 */
final class BodyScan {
    /** Nulls and empty records take no bytes, so the bytes alone do not bound how many values there are. */
    private static final int MOST_VALUES_PER_BYTE = 16;

    private static final int LONGEST_INT = 5;
    private static final int LONGEST_LONG = 10;

    private final byte[] bytes;
    private final int maxValues;
    private long valuesLeft;
    private int position;

    private BodyScan(byte[] bytes, int offset, int maxValues) {
        this.bytes = bytes;
        this.position = offset;
        this.maxValues = maxValues;
        this.valuesLeft = Math.min(maxValues, Layout.MOST_TYPES + (long) MOST_VALUES_PER_BYTE * bytes.length);
    }

    /** @throws SerializationException unless the bytes from the offset on are exactly one value within the limits */
    static void check(Layout layout, byte[] bytes, int offset, int maxValues) {
        BodyScan scan = new BodyScan(bytes, offset, maxValues);
        scan.value(layout, 0);
        if (scan.position < bytes.length) {
            throw scan.malformed("has " + (bytes.length - scan.position) + " bytes left over");
        }
    }

    private void value(Layout layout, int depth) {
        if (depth > Layout.DEEPEST) {
            throw new SerializationException("The value is nested over " + Layout.DEEPEST + " deep. Flatten it.");
        }
        switch (layout.type) {
            case NULL -> {}
            case BOOLEAN -> skip(1);
            case INT -> number(LONGEST_INT);
            case LONG -> number(LONGEST_LONG);
            case FLOAT -> skip(Float.BYTES);
            case DOUBLE -> skip(Double.BYTES);
            case FIXED -> skip(layout.size);
            case STRING, BYTES -> skip(number(LONGEST_INT));
            case ENUM -> index(layout.size);
            case UNION -> value(layout.parts[index(layout.parts.length)], depth + 1);
            case ARRAY, MAP -> blocks(layout, depth + 1);
            case RECORD -> {
                spend(layout.parts.length);
                for (Layout field : layout.parts) {
                    value(field, depth + 1);
                }
            }
        }
    }

    private void blocks(Layout collection, int depth) {
        for (long count = number(LONGEST_INT); count != 0; count = number(LONGEST_INT)) {
            // A negative count is followed by the block's length, which Avro jumps by when it skips a field.
            long length = count < 0 ? number(LONGEST_INT) : 0;
            int start = position;
            items(collection, Math.abs(count), depth);
            if (count < 0 && position - start != length) {
                throw malformed("has a block that is not as long as it says");
            }
        }
    }

    private void items(Layout collection, long count, int depth) {
        spend(count);
        Layout item = collection.parts[0];
        if (collection.type == Schema.Type.MAP) {
            for (int i = 0; i < count; i++) {
                skip(number(LONGEST_INT));
                value(item, depth);
            }
        } else if (item.type == Schema.Type.DOUBLE) {
            skip(count * Double.BYTES);
        } else if (item.type == Schema.Type.LONG) {
            longs(count);
        } else if (item.type == Schema.Type.ARRAY && item.parts[0].type == Schema.Type.LONG) {
            for (int i = 0; i < count; i++) {
                blocks(item, depth);
            }
        } else {
            for (int i = 0; i < count; i++) {
                value(item, depth);
            }
        }
    }

    /** The bulk of most records, so it only finds where each varint ends. */
    private void longs(long count) {
        int at = position;
        for (int i = 0; i < count; i++) {
            int end = at + Math.min(LONGEST_LONG, bytes.length - at);
            while (at < end && bytes[at] < 0) {
                at++;
            }
            if (at == end) {
                position = at;
                throw malformed(at == bytes.length ? "is cut short" : "has a number that is too large");
            }
            at++;
        }
        position = at;
    }

    private void spend(long values) {
        valuesLeft -= values;
        if (valuesLeft >= 0) {
            return;
        }
        if (values > bytes.length || bytes.length < maxValues / MOST_VALUES_PER_BYTE) {
            throw malformed("claims more items than its " + bytes.length + " bytes can hold");
        }
        throw new SerializationException("The record holds over " + maxValues
                + " values. Send smaller batches, or raise " + RegistrySettings.MAX_VALUES + ".");
    }

    private int index(int choices) {
        long index = number(LONGEST_INT);
        if (index < 0 || index >= choices) {
            throw malformed("picks choice " + index + " of a union or enum that has " + choices);
        }
        return (int) index;
    }

    private void skip(long length) {
        if (length < 0 || length > bytes.length - position) {
            throw malformed("is cut short, or claims a wrong length of " + length + " bytes");
        }
        position += (int) length;
    }

    /** Reads a zig-zag varint. */
    private long number(int longest) {
        if (position < bytes.length && bytes[position] >= 0) {
            long only = bytes[position++];
            return (only >>> 1) ^ -(only & 1);
        }
        long bits = 0;
        for (int i = 0; i < longest; i++) {
            if (position == bytes.length) {
                throw malformed("is cut short");
            }
            byte next = bytes[position++];
            bits |= (long) (next & 0x7f) << (7 * i);
            if (next >= 0) {
                return (bits >>> 1) ^ -(bits & 1);
            }
        }
        throw malformed("has a number, count or length that is too large");
    }

    private SerializationException malformed(String problem) {
        return new SerializationException("The value " + problem + " (at byte " + position
                + "). Send one whole Avro record, encoded with the schema that its id names.");
    }
}
