package org.morsestreams.streams.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/**
 * A client's view of the output topics: a queue for each, of one complex's committed records. A topic whose queue is
 * full is not fetched, so a result of any size waits in Kafka and not on the heap.
 */
public final class OutputReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long QUEUE_BYTES = 4 << 20;
    private static final int BYTES_AROUND_A_RECORD = 250;

    private static final class Queue {
        final Deque<ConsumerRecord<byte[], byte[]>> records = new ArrayDeque<>();
        long bytes;
    }

    private final Consumer<byte[], byte[]> consumer;
    private final Map<String, Deserializer<? extends SpecificRecord>> decoders;
    private final byte @Nullable [] key;
    private final Map<String, Queue> queues = new HashMap<>();
    private boolean sawTombstone;

    /**
     * @param from where to start in each partition
     * @param complexId null for all complexes
     */
    OutputReader(
            Consumer<byte[], byte[]> consumer,
            Map<String, Deserializer<? extends SpecificRecord>> decoders,
            Map<TopicPartition, Long> from,
            @Nullable String complexId) {
        this.consumer = consumer;
        this.decoders = decoders;
        this.key = complexId == null ? null : complexId.getBytes(UTF_8);
        consumer.assign(from.keySet());
        from.forEach(consumer::seek);
    }

    /** Waits briefly for records, and says whether any of the complex's came. */
    public boolean poll() {
        for (TopicPartition partition : consumer.assignment()) {
            if (queue(partition.topic()).bytes > QUEUE_BYTES) {
                consumer.pause(List.of(partition));
            } else {
                consumer.resume(List.of(partition));
            }
        }
        boolean any = false;
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
            boolean isWanted = key == null || Arrays.equals(key, record.key());
            sawTombstone |= isWanted && record.value() == null;
            if (isWanted && record.value() != null) {
                Queue queue = queue(record.topic());
                queue.records.add(record);
                queue.bytes += weight(record);
                any = true;
            }
        }
        return any;
    }

    boolean sawTombstone() {
        return sawTombstone;
    }

    private Queue queue(String topic) {
        return queues.computeIfAbsent(topic, unused -> new Queue());
    }

    private static int weight(ConsumerRecord<byte[], byte[]> record) {
        return BYTES_AROUND_A_RECORD + record.value().length;
    }

    /** The next record that has been fetched from a topic, if any. */
    @Nullable
    public ConsumerRecord<byte[], byte[]> nextRecord(String topic) {
        Queue queue = queue(topic);
        ConsumerRecord<byte[], byte[]> record = queue.records.poll();
        queue.bytes -= record == null ? 0 : weight(record);
        return record;
    }

    public SpecificRecord decode(ConsumerRecord<byte[], byte[]> record) {
        return Objects.requireNonNull(decoders.get(record.topic()))
                .deserialize(record.topic(), record.headers(), record.value());
    }

    /** The next event that has been fetched from a topic, if any. */
    @Nullable
    SpecificRecord next(String topic) {
        ConsumerRecord<byte[], byte[]> record = nextRecord(topic);
        return record == null ? null : decode(record);
    }

    /** Whether everything before these offsets has been fetched. */
    public boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
