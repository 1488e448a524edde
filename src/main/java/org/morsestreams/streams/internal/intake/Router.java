package org.morsestreams.streams.internal.intake;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.format.Envelope;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.kafka.EventCodec;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.Faults;

/** Decodes a record, and sends it on through the rerouted topic unless this partition owns its complex. */
public final class Router {
    public static final String SINK = "rerouted";

    private static final int LONGEST_TRACEPARENT = 256;

    /** W3C Trace Context: no id is all zeros, and only a version after 00 may go on after the flags. */
    private static final Pattern TRACEPARENT = Pattern.compile(
            "(?!ff)(?!00.{53}.)[0-9a-f]{2}-(?!0{32})[0-9a-f]{32}-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}(-[!-~]*)?");

    private static final byte[] TOMBSTONE = {};

    private final ProcessorContext<byte[], byte[]> context;
    private final EventCodec codec;
    private final EventWriter output;
    private final ServiceClock clock;
    private final Limits limits;
    private final int partitions;
    private final Runnable afterRerouting;
    private final String reroutedTopic;
    private final String sealsTopic;

    public Router(
            ProcessorContext<byte[], byte[]> context,
            EventCodec codec,
            EventWriter output,
            ServiceClock clock,
            Limits limits,
            TopicNames topics,
            int partitions,
            Runnable afterRerouting) {
        this.context = context;
        this.codec = codec;
        this.output = output;
        this.clock = clock;
        this.limits = limits;
        this.partitions = partitions;
        this.afterRerouting = afterRerouting;
        this.reroutedTopic = topics.rerouted();
        this.sealsTopic = topics.of(TopicKind.SEALS);
    }

    /** Null if the record was rejected or rerouted. */
    public @Nullable InputRecord route(Record<byte[], byte[]> record, Origin source, long timestamp) {
        boolean wasRerouted = source.topic().equals(reroutedTopic);
        Origin origin = source;
        long sentAt = timestamp;
        byte[] value = record.value();
        SpecificRecord event;
        String complexId;
        try {
            if (value != null && wasRerouted) {
                Envelope envelope = Envelope.open(value);
                origin = envelope.origin();
                sentAt = envelope.timestamp();
                value = envelope.value().length == 0 ? null : envelope.value();
            }
            clock.sawRecord(sentAt);
            boolean isTombstone =
                    value == null && record.key() != null && origin.topic().equals(sealsTopic);
            event = isTombstone ? null : codec.decode(origin.topic(), record.headers(), value);
            // Every record type has its complexId first.
            complexId = event == null ? new String(record.key(), StandardCharsets.UTF_8) : String.valueOf(event.get(0));
            new RecordChecks(limits).id(complexId);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            output.trace(traceparentOf(record));
            output.reject(Faults.asRejection(e), idInKey(record.key()), null, null, origin);
            output.trace(null);
            return null;
        }
        byte[] id = complexId.getBytes(StandardCharsets.UTF_8);
        if (wasRerouted || TopicNames.partitionOf(id, partitions) == source.partition()) {
            return new InputRecord(complexId, event, RecordHead.of(event, origin, sentAt), traceparentOf(record));
        }
        // The headers go along, since one may name the value's schema.
        byte[] envelope = new Envelope(origin, sentAt, value == null ? TOMBSTONE : value).toBytes();
        context.forward(new Record<>(id, envelope, context.currentSystemTimeMs(), record.headers()), SINK);
        afterRerouting.run();
        return null;
    }

    private static @Nullable String traceparentOf(Record<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(EventWriter.TRACE_HEADER);
        byte[] value = header == null ? null : header.value();
        if (value == null || value.length > LONGEST_TRACEPARENT) {
            return null;
        }
        String text = new String(value, StandardCharsets.US_ASCII);
        return TRACEPARENT.matcher(text).matches() ? text : null;
    }

    /** By convention the key is the complex id, which is the best guess for a record that cannot be read. */
    private @Nullable String idInKey(byte @Nullable [] key) {
        boolean isPlausible = key != null && key.length > 0 && key.length <= limits.get(Limit.ID_LENGTH);
        return isPlausible ? new String(key, StandardCharsets.UTF_8) : null;
    }
}
