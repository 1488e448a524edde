package org.morsestreams.streams.internal.kafka;

import static org.morsestreams.streams.internal.kafka.AdminCalls.await;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;

/** Creates the topics that are missing, and checks that those which exist can work together. */
public final class TopicSetup {
    private static final String MAX_BYTES = "max.message.bytes";
    private static final String MAX_UNPACKED_BYTES = "max.decompressed.message.bytes";

    /** A record that is somewhat over the limit should still reach the service, whose rejection says what to do. */
    private static final long UNPACKED_HEADROOM = 4;

    private final ServiceConfig settings;
    private final TopicNames topics;
    private final Admin admin;
    private final long deadline;

    private TopicSetup(ServiceConfig settings, Admin admin) {
        this.settings = settings;
        this.topics = settings.topics();
        this.admin = admin;
        this.deadline = System.nanoTime() + settings.startupTimeoutMs() * 1_000_000L;
    }

    /** Returns the number of partitions that the input topics share, once every partition has a leader. */
    public static int prepare(ServiceConfig settings) {
        Map<String, Object> properties = settings.adminProperties();
        try (Admin admin = Admin.create(properties)) {
            return new TopicSetup(settings, admin).prepare();
        } catch (TimeoutException e) {
            throw new KafkaException(
                    "no answer from Kafka at " + properties.get("bootstrap.servers") + " within "
                            + settings.startupTimeoutMs() / 1000 + " s; check the address and the security settings",
                    e);
        }
    }

    private int prepare() {
        Set<String> existing = await(admin.listTopics().names());
        List<String> read = topics.sources();
        List<String> all = new ArrayList<>(read);
        all.addAll(topics.of(TopicKind.OUTPUTS));
        int partitions = sharedCount(read.stream().filter(existing::contains).toList());
        create(all.stream().filter(topic -> !existing.contains(topic)).toList(), partitions);
        awaitLeaders(all);
        if (existing.contains(topics.rerouted())) {
            requireRoomToReroute();
        }
        // Another instance may have created some in the meantime.
        return sharedCount(read);
    }

    private int sharedCount(List<String> names) {
        Map<String, Integer> counts = partitionCounts(names);
        if (Set.copyOf(counts.values()).size() > 1) {
            throw new ConfigException("the input topics must have the same number of partitions, so that one instance"
                    + " sees all of a complex, but they have " + counts);
        }
        return counts.values().stream().findAny().orElse(settings.partitions());
    }

    private Map<String, Integer> partitionCounts(List<String> names) {
        Map<String, Integer> counts = new TreeMap<>();
        await(admin.describeTopics(names).allTopicNames())
                .forEach((name, topic) -> counts.put(name, topic.partitions().size()));
        return counts;
    }

    /**
     * A consumer unpacks a compressed record before the service sees its size, so only the broker can keep out one
     * that is larger than the heap. Older brokers do not know the setting.
     */
    private void create(List<String> names, int partitions) {
        String most = String.valueOf(Math.min(1 << 30, UNPACKED_HEADROOM * settings.largestInternalRecord()));
        try {
            create(names, partitions, Map.of(MAX_UNPACKED_BYTES, most));
        } catch (InvalidConfigurationException e) {
            if (!String.valueOf(e.getMessage()).contains(MAX_UNPACKED_BYTES)) {
                throw e;
            }
            create(names, partitions, Map.of());
        }
    }

    private void create(List<String> names, int partitions, Map<String, String> forInputs) {
        Object factor = settings.given().get("replication.factor");
        Optional<Short> replicas = Optional.ofNullable(factor)
                .map(given -> Short.valueOf(given.toString().strip()));
        Map<String, Map<String, String>> configs = new HashMap<>();
        topics.of(TopicKind.INPUTS).forEach(name -> configs.put(name, forInputs));
        configs.put(topics.rerouted(), Map.of(MAX_BYTES, String.valueOf(settings.largestInternalRecord())));
        List<NewTopic> wanted = names.stream()
                .map(name -> new NewTopic(name, Optional.of(partitions), replicas)
                        .configs(configs.getOrDefault(name, Map.of())))
                .toList();
        for (KafkaFuture<Void> creation : admin.createTopics(wanted).values().values()) {
            try {
                await(creation);
            } catch (TopicExistsException expected) {
                // Another instance was first.
            }
        }
    }

    static void awaitLeaders(ServiceConfig settings, Admin admin, List<String> names) {
        new TopicSetup(settings, admin).awaitLeaders(names);
    }

    /** A producer that sends before the leaders answer can lose its first batches. */
    private void awaitLeaders(List<String> names) {
        while (true) {
            try {
                Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
                partitionCounts(names).forEach((name, count) -> {
                    for (int partition = 0; partition < count; partition++) {
                        ends.put(new TopicPartition(name, partition), OffsetSpec.latest());
                    }
                });
                await(admin.listOffsets(ends).all());
                return;
            } catch (UnknownTopicOrPartitionException e) {
                if (System.nanoTime() > deadline) {
                    throw new TimeoutException(e);
                }
                Utils.sleep(20);
            }
        }
    }

    /** A record that cannot be rerouted would fail its transaction again and again. */
    private void requireRoomToReroute() {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, topics.rerouted());
        long allowed;
        try {
            allowed = Long.parseLong(
                    await(admin.describeConfigs(List.of(topic)).values().get(topic))
                            .get(MAX_BYTES)
                            .value());
        } catch (AuthorizationException e) {
            return;
        }
        if (allowed < settings.largestInternalRecord()) {
            throw new ConfigException("topic " + topic.name() + " takes records of " + allowed + " bytes; set its "
                    + MAX_BYTES + " to " + settings.largestInternalRecord() + ", or lower morse.limit.record.bytes");
        }
    }
}
