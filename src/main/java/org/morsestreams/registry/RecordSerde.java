package org.morsestreams.registry;

import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** What the built-in and the plugged-in serdes share: Kafka's overloads, empty values and the schema header. */
abstract class RecordSerde<T> implements Serde<T> {
    static final String SCHEMA_HEADER = "__value_schema_id";

    abstract byte[] write(String topic, Headers headers, T record);

    abstract T read(String topic, Headers headers, byte[] value);

    private final Serializer<T> serializer = new Serializer<>() {
        @Override
        public byte @Nullable [] serialize(String topic, @Nullable T record) {
            return serialize(topic, null, record);
        }

        @Override
        public byte @Nullable [] serialize(String topic, @Nullable Headers headers, @Nullable T record) {
            // Streams copies an input's headers to its outputs, and readers would believe this one over our prefix.
            if (headers != null && headers.lastHeader(SCHEMA_HEADER) != null) {
                headers.remove(SCHEMA_HEADER);
            }
            return record == null ? null : write(topic, headers == null ? new RecordHeaders() : headers, record);
        }
    };

    private final Deserializer<T> deserializer = new Deserializer<>() {
        @Override
        public T deserialize(String topic, byte @Nullable [] value) {
            return deserialize(topic, null, value);
        }

        @Override
        public T deserialize(String topic, @Nullable Headers headers, byte @Nullable [] value) {
            if (value == null || value.length == 0) {
                throw new SerializationException("The record has no value. Send Avro in the Confluent wire format.");
            }
            return read(topic, headers == null ? new RecordHeaders() : headers, value);
        }
    };

    @Override
    public final Serializer<T> serializer() {
        return serializer;
    }

    @Override
    public final Deserializer<T> deserializer() {
        return deserializer;
    }
}
