package org.morsestreams.gateway.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.Deserializer;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.MorseSettings;

/** Tells a sender what the service rejects of one complex from now on. It is a courtesy, and never stops the sender. */
public final class RejectionTail implements AutoCloseable {
    private static final Duration POLL = Duration.ofSeconds(10);

    private final MorseSettings settings;
    private final byte[] key;
    private final java.util.function.Consumer<String> warnings;
    private final Thread thread = new Thread(this::follow, "morse-rejections");

    private RejectionTail(MorseSettings settings, String complexId, java.util.function.Consumer<String> warnings) {
        this.settings = settings;
        this.key = complexId.getBytes(UTF_8);
        this.warnings = warnings;
    }

    public static RejectionTail start(
            MorseSettings settings, String complexId, java.util.function.Consumer<String> warnings) {
        RejectionTail tail = new RejectionTail(settings, complexId, warnings);
        tail.thread.setDaemon(true);
        tail.thread.start();
        return tail;
    }

    private void follow() {
        try {
            Consumer<byte[], byte[]> consumer = Consumers.open(settings, Map.of());
            try {
                follow(consumer);
            } finally {
                Thread.interrupted();
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        } catch (InterruptException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            warnings.accept("what the service rejects will not be shown here: " + e.getMessage());
        }
    }

    private void follow(Consumer<byte[], byte[]> consumer) {
        String topic = settings.topics().of(Rejection.class);
        Deserializer<Rejection> rejections =
                settings.serdes().forRecord(Rejection.class).deserializer();
        List<TopicPartition> partitions = Consumers.partitions(consumer, topic);
        consumer.assign(partitions);
        consumer.seekToEnd(partitions);
        while (true) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.value() != null && Arrays.equals(key, record.key())) {
                    warnings.accept("the service rejected something" + reason(record, rejections));
                }
            }
        }
    }

    private static String reason(ConsumerRecord<byte[], byte[]> record, Deserializer<Rejection> rejections) {
        try {
            Rejection rejection = rejections.deserialize(record.topic(), record.headers(), record.value());
            return " as " + rejection.getCode() + ": " + rejection.getMessage();
        } catch (RuntimeException e) {
            return ", for a reason that cannot be read: " + e.getMessage();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
