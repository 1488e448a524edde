package org.morsestreams.streams.internal.health;

import static org.morsestreams.streams.internal.kafka.AdminCalls.await;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.health.InputProgress.Offsets;
import org.morsestreams.streams.internal.kafka.AdminCalls;

/** Asks Kafka about the input topics, through clients of its own, so that a stuck stream thread cannot hide anything. */
final class InputOffsets implements AutoCloseable {
    private final ServiceConfig config;
    private final Map<String, Object> properties;
    private final int timeoutMs;
    private final Admin admin;

    InputOffsets(ServiceConfig config, int timeoutMs) {
        this.config = config;
        this.timeoutMs = timeoutMs;
        properties = config.clientProperties();
        properties.computeIfPresent(AdminClientConfig.CLIENT_ID_CONFIG, (name, id) -> id + "-health");
        properties.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, timeoutMs);
        properties.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, timeoutMs);
        admin = Admin.create(properties);
    }

    Map<String, Integer> partitionCounts() {
        Map<String, Integer> counts = new TreeMap<>();
        await(admin.describeTopics(config.topics().sources()).allTopicNames())
                .forEach((name, topic) -> counts.put(name, topic.partitions().size()));
        return counts;
    }

    Map<TopicPartition, Offsets> of(Collection<TopicPartition> partitions) {
        Map<TopicPartition, Long> committed = AdminCalls.committed(admin, config.applicationId());
        Map<TopicPartition, Long> stable =
                AdminCalls.offsets(admin, partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
        Map<TopicPartition, Offsets> offsets = new HashMap<>();
        AdminCalls.offsets(admin, partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED)
                .forEach((partition, end) -> offsets.put(
                        partition,
                        new Offsets(committed.getOrDefault(partition, 0L), stable.getOrDefault(partition, end), end)));
        return offsets;
    }

    /** Reads from the committed offset to the first record, or to the stable offset. */
    boolean holdsRecords(TopicPartition partition, Offsets at) {
        Map<String, Object> reading = new HashMap<>(properties);
        reading.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        reading.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        reading.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        reading.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1);
        long deadline = System.nanoTime() + timeoutMs * 1_000_000L;
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(reading, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, at.committed());
            while (consumer.position(partition) < at.stable()) {
                for (ConsumerRecord<byte[], byte[]> first : consumer.poll(Duration.ofMillis(100))) {
                    return first.offset() < at.stable();
                }
                if (System.nanoTime() - deadline > 0) {
                    throw new TimeoutException("reading " + partition);
                }
            }
            return false;
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
