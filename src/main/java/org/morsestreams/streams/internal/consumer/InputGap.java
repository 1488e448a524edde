package org.morsestreams.streams.internal.consumer;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * A run of offsets that could not be read. It passes through Streams as a record at the first of them, so that its
 * rejection is committed together with the step over it, and comes exactly once.
 *
 * @param to the first offset after it
 */
public record InputGap(Cause cause, long from, long to) {
    /** It never leaves the process, so no producer's record can have it. */
    private static final byte[] KEY = UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);

    public enum Cause {
        DELETED,
        TOO_LARGE
    }

    ConsumerRecord<byte[], byte[]> toRecord(TopicPartition partition) {
        byte[] value = new Packer().text(cause.name()).number(from).number(to).toBytes();
        return new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                from,
                ConsumerRecord.NO_TIMESTAMP,
                TimestampType.CREATE_TIME,
                KEY.length,
                value.length,
                KEY,
                value,
                new RecordHeaders(),
                Optional.empty());
    }

    /** Null for an ordinary record. */
    public static @Nullable InputGap in(Record<byte[], byte[]> record) {
        if (!Arrays.equals(record.key(), KEY)) {
            return null;
        }
        Unpacker in = new Unpacker(record.value());
        return new InputGap(Cause.valueOf(in.text()), in.number(), in.number());
    }

    public RejectedException explain(Origin origin) {
        String place =
                "offsets " + from + " to " + (to - 1) + " of " + origin.topic() + " partition " + origin.partition();
        return cause == Cause.DELETED
                ? new RejectedException(
                        RejectionCode.INPUT_LOST,
                        "Kafka deleted " + place
                                + " before they were read; send them again, and raise the topic's retention above the longest outage")
                : new RejectedException(
                        RejectionCode.LIMIT_EXCEEDED,
                        "the record at offset " + from
                                + " unpacks to more than the heap, so " + place
                                + " were skipped, that being the rest of its batch;"
                                + " send the others again, and keep records under " + Limit.RECORD_BYTES.setting());
    }
}
