package org.morsestreams.streams;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.registry.RegistryUnavailableException;

/** Serdes that number the events across topics, charge time for each, and can lose their registry. */
final class WatchedSerdes implements EventSerdes {
    private static final String PLACE = "place";

    /** What writing one event adds to the clock that slices of work are timed by. Nothing else moves it. */
    Duration eventCost = Duration.ZERO;

    int readsToFail;
    int writesToFail;

    private final EventSerdes plain;
    private long events;
    private long nanoTime;

    WatchedSerdes(EventSerdes plain) {
        this.plain = plain;
    }

    static long placeOf(Headers headers) {
        return ByteBuffer.wrap(headers.lastHeader(PLACE).value()).getLong();
    }

    EventSerdes plain() {
        return plain;
    }

    long nanoTime() {
        return nanoTime;
    }

    @Override
    public <T extends SpecificRecord> Serde<T> forRecord(Class<T> type) {
        Serde<T> serde = plain.forRecord(type);
        return Serdes.serdeFrom(watched(serde.serializer()), watched(serde.deserializer()));
    }

    private <T> Serializer<T> watched(Serializer<T> serializer) {
        return new Serializer<>() {
            @Override
            public byte[] serialize(String topic, T event) {
                throw new AssertionError("a serde must be given the headers");
            }

            @Override
            public byte[] serialize(String topic, Headers headers, T event) {
                if (writesToFail > 0) {
                    writesToFail--;
                    throw outage();
                }
                nanoTime += eventCost.toNanos();
                headers.add(PLACE, ByteBuffer.allocate(8).putLong(events++).array());
                return serializer.serialize(topic, headers, event);
            }
        };
    }

    private <T> Deserializer<T> watched(Deserializer<T> deserializer) {
        return new Deserializer<>() {
            @Override
            public T deserialize(String topic, byte[] value) {
                throw new AssertionError("a serde must be given the headers");
            }

            @Override
            public T deserialize(String topic, Headers headers, byte[] value) {
                if (readsToFail > 0) {
                    readsToFail--;
                    throw outage();
                }
                return deserializer.deserialize(topic, headers, value);
            }
        };
    }

    private static RuntimeException outage() {
        return new SerializationException("no schema", new RegistryUnavailableException("the registry is away"));
    }
}
