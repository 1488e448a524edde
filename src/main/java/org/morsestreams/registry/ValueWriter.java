package org.morsestreams.registry;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.kafka.common.errors.SerializationException;
import org.morsestreams.registry.Subjects.Target;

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
    private final Target target;
    private final SpecificData model;
    private final DatumWriter<T> writer;

    ValueWriter(Class<T> type, Schema schema, Target target) {
        this.target = target;
        name = schema.getName();
        model = new SpecificData(type.getClassLoader());
        SpecificData.getForClass(type).getConversions().forEach(model::addLogicalTypeConversion);
        // A generated coder writes every field, whatever schema it is given.
        model.setCustomCoders(target.earlier().isEmpty());
        writer = new SpecificDatumWriter<>(target.earlier().orElse(schema), model);
    }

    /** A field that the record sets and this writer would leave out. */
    Optional<String> lostField(T record) {
        return target.earlier().isEmpty()
                ? Optional.empty()
                : EarlierSchema.lostField(target.earlier().get(), record, model);
    }

    byte[] write(T record) {
        Scratch scratch = SCRATCH.get();
        try {
            scratch.bytes.reset();
            scratch.encoder.writeFixed(scratch.prefix.putInt(1, target.id()).array());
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
