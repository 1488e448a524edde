package org.morsestreams.registry;

import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.errors.SerializationException;

/** Decodes values of one writer schema into one record type. Thread-safe. */
final class ValueReader<T> {
    private final String name;
    private final Layout layout;
    private final int maxValues;
    private final DatumReader<T> reader;

    /** @throws SerializationException if records of this writer schema cannot be read as this type */
    ValueReader(Class<T> type, Schema written, Schema expected, int maxValues) {
        this.name = expected.getName();
        this.maxValues = maxValues;
        // First, because it bounds the schema, and Avro's resolver does not.
        this.layout = Layout.of(written);
        Resolution.check(written, expected);
        try {
            // A builder of its own, so that its cache goes when this reader does.
            reader = new FastReaderBuilder(SpecificData.getForClass(type))
                    .createDatumReader(Schema.applyAliases(written, expected), expected);
        } catch (IOException | RuntimeException e) {
            throw Resolution.unreadable(expected, Excerpt.of(e.getMessage()));
        }
    }

    T read(byte[] value, int offset) {
        BodyScan.check(layout, value, offset, maxValues);
        try {
            return reader.read(null, DecoderFactory.get().binaryDecoder(value, offset, value.length - offset, null));
        } catch (IOException | RuntimeException e) {
            throw new SerializationException(
                    "The value cannot be read as " + name + " (" + Excerpt.of(e.getMessage())
                            + "). Send only what schemas/" + name + ".avsc allows.",
                    e);
        }
    }
}
