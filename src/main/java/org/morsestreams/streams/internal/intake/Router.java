package org.morsestreams.streams.internal.intake;

import java.nio.charset.StandardCharsets;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.format.Envelope;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.kafka.EventCodec;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.output.Faults;

/** Decodes a record, and sends it on through the rerouted topic unless this partition owns its complex. */
public final class Router {
    public static final String SINK = "rerouted";

    private final ProcessorContext<byte[], byte[]> context;
    private final EventCodec codec;
    private final EventWriter output;
    private final ServiceClock clock;
    private final Limits limits;
    private final String reroutedTopic;
    private final int partitions;
    private final Runnable afterRerouting;

    public Router(
            ProcessorContext<byte[], byte[]> context,
            EventCodec codec,
            EventWriter output,
            ServiceClock clock,
            Limits limits,
            String reroutedTopic,
            int partitions,
            Runnable afterRerouting) {
        this.context = context;
        this.codec = codec;
        this.output = output;
        this.clock = clock;
        this.limits = limits;
        this.reroutedTopic = reroutedTopic;
        this.partitions = partitions;
        this.afterRerouting = afterRerouting;
    }

    /** Null if the record was rejected or rerouted. */
    @Nullable
    public InputRecord route(Record<byte[], byte[]> record, Origin source) {
        clock.sawRecord(record.timestamp());
        boolean wasRerouted = source.topic().equals(reroutedTopic);
        Origin origin = source;
        InputRecord input;
        try {
            byte[] value = record.value();
            if (value != null && wasRerouted) {
                Envelope envelope = Envelope.open(value);
                origin = envelope.origin();
                value = envelope.value();
                clock.sawRecord(envelope.timestamp());
            }
            SpecificRecord event = codec.decode(origin.topic(), record.headers(), value);
            // Every record type has its complexId first.
            input = new InputRecord(String.valueOf(event.get(0)), event, origin);
            new RecordChecks(limits).id(input.complexId());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            output.reject(Faults.asRejection(e), idInKey(record.key()), null, null, origin);
            return null;
        }
        byte[] id = input.complexId().getBytes(StandardCharsets.UTF_8);
        if (wasRerouted || TopicNames.partitionOf(id, partitions) == source.partition()) {
            return input;
        }
        // The headers go along, since one may name the value's schema.
        byte[] envelope = new Envelope(origin, record.timestamp(), record.value()).toBytes();
        context.forward(new Record<>(id, envelope, context.currentSystemTimeMs(), record.headers()), SINK);
        afterRerouting.run();
        return null;
    }

    /** By convention the key is the complex id, which is the best guess for a record that cannot be read. */
    private @Nullable String idInKey(byte @Nullable [] key) {
        boolean isPlausible = key != null && key.length > 0 && key.length <= limits.get(Limit.ID_LENGTH);
        return isPlausible ? new String(key, StandardCharsets.UTF_8) : null;
    }
}
