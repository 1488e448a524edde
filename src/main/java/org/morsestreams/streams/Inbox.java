package org.morsestreams.streams;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.errors.StreamsException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;

/** Decodes input records. */
final class Inbox {
    private final Instance instance;
    private final Map<String, Deserializer<? extends SpecificRecord>> byTopic = new HashMap<>();

    /** A rerouted record's value, and where and with what timestamp it was first read. */
    @SuppressWarnings("ArrayRecordComponent")
    record Envelope(Origin origin, long timestamp, byte[] value) {}

    Inbox(Instance instance) {
        this.instance = instance;
        MorseSettings settings = instance.settings();
        for (Channel input : Channel.INPUTS) {
            byTopic.put(
                    settings.topics().of(input),
                    settings.serdes().forRecord(input.type()).deserializer());
        }
    }

    /** Waits out a registry outage, and throws {@link RejectedException} for a bad record. */
    SpecificRecord decode(String topic, Headers headers, byte @Nullable [] value) {
        Deserializer<? extends SpecificRecord> deserializer = byTopic.get(topic);
        if (value == null || deserializer == null) {
            throw undecodable(value == null ? "The record has no value." : "The record is from no input topic.");
        }
        long bytes = value.length;
        for (Header header : headers) {
            bytes += 16L + 3L * header.key().length() + (header.value() == null ? 0 : header.value().length);
        }
        instance.settings().limits().require(Limit.RECORD_BYTES, bytes, "bytes in a record");
        try {
            return instance.despiteOutages(() -> deserializer.deserialize(topic, headers, value));
        } catch (StreamsException closing) {
            throw closing;
        } catch (RuntimeException e) {
            throw undecodable(e instanceof KafkaException ? e.getMessage() : e.toString());
        }
    }

    static Envelope open(byte[] rerouted) {
        try {
            Unpacker in = Unpacker.versioned(rerouted);
            return new Envelope(Origin.unpack(in), in.number(), in.rest());
        } catch (StoredFormatException e) {
            throw undecodable("The record is not one that this release rerouted; write only to the input topics.");
        }
    }

    private static RejectedException undecodable(@Nullable String message) {
        return new RejectedException(RejectionCode.UNDECODABLE, message);
    }
}
