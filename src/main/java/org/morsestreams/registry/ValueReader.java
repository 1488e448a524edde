package org.morsestreams.registry;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.FastReaderBuilder;
import org.apache.avro.specific.SpecificData;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** Decodes values of one writer schema into one record type. Thread-safe. */
final class ValueReader<T> {
    private interface Body {
        @Nullable
        Object read(byte[] value, int offset, int length) throws IOException;
    }

    private final String name;
    private final Layout layout;
    private final int maxValues;
    private final Class<T> type;
    private final Body reader;

    /** @throws SerializationException if records of this writer schema cannot be read as this type */
    ValueReader(Class<T> type, Schema written, Schema expected, int maxValues) {
        this.type = type;
        this.name = expected.getName();
        this.maxValues = maxValues;
        // First, because it bounds the schema, and Avro's resolver does not.
        this.layout = Layout.of(written);
        Resolution.check(written, expected);
        try {
            reader = compile(SpecificData.getForClass(type), written, expected);
        } catch (IOException | RuntimeException e) {
            throw Resolution.unreadable(expected, Excerpt.of(e.getMessage()));
        }
    }

    private static Body compile(SpecificData model, Schema written, Schema expected) throws IOException {
        // A builder of its own, so that its cache goes when this reader does.
        FastReaderBuilder avro = new FastReaderBuilder(model);
        DecoderFactory decoders = DecoderFactory.get();
        if (SchemaNormalization.toParsingForm(written).equals(SchemaNormalization.toParsingForm(expected))) {
            DirectReader.Part direct = new DirectReader(model, avro).record(expected);
            return (value, offset, length) -> direct.read(decoders.binaryDecoder(value, offset, length, null));
        }
        DatumReader<Object> resolving = avro.createDatumReader(Schema.applyAliases(written, expected), expected);
        // Avro 1.12.2 holds the bytes left against the size of the reader's items, and so refuses a writer's shorter
        // ones. This kind of decoder does not tell it how many are left.
        return (value, offset, length) -> resolving.read(
                null, decoders.directBinaryDecoder(new ByteArrayInputStream(value, offset, length), null));
    }

    T read(byte[] value, int offset) {
        BodyScan.check(layout, value, offset, maxValues);
        try {
            return type.cast(Objects.requireNonNull(reader.read(value, offset, value.length - offset)));
        } catch (IOException | RuntimeException e) {
            throw new SerializationException(
                    "The value cannot be read as " + name + " (" + Excerpt.of(e.getMessage())
                            + "). Send only what schemas/" + name + ".avsc allows.",
                    e);
        }
    }
}
