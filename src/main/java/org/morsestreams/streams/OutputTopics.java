package org.morsestreams.streams;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** What a client asks the cluster about the service's output: where the topics start and end, and who writes them. */
final class OutputTopics implements AutoCloseable {
    private final MorseSettings settings;
    private final Map<String, Deserializer<? extends SpecificRecord>> decoders = new HashMap<>();
    private final Admin admin;

    OutputTopics(MorseSettings settings) {
        this.settings = settings;
        for (Channel channel : Channel.OUTPUTS) {
            decoders.put(
                    settings.topics().of(channel),
                    settings.serdes().forRecord(channel.type()).deserializer());
        }
        Map<String, Object> properties = settings.clientProperties();
        properties.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, settings.startupTimeoutMs());
        properties.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, settings.startupTimeoutMs());
        admin = Admin.create(properties);
    }

    Map<TopicPartition, Long> starts(Collection<String> topics) {
        return offsets(topics, OffsetSpec.earliest());
    }

    /** The high watermarks, which lie past any transaction that is still open. */
    Map<TopicPartition, Long> ends(Collection<String> topics) {
        return offsets(topics, OffsetSpec.latest());
    }

    private Map<TopicPartition, Long> offsets(Collection<String> topics, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        for (TopicDescription topic :
                await(admin.describeTopics(topics).allTopicNames()).values()) {
            topic.partitions().forEach(info -> asked.put(new TopicPartition(topic.name(), info.partition()), which));
        }
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(asked).all()).forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    OutputReader read(Map<TopicPartition, Long> from, @Nullable String complexId) {
        Map<String, Object> properties = settings.clientProperties();
        properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5_000);
        // A topic that is resumed waits for the fetch of the idle ones to return.
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        ByteArrayDeserializer bytes = new ByteArrayDeserializer();
        return new OutputReader(new KafkaConsumer<>(properties, bytes, bytes), decoders, from, complexId);
    }

    /** True only if the service's group is known and has no member. A client may not be allowed to ask. */
    boolean serviceIsAbsent() {
        String group = String.valueOf(settings.streamsProperties().get("application.id"));
        try {
            return await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .allMatch(described -> described.groupState() == GroupState.EMPTY);
        } catch (InterruptException e) {
            throw e;
        } catch (KafkaException e) {
            return false;
        }
    }

    private <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            Object brokers = settings.clientProperties().get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
            if (e.getCause() instanceof TimeoutException) {
                throw new TimeoutException(
                        "no Kafka broker answers at " + brokers + ": check the address and its security settings");
            }
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                throw new KafkaException("the cluster at " + brokers + " lacks topics such as "
                        + settings.topics().of(Channel.SUMMARIES)
                        + ": start the service with morse serve, or check morse.topic.prefix");
            }
            throw e.getCause() instanceof KafkaException known ? known : new KafkaException(e.getCause());
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
