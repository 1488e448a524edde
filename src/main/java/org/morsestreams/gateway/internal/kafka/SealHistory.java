package org.morsestreams.gateway.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.registry.RegistryUnavailableException;
import org.morsestreams.streams.MorseSettings;
import org.morsestreams.streams.internal.config.TopicNames;

/**
 * What the topic of seals says of one complex. It knows of a seal as soon as Kafka has it, which the service does not.
 *
 * @param last null if the topic has no seal for the complex
 * @param isWhole whether Kafka has yet deleted nothing from the complex's partition
 */
public record SealHistory(@Nullable LastRevision last, boolean isWhole) {
    private static final Duration POLL = Duration.ofMillis(100);

    /** Reads the complex's own partition to its end. */
    public static SealHistory read(MorseSettings settings, String complexId) {
        // Another producer's open transaction must not hide the seals behind it.
        Consumer<byte[], byte[]> consumer =
                Consumers.open(settings, Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted"));
        try {
            return read(consumer, settings, complexId.getBytes(UTF_8));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private static SealHistory read(Consumer<byte[], byte[]> consumer, MorseSettings settings, byte[] key) {
        String topic = settings.topics().of(ComplexSeal.class);
        Deserializer<ComplexSeal> seals =
                settings.serdes().forRecord(ComplexSeal.class).deserializer();
        TopicPartition own = new TopicPartition(
                topic,
                TopicNames.partitionOf(
                        key, Consumers.partitions(consumer, topic).size()));
        consumer.assign(List.of(own));
        long end = consumer.endOffsets(List.of(own)).getOrDefault(own, 0L);
        boolean isWhole = consumer.position(own) == 0;
        LastRevision last = null;
        for (long heard = System.nanoTime(); consumer.position(own) < end; ) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            if (!records.isEmpty()) {
                heard = System.nanoTime();
            } else if (System.nanoTime() - heard > InputSender.PATIENCE.toNanos()) {
                throw new TimeoutException("no answer from " + own);
            }
            for (ConsumerRecord<byte[], byte[]> record : records) {
                last = Arrays.equals(key, record.key()) ? after(last, record, seals) : last;
            }
        }
        return new SealHistory(last, isWhole);
    }

    private static @Nullable LastRevision after(
            @Nullable LastRevision last, ConsumerRecord<byte[], byte[]> record, Deserializer<ComplexSeal> seals) {
        if (record.value() == null) {
            return last == null ? null : new LastRevision(last.number(), false);
        }
        try {
            long number = seals.deserialize(record.topic(), record.headers(), record.value())
                    .getRevision();
            return last == null || !last.isInForce() || number > last.number() ? new LastRevision(number, true) : last;
        } catch (SerializationException e) {
            if (RegistryUnavailableException.isCauseOf(e)) {
                throw e;
            }
            return last;
        }
    }
}
