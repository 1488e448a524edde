package org.morsestreams.registry;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.kafka.common.errors.SerializationException;

/** Encodes records of one type behind the schema id prefix. Thread-safe. */
final class ValueWriter<T> {
    private static final int LARGEST_KEPT_BUFFER = 2 << 20;
    private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

    private static final class Scratch {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream(1_024);
        final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        final ByteBuffer prefix = ByteBuffer.allocate(1 + Integer.BYTES);
    }

    private final String name;
    private final DatumWriter<T> writer;

    ValueWriter(Class<T> type, Schema schema) {
        name = schema.getName();
        SpecificData model = new SpecificData(type.getClassLoader());
        SpecificData.getForClass(type).getConversions().forEach(model::addLogicalTypeConversion);
        model.setCustomCoders(true);
        writer = new SpecificDatumWriter<>(schema, model);
    }

    byte[] write(int schemaId, T record) {
        Scratch scratch = SCRATCH.get();
        try {
            scratch.bytes.reset();
            scratch.encoder.writeFixed(scratch.prefix.putInt(1, schemaId).array());
            writer.write(record, scratch.encoder);
            scratch.encoder.flush();
        } catch (IOException | RuntimeException e) {
            // The encoder still holds part of this record.
            SCRATCH.remove();
            throw new SerializationException(
                    "The " + name + " cannot be written; set every required field: " + Excerpt.of(e.getMessage()), e);
        }
        if (scratch.bytes.size() > LARGEST_KEPT_BUFFER) {
            SCRATCH.remove();
        }
        return scratch.bytes.toByteArray();
    }
}
