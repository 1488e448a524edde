package org.morsestreams.streams.internal.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.kafka.AdminCalls;

/** What a client asks the cluster about the service's output: where the topics start and end, and who writes them. */
public final class OutputTopics implements AutoCloseable {
    private final ServiceConfig settings;
    private final Map<String, Deserializer<? extends SpecificRecord>> decoders = new HashMap<>();
    private final Admin admin;

    public OutputTopics(ServiceConfig settings) {
        this.settings = settings;
        for (TopicKind kind : TopicKind.ALL_OUTPUTS) {
            decoders.put(
                    settings.topics().of(kind),
                    settings.serdes().forRecord(kind.type()).deserializer());
        }
        admin = Admin.create(settings.adminProperties());
    }

    /** The topics of events. That of spots is among them unless the cluster lacks it, or hides it from this client. */
    public List<String> eventTopics() {
        List<String> topics = new ArrayList<>(settings.topics().of(TopicKind.OUTPUTS));
        String spots = settings.topics().of(TopicKind.SPOTS);
        if (canRead(spots)) {
            topics.add(topics.indexOf(settings.topics().of(TopicKind.SUMMARIES)), spots);
        }
        return topics;
    }

    boolean canRead(String topic) {
        var options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
        try {
            Set<AclOperation> allowed = AdminCalls.await(admin.describeTopics(List.of(topic), options)
                            .topicNameValues()
                            .get(topic))
                    .authorizedOperations();
            return allowed == null || allowed.isEmpty() || allowed.contains(AclOperation.READ);
        } catch (UnknownTopicOrPartitionException | AuthorizationException e) {
            return false;
        }
    }

    /** Whether the service has committed an input record. False if this client may not ask. */
    boolean serviceHasRead(Origin record) {
        try {
            OffsetAndMetadata committed = await(admin.listConsumerGroupOffsets(settings.applicationId())
                            .partitionsToOffsetAndMetadata())
                    .get(new TopicPartition(record.topic(), record.partition()));
            return committed != null && committed.offset() > record.offset();
        } catch (AuthorizationException e) {
            return false;
        }
    }

    /** The topic of spots, or an error that names it. */
    public String requireSpotTopic() {
        String spots = settings.topics().of(TopicKind.SPOTS);
        if (!eventTopics().contains(spots)) {
            throw new KafkaException(
                    "spots need the topic " + spots + ", which the cluster lacks or this client may not read:"
                            + " upgrade the service, or have an operator create it and "
                            + settings.topics().of(TopicKind.CURRENT_SPOTS));
        }
        return spots;
    }

    public Map<TopicPartition, Long> starts(Collection<String> topics) {
        return offsets(topics, OffsetSpec.earliest());
    }

    /** The high watermarks, which lie past any transaction that is still open. */
    public Map<TopicPartition, Long> ends(Collection<String> topics) {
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

    public OutputReader read(Map<TopicPartition, Long> from, @Nullable String complexId) {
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
    public boolean serviceIsAbsent() {
        String group = settings.applicationId();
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
        Object brokers = settings.given().get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG);
        try {
            return AdminCalls.await(answer);
        } catch (TimeoutException e) {
            throw new TimeoutException(
                    "no Kafka broker answers at " + brokers + ": check the address and its security settings");
        } catch (UnknownTopicOrPartitionException e) {
            throw new KafkaException("the cluster at " + brokers + " lacks topics such as "
                    + settings.topics().of(TopicKind.SUMMARIES)
                    + ": start the service with morse serve, or check morse.topic.prefix");
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
