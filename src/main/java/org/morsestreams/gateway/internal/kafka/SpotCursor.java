package org.morsestreams.gateway.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.registry.RegistryUnavailableException;
import org.morsestreams.streams.MorseSettings;

/**
 * Hands over committed spot events, at least once and in each complex's order, and keeps its place as the offsets of a
 * consumer group. It takes all partitions without joining the group, so it may spend hours on one event, and starts at
 * once after a kill.
 */
public final class SpotCursor implements AutoCloseable {
    private static final Duration POLL = Duration.ofSeconds(1);

    /** Also when nothing comes, because Kafka forgets offsets that are not committed for a week. */
    private static final long COMMIT_EVERY_NANOS = Duration.ofSeconds(10).toNanos();

    /** What is done with each event. */
    public interface Handler {
        /** Returns whether it did something that should not be done again. */
        boolean handle(SpotEvent event) throws InterruptedException;
    }

    private final Consumer<byte[], byte[]> consumer;
    private final Deserializer<SpotEvent> spots;
    private final String topic;
    private final java.util.function.Consumer<String> warnings;
    private final Map<TopicPartition, OffsetAndMetadata> place = new HashMap<>();

    public SpotCursor(MorseSettings settings, String group, java.util.function.Consumer<String> warnings) {
        this.spots = settings.serdes().forRecord(SpotEvent.class).deserializer();
        this.topic = settings.topics().of(SpotEvent.class);
        this.warnings = warnings;
        this.consumer = Consumers.open(
                settings,
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        group,
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "none",
                        ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG,
                        30_000));
    }

    /**
     * Finds the place to start from, and stores it.
     *
     * @param fromBeginning where to start if the group has no place yet
     * @return whether it had one
     */
    public boolean start(boolean fromBeginning) {
        List<TopicPartition> partitions = Consumers.partitions(consumer, topic);
        consumer.assign(partitions);
        Map<TopicPartition, OffsetAndMetadata> stored = consumer.committed(Set.copyOf(partitions));
        boolean resumes = stored.values().stream().anyMatch(Objects::nonNull);
        (resumes || fromBeginning ? consumer.beginningOffsets(partitions) : consumer.endOffsets(partitions))
                .forEach((partition, offset) -> place.put(
                        partition, Objects.requireNonNullElse(stored.get(partition), new OffsetAndMetadata(offset))));
        place.forEach((partition, at) -> consumer.seek(partition, at.offset()));
        consumer.commitSync(place);
        return resumes;
    }

    /**
     * Goes on until the thread is interrupted or the handler throws.
     *
     * @param complexId null for all complexes
     */
    public void follow(@Nullable String complexId, Handler handler) throws InterruptedException {
        byte[] key = complexId == null ? null : complexId.getBytes(UTF_8);
        long committedAt = System.nanoTime();
        while (true) {
            for (ConsumerRecord<byte[], byte[]> record : poll()) {
                boolean isWanted = record.value() != null && (key == null || Arrays.equals(key, record.key()));
                SpotEvent event = isWanted ? decode(record) : null;
                boolean acted = event != null && handler.handle(event);
                place.put(new TopicPartition(topic, record.partition()), new OffsetAndMetadata(record.offset() + 1));
                if (acted) {
                    commit();
                }
            }
            if (System.nanoTime() - committedAt > COMMIT_EVERY_NANOS) {
                // Past the transactions' markers too, or their expiry would look like a loss of events.
                place.replaceAll((partition, before) -> new OffsetAndMetadata(consumer.position(partition)));
                commit();
                committedAt = System.nanoTime();
            }
        }
    }

    private Iterable<ConsumerRecord<byte[], byte[]>> poll() {
        try {
            return consumer.poll(POLL);
        } catch (OffsetOutOfRangeException e) {
            consumer.beginningOffsets(e.partitions()).forEach((partition, first) -> {
                warnings.accept("Kafka no longer has offset "
                        + e.offsetOutOfRangePartitions().get(partition) + " of " + partition
                        + ", so alarms may be lost; going on from offset " + first);
                consumer.seek(partition, first);
            });
            return List.of();
        }
    }

    private @Nullable SpotEvent decode(ConsumerRecord<byte[], byte[]> record) throws InterruptedException {
        for (boolean isFirst = true; ; isFirst = false) {
            try {
                return spots.deserialize(topic, record.headers(), record.value());
            } catch (SerializationException | RegistryUnavailableException e) {
                if (!RegistryUnavailableException.isCauseOf(e)) {
                    warnings.accept("skipped offset " + record.offset() + " of " + topic + "-" + record.partition()
                            + ", which is no spot event: " + e.getMessage());
                    return null;
                }
                if (isFirst) {
                    warnings.accept("alarms wait for the schema registry: " + e.getMessage());
                }
                Thread.sleep(POLL.toMillis());
            }
        }
    }

    private void commit() {
        try {
            consumer.commitSync(place, InputSender.PATIENCE);
        } catch (RetriableException e) {
            warnings.accept("Kafka does not answer, so no alarms come, and after a restart some may come again");
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
