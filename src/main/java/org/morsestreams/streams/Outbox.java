package org.morsestreams.streams;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;

/** Writes one task's output. Events get fresh headers and the present time, never those of an input record. */
final class Outbox {
    /** How many rejections each partition keeps for queries, in a ring. Slot -1 counts them. */
    static final int REJECTIONS_KEPT = 50;

    private static final PartKey REJECTION_COUNT = PartKey.ofPartition(PartKey.Kind.REJECTION, -1);
    private static final int LONGEST_MESSAGE = 2_000;

    private final Instance instance;
    private final ProcessorContext<byte[], byte[]> context;
    private final State state;
    private final Map<Channel, BiFunction<Headers, SpecificRecord, byte[]>> encoders = new EnumMap<>(Channel.class);
    private long rejections;

    Outbox(Instance instance, ProcessorContext<byte[], byte[]> context, State state) {
        this.instance = instance;
        this.context = context;
        this.state = state;
        Channel.OUTPUTS.forEach(channel -> encoders.put(channel, encoder(channel.type())));
        byte[] count = state.getWhole(REJECTION_COUNT);
        rejections = count == null ? 0 : Unpacker.versioned(count).number();
    }

    private <T extends SpecificRecord> BiFunction<Headers, SpecificRecord, byte[]> encoder(Class<T> type) {
        String topic = instance.settings().topics().of(type);
        Serializer<T> serializer = instance.settings().serdes().forRecord(type).serializer();
        return (headers, event) ->
                instance.despiteOutages(() -> serializer.serialize(topic, headers, type.cast(event)));
    }

    void publish(byte @Nullable [] key, SpecificRecord event) {
        Channel channel = Channel.of(event.getClass());
        Headers headers = new RecordHeaders();
        byte[] value = Objects.requireNonNull(encoders.get(channel)).apply(headers, event);
        context.forward(new Record<>(key, value, context.currentSystemTimeMs(), headers), channel.suffix());
        if (event instanceof FrameSummary) {
            hurry();
        }
    }

    /** Someone waits for what was just written, and sees it only once it is committed. */
    private void hurry() {
        if (instance.claimEarlyCommit()) {
            context.commit();
        }
    }

    void reject(RejectedException fault, Revision revision, @Nullable Long frame) {
        reject(fault, revision.complexId, revision.number, frame, null);
    }

    void reject(
            RejectedException fault,
            @Nullable String complexId,
            @Nullable Long revision,
            @Nullable Long frame,
            @Nullable Origin origin) {
        Rejection rejection = fault.toEvent(complexId, revision, frame);
        if (rejection.getMessage().length() > LONGEST_MESSAGE) {
            rejection.setMessage(rejection.getMessage().substring(0, LONGEST_MESSAGE) + "...");
        }
        if (origin != null) {
            rejection.setTopic(origin.topic());
            rejection.setPartition(origin.partition());
            rejection.setOffset(origin.offset());
        }
        publish(complexId == null ? null : complexId.getBytes(StandardCharsets.UTF_8), rejection);
        instance.meters().rejected(fault.code());
        Packer kept = Packer.versioned().number(context.currentSystemTimeMs()).number(rejections);
        StoredEvents.pack(rejection, kept);
        state.putWhole(PartKey.ofPartition(PartKey.Kind.REJECTION, rejections++ % REJECTIONS_KEPT), kept.toBytes());
        state.putWhole(REJECTION_COUNT, Packer.versioned().number(rejections).toBytes());
    }

    /**
     * The headers go along, since one may name the value's schema. The timestamp goes inside, since Kafka would take an
     * old one as a reason to delete the record.
     */
    void reroute(byte[] complexId, Record<byte[], byte[]> record, Origin origin) {
        byte[] envelope = origin.pack(Packer.versioned())
                .number(record.timestamp())
                .raw(record.value(), 0, record.value().length)
                .toBytes();
        context.forward(
                new Record<>(complexId, envelope, context.currentSystemTimeMs(), record.headers()),
                MorseTopology.REROUTED_SINK);
        instance.meters().rerouted();
        hurry();
    }
}
