package org.morsestreams.registry;

import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.events.internal.GeneratedClasses;

/** The Avro bodies of the four input topics. Any refusal but a {@link SerializationException} is a finding. */
public final class ValueFuzzer {
    private static final int MAX_VALUES = 1_000_000;
    private static final List<ValueReader<?>> READERS = List.of(
            reader(Simplices.class), reader(VertexValues.class), reader(ComplexSeal.class), reader(Readings.class));

    private ValueFuzzer() {}

    private static <T extends SpecificRecord> ValueReader<T> reader(Class<T> type) {
        Schema schema = GeneratedClasses.schemaOf(type);
        return new ValueReader<>(type, schema, schema, MAX_VALUES);
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        for (ValueReader<?> reader : READERS) {
            try {
                reader.read(bytes, 0);
            } catch (SerializationException refused) {
                // The service makes a Rejection of it.
            }
        }
    }
}
