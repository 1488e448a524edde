package org.morsestreams.streams.internal.output;

import java.nio.charset.StandardCharsets;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.kafka.EarlyCommits;
import org.morsestreams.streams.internal.kafka.EventCodec;
import org.morsestreams.streams.internal.store.RecentRejections;
import org.morsestreams.streams.internal.store.Revision;

/** Writes one task's output. Events get the present time, and no header of an input record but its trace. */
public final class EventWriter {
    public static final String TRACE_HEADER = "traceparent";

    private static final int LONGEST_MESSAGE = 2_000;

    private final ProcessorContext<byte[], byte[]> context;
    private final EventCodec codec;
    private final EarlyCommits earlyCommits;
    private final ServiceMetrics metrics;
    private final RecentRejections recent;
    private @Nullable String traceparent;

    public EventWriter(
            ProcessorContext<byte[], byte[]> context,
            EventCodec codec,
            EarlyCommits earlyCommits,
            ServiceMetrics metrics,
            RecentRejections recent) {
        this.context = context;
        this.codec = codec;
        this.earlyCommits = earlyCommits;
        this.metrics = metrics;
        this.recent = recent;
    }

    /** What is published from now on belongs to this trace, until it is set back to null. */
    public void trace(@Nullable String traceparent) {
        this.traceparent = traceparent;
    }

    public void publish(byte @Nullable [] key, SpecificRecord event) {
        TopicKind kind = TopicKind.of(event.getClass());
        Headers headers = new RecordHeaders();
        if (traceparent != null) {
            headers.add(TRACE_HEADER, traceparent.getBytes(StandardCharsets.US_ASCII));
        }
        byte[] value = codec.encode(kind, headers, event);
        context.forward(new Record<>(key, value, context.currentSystemTimeMs(), headers), kind.suffix());
        if (event instanceof FrameSummary) {
            earlyCommits.request(context);
        }
    }

    /** Takes a key out of a compacted topic. */
    public void tombstone(byte[] key, TopicKind kind) {
        context.forward(new Record<byte[], byte[]>(key, null, context.currentSystemTimeMs()), kind.suffix());
        earlyCommits.request(context);
    }

    public void reject(RejectedException fault, Revision revision, @Nullable Long frame) {
        reject(fault, revision.complexId, revision.number, frame, null);
    }

    public void reject(
            RejectedException fault,
            @Nullable String complexId,
            @Nullable Long revision,
            @Nullable Long frame,
            @Nullable Origin origin) {
        metrics.rejected(fault.code());
        rejectUncounted(fault, complexId, revision, frame, origin);
    }

    /** For a rejection that stands for several, each of which the metrics have counted. */
    public void rejectUncounted(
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
        recent.add(context.currentSystemTimeMs(), rejection);
    }
}
