package org.morsestreams.streams.internal.consumer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Finds a record that unpacks to more than the heap, after a poll ran out of memory. Kafka's consumer does not say
 * which it was, so a second consumer reads the same offsets one record at a time.
 */
final class OversizedBatches implements AutoCloseable {
    private static final Duration FETCH = Duration.ofSeconds(2);
    private static final int MOST_POLLS = 10;
    private static final long MOST_BYTES_BEFORE = 8 << 20;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final int recordsInAPoll;
    private final long recordLimit;

    OversizedBatches(Map<String, Object> mainConfig, long recordLimit) {
        Map<String, Object> config = new HashMap<>(mainConfig);
        config.keySet()
                .removeAll(List.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                        ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG));
        config.put(ConsumerConfig.CLIENT_ID_CONFIG, config.get(ConsumerConfig.CLIENT_ID_CONFIG) + "-singly");
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10);
        this.recordsInAPoll = Integer.parseInt(String.valueOf(config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1)));
        this.recordLimit = recordLimit;
        this.consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Null if no record within a poll's reach is oversized. */
    @Nullable
    Detour search(TopicPartition partition, long from) {
        consumer.assign(List.of(partition));
        long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, from);
        consumer.seek(partition, from);
        List<ConsumerRecord<byte[], byte[]>> kept = new ArrayList<>();
        long bytes = 0;
        long next = from;
        for (int read = 0; read <= recordsInAPoll && next < end; read++) {
            try {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(FETCH)) {
                    if (bytes < MOST_BYTES_BEFORE) {
                        kept.add(record);
                    }
                    bytes += Math.max(0, record.serializedValueSize());
                }
            } catch (OutOfMemoryError e) {
                requireRoomyHeap(e);
                if (bytes >= MOST_BYTES_BEFORE) {
                    return new Detour(kept, kept.get(kept.size() - 1).offset() + 1);
                }
                InputGap gap = new InputGap(InputGap.Cause.TOO_LARGE, next, firstReadable(partition, next, end));
                kept.add(gap.toRecord(partition));
                return new Detour(kept, gap.to());
            }
            long position = consumer.position(partition);
            if (position == next) {
                return null;
            }
            next = position;
        }
        return null;
    }

    /** In a heap that is full for another reason, a record within the limit fails too, and must not be skipped. */
    private void requireRoomyHeap(OutOfMemoryError cause) {
        Runtime runtime = Runtime.getRuntime();
        long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
        if (free < Math.max(4 * recordLimit, runtime.maxMemory() / 4)) {
            throw cause;
        }
    }

    /** A batch unpacks from its start, so all of it after the oversized record fails too. Its end is found by bisection. */
    private long firstReadable(TopicPartition partition, long oversized, long end) {
        long failing = oversized;
        long readable = oversized + 1;
        for (long step = 1; readable < end && !canRead(partition, readable); step *= 2) {
            failing = readable;
            readable = Math.min(end, readable + step);
        }
        while (readable - failing > 1) {
            long middle = failing + (readable - failing) / 2;
            if (canRead(partition, middle)) {
                readable = middle;
            } else {
                failing = middle;
            }
        }
        return readable;
    }

    private boolean canRead(TopicPartition partition, long offset) {
        consumer.assign(List.of());
        consumer.assign(List.of(partition));
        consumer.seek(partition, offset);
        try {
            // A broker that is slow to answer says nothing about the batch.
            for (int polls = 0; polls < MOST_POLLS && consumer.position(partition) == offset; polls++) {
                consumer.poll(FETCH);
            }
            return true;
        } catch (OutOfMemoryError e) {
            requireRoomyHeap(e);
            return false;
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
