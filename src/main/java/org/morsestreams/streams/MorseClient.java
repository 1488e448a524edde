package org.morsestreams.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.GradientReplica;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.Submission;
import org.morsestreams.analysis.internal.ValueRecords;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.registry.RegistryUnavailableException;
import org.morsestreams.streams.internal.client.Deletion;
import org.morsestreams.streams.internal.client.ExpectedResult;
import org.morsestreams.streams.internal.client.OutputReader;
import org.morsestreams.streams.internal.client.OutputTopics;
import org.morsestreams.streams.internal.client.ResponseTimeout;
import org.morsestreams.streams.internal.client.ResultCollector;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.format.Origin;

/**
 * Sends input to a running service and reads its events. Threads may share one. Every method throws {@link
 * KafkaException} if the cluster fails it, and can be interrupted.
 */
public final class MorseClient implements AutoCloseable {
    private static final Duration SILENCE = Duration.ofMinutes(5);
    private static final Duration CLOSING = Duration.ofSeconds(10);

    private record Route<T extends SpecificRecord>(Class<T> type, String topic, Serializer<T> serializer) {
        ProducerRecord<String, byte[]> of(SpecificRecord record) {
            String key =
                    record.get(record.getSchema().getField("complexId").pos()).toString();
            Headers headers = new RecordHeaders();
            return new ProducerRecord<>(
                    topic, null, key, serializer.serialize(topic, headers, type.cast(record)), headers);
        }
    }

    private final MorseSettings settings;
    private final List<Route<?>> routes;
    private final OutputTopics output;
    private final Producer<String, byte[]> producer;
    private final AtomicReference<@Nullable Exception> failedSend = new AtomicReference<>();

    private MorseClient(MorseSettings settings, OutputTopics output) {
        this.settings = settings;
        this.output = output;
        routes = TopicKind.INPUTS.stream()
                .<Route<?>>map(kind -> route(kind.type()))
                .toList();
        producer = new KafkaProducer<>(settings.clientProperties(), new StringSerializer(), new ByteArraySerializer());
    }

    private <T extends SpecificRecord> Route<T> route(Class<T> type) {
        return new Route<>(
                type,
                settings.topics().of(type),
                settings.serdes().forRecord(type).serializer());
    }

    /** Returns once a broker has answered and shown that the service's topics exist. */
    public static MorseClient connect(MorseSettings settings) {
        OutputTopics output = new OutputTopics(settings.config());
        try {
            output.ends(settings.topics().outputs());
            return new MorseClient(settings, output);
        } catch (RuntimeException e) {
            output.close();
            throw e;
        }
    }

    /**
     * Starts to send one input record to its topic, keyed by its complex id. Once a send has failed, this and {@link
     * #flush} throw.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the result.
    public void send(SpecificRecord record) {
        Route<?> route = routes.stream()
                .filter(candidate -> candidate.type.isInstance(record))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(record.getSchema().getName() + " is not an input record"));
        requireSent();
        producer.send(route.of(record), (metadata, failure) -> failedSend.compareAndSet(null, failure));
        requireSent();
    }

    /**
     * Starts to send a frame that is frame {@code base}, the one before it, with some vertices changed.
     *
     * @throws IllegalArgumentException if the lengths differ or a vertex is given twice
     */
    public void sendAmendment(
            String complexId, long revision, long frame, long base, long[] vertices, double[] values) {
        ValueRecords.forEach(complexId, revision, frame, base, vertices, values, this::send);
    }

    /** Waits until the brokers have all that was sent. */
    public void flush() {
        producer.flush();
        requireSent();
    }

    private void requireSent() {
        Exception failure = failedSend.get();
        if (failure != null) {
            throw new KafkaException("a record could not be sent: " + failure.getMessage(), failure);
        }
    }

    /** {@link #submit(Submission, Duration, Consumer)}, giving up after five minutes of silence. */
    public void submit(Submission submission, Consumer<? super SpecificRecord> events) {
        submit(submission, SILENCE, events);
    }

    /**
     * Sends a submission and hands over its events as {@link org.morsestreams.analysis.LocalAnalysis} would, but for
     * the rejections of single readings, which name their source and come between any two frames. The id and revision
     * must be new, because the service publishes a frame only once: see {@link #lastRevision}.
     *
     * @param silence how long to wait for the next event; only 20 s if the service is seen not to be running
     * @throws RejectedException if the complex or a frame is refused, or if readings come too late for their window
     * @throws org.apache.kafka.common.errors.TimeoutException after that wait
     */
    public void submit(Submission submission, Duration silence, Consumer<? super SpecificRecord> events) {
        ComplexSeal seal = submission.seal();
        TopicNames topics = settings.config().topics();
        submission.check(settings.limits());
        if (seal.getSpots() != null) {
            output.requireSpotTopic();
        }
        // A frame without spots may still end those of an earlier revision.
        Map<TopicPartition, Long> before = output.ends(output.eventTopics());
        ExpectedResult expected = new ExpectedResult(submission, settings.limits(), System.currentTimeMillis());
        AtomicBoolean shapeIsOut = new AtomicBoolean();
        submission.forEachRecord(record -> {
            if (record instanceof Readings && !shapeIsOut.getAndSet(true)) {
                // The service merges its topics by timestamp, so a later one keeps readings behind their revision.
                flush();
                Utils.sleep(2);
            }
            send(record);
            expected.sent(record);
        });
        flush();
        try (OutputReader reader = output.read(before, seal.getComplexId())) {
            new ResultCollector(
                            seal,
                            topics,
                            reader,
                            expected,
                            new ResponseTimeout(silence, output::serviceIsAbsent),
                            events)
                    .run(() -> output.ends(List.of(topics.of(TopicKind.REJECTIONS))));
        }
    }

    /** {@link #delete(String, Duration)}, giving up after five minutes. */
    public void delete(String complexId) {
        delete(complexId, SILENCE);
    }

    /**
     * Deletes a complex with all that was sent for it so far, and returns once its id is free. Its spots end. An id
     * that is not in use is no error.
     *
     * @param silence how long to wait; only 20 s if the service is seen not to be running. The request stays in Kafka
     * @throws RejectedException if the id is not a valid one, or this clock is so far behind that nothing is deleted
     * @throws org.apache.kafka.common.errors.TimeoutException after that wait
     */
    public void delete(String complexId, Duration silence) {
        new RecordChecks(settings.limits()).id(complexId);
        Deletion.run(
                complexId, output, settings.config().topics(), settings.config().slackMs(), silence, () -> {
                    flush();
                    // Records with the tombstone's own timestamp would count as newer than it.
                    Utils.sleep(2);
                    return sendTombstone(complexId);
                });
    }

    private Origin sendTombstone(String complexId) {
        try {
            var sent = producer.send(new ProducerRecord<>(settings.topics().of(ComplexSeal.class), complexId, null))
                    .get();
            return new Origin(sent.topic(), sent.partition(), sent.offset());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw new KafkaException("the tombstone could not be sent: " + e.getMessage(), e);
        }
    }

    /** The highest revision of a complex in the summaries and rejections that Kafka still has. It reads them all. */
    public OptionalLong lastRevision(String complexId) {
        List<String> topics = List.of(
                settings.topics().of(FrameSummary.class), settings.topics().of(Rejection.class));
        Map<TopicPartition, Long> ends = output.ends(topics);
        ResponseTimeout timeout = new ResponseTimeout(SILENCE, () -> false);
        OptionalLong last = OptionalLong.empty();
        try (OutputReader reader = output.read(output.starts(topics), complexId)) {
            while (!reader.hasReached(ends)) {
                reader.poll();
                timeout.check();
                for (SpecificRecord event : drain(reader, topics)) {
                    Long revision = event instanceof FrameSummary summary
                            ? Long.valueOf(summary.getRevision())
                            : ((Rejection) event).getRevision();
                    if (revision != null && (last.isEmpty() || revision > last.getAsLong())) {
                        last = OptionalLong.of(revision);
                    }
                }
            }
        }
        return last;
    }

    /**
     * Hands over committed events as they arrive, until the thread is interrupted or the consumer throws. Each topic's
     * are in order, but a summary may come before events that it counts. A record that cannot be decoded comes as a
     * {@link Rejection}.
     *
     * @param complexId null for all complexes
     * @param batches first given an empty batch, from which moment no event is missed
     */
    public void watch(
            @Nullable String complexId, boolean fromBeginning, Consumer<? super List<SpecificRecord>> batches) {
        watch(output.eventTopics(), complexId, fromBeginning, batches);
    }

    /** The same for {@link org.morsestreams.events.SpotEvent}s alone. It fetches no other topic. */
    public void watchSpots(
            @Nullable String complexId, boolean fromBeginning, Consumer<? super List<SpecificRecord>> batches) {
        watch(List.of(output.requireSpotTopic()), complexId, fromBeginning, batches);
    }

    /**
     * Hands over a complex's whole gradient after each frame, with deltas applied as by {@link GradientReplica}, until
     * the thread is interrupted or the consumer throws. It starts at the oldest whole frame that Kafka still has.
     */
    public void watchGradient(String complexId, BiConsumer<? super FrameSummary, ? super Set<List<Long>>> frames) {
        GradientReplica replica = new GradientReplica(frames);
        List<String> topics = List.of(
                settings.topics().of(GradientChunk.class), settings.topics().of(FrameSummary.class));
        watch(topics, complexId, true, events -> events.forEach(replica::accept));
    }

    private void watch(
            List<String> topics,
            @Nullable String complexId,
            boolean fromBeginning,
            Consumer<? super List<SpecificRecord>> batches) {
        try (OutputReader reader =
                output.read(fromBeginning ? output.starts(topics) : output.ends(topics), complexId)) {
            batches.accept(List.of());
            while (!Thread.currentThread().isInterrupted()) {
                if (reader.poll()) {
                    batches.accept(drain(reader, topics));
                }
            }
        }
    }

    private static List<SpecificRecord> drain(OutputReader reader, List<String> topics) {
        List<SpecificRecord> events = new ArrayList<>();
        for (String topic : topics) {
            for (var record = reader.nextRecord(topic); record != null; record = reader.nextRecord(topic)) {
                events.add(decodeOrReject(reader, record));
            }
        }
        return events;
    }

    private static SpecificRecord decodeOrReject(OutputReader reader, ConsumerRecord<byte[], byte[]> record) {
        try {
            return reader.decode(record);
        } catch (SerializationException e) {
            if (RegistryUnavailableException.isCauseOf(e)) {
                throw e;
            }
            String key = record.key() == null ? null : new String(record.key(), UTF_8);
            String message = "a record in " + record.topic() + " is not an event: " + e.getMessage();
            return new Rejection(
                    key,
                    null,
                    null,
                    RejectionCode.UNDECODABLE.name(),
                    message,
                    record.topic(),
                    record.partition(),
                    record.offset());
        }
    }

    /** Gives records that are under way ten seconds. Call {@link #flush} first to learn whether they arrived. */
    @Override
    public void close() {
        try (output) {
            producer.close(CLOSING);
        }
    }
}
