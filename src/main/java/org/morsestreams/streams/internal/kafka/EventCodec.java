package org.morsestreams.streams.internal.kafka;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.errors.StreamsException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;

/** Decodes one task's input and encodes its events. Both wait out a registry outage. */
public final class EventCodec {
    private final Limits limits;
    private final RegistryRetry retry;
    private final Map<String, Deserializer<? extends SpecificRecord>> decoders = new HashMap<>();
    private final Map<TopicKind, BiFunction<Headers, SpecificRecord, byte[]>> encoders = new EnumMap<>(TopicKind.class);

    public EventCodec(TopicNames topics, EventSerdes serdes, Limits limits, RegistryRetry retry) {
        this.limits = limits;
        this.retry = retry;
        TopicKind.INPUTS.forEach(kind ->
                decoders.put(topics.of(kind), serdes.forRecord(kind.type()).deserializer()));
        TopicKind.ALL_OUTPUTS.forEach(kind -> encoders.put(kind, encoder(topics.of(kind), serdes, kind.type())));
    }

    private static <T extends SpecificRecord> BiFunction<Headers, SpecificRecord, byte[]> encoder(
            String topic, EventSerdes serdes, Class<T> type) {
        Serializer<T> serializer = serdes.forRecord(type).serializer();
        return (headers, event) -> serializer.serialize(topic, headers, type.cast(event));
    }

    public byte[] encode(TopicKind kind, Headers headers, SpecificRecord event) {
        return retry.despiteOutages(
                () -> Objects.requireNonNull(encoders.get(kind)).apply(headers, event));
    }

    /** Throws {@link RejectedException} for a bad record. */
    public SpecificRecord decode(String topic, Headers headers, byte @Nullable [] value) {
        Deserializer<? extends SpecificRecord> deserializer = decoders.get(topic);
        if (value == null || deserializer == null) {
            throw undecodable(value == null ? "The record has no value." : "The record is from no input topic.");
        }
        long bytes = value.length;
        for (Header header : headers) {
            bytes += 16L + 3L * header.key().length() + (header.value() == null ? 0 : header.value().length);
        }
        limits.require(Limit.RECORD_BYTES, bytes, "bytes in a record");
        try {
            return retry.despiteOutages(() -> deserializer.deserialize(topic, headers, value));
        } catch (StreamsException closing) {
            throw closing;
        } catch (RuntimeException e) {
            throw undecodable(e instanceof KafkaException ? e.getMessage() : e.toString());
        }
    }

    private static RejectedException undecodable(@Nullable String message) {
        return new RejectedException(RejectionCode.UNDECODABLE, message);
    }
}
