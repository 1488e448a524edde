package org.morsestreams.streams.internal.topics;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.streams.StreamsConfig;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.topics.NeededTopic.Role;

/** What the service needs of a cluster under some settings. The start, {@code morse topics} and the doctor share it. */
public final class TopicPlan {
    private static final Map<String, String> DELETE = Map.of(CLEANUP_POLICY_CONFIG, "delete");
    private static final Map<String, String> COMPACT = Map.of(CLEANUP_POLICY_CONFIG, "compact");

    /** A stored chunk of 256 KiB, or a gradient's chunk, with room for its key and Kafka's framing. */
    private static final int CHUNK_BYTES = 270_000;

    /** A record that is somewhat over the limit should still reach the service, whose rejection says what to do. */
    private static final long UNPACKED_HEADROOM = 4;

    /** A right, on a name or on all that start with it. */
    public record Acl(ResourcePattern resource, List<AclOperation> operations) {}

    private final ServiceConfig config;
    private final List<NeededTopic> topics = new ArrayList<>();

    public TopicPlan(ServiceConfig config) {
        this.config = config;
        TopicNames names = config.topics();
        int largest = config.largestInternalRecord();
        // A consumer unpacks a record before the service sees its size, so only the broker can keep out a huge one.
        Map<String, String> unpacked = Map.of(
                MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG, String.valueOf(Math.min(1 << 30, UNPACKED_HEADROOM * largest)));
        names.of(TopicKind.INPUTS)
                .forEach(name -> topics.add(new NeededTopic(name, Role.INPUT, DELETE, unpacked, 0, false)));
        for (TopicKind kind : TopicKind.ALL_OUTPUTS) {
            boolean latest = kind == TopicKind.CURRENT_SPOTS;
            addWritten(
                    names.of(kind),
                    latest ? Role.LATEST : Role.EVENTS,
                    latest ? COMPACT : DELETE,
                    kind == TopicKind.GRADIENTS ? CHUNK_BYTES : 0,
                    TopicKind.SPOT_OUTPUTS.contains(kind));
        }
        Map<String, String> roomy = new TreeMap<>(DELETE);
        roomy.put(MAX_MESSAGE_BYTES_CONFIG, String.valueOf(largest));
        addWritten(names.rerouted(), Role.REROUTED, roomy, largest, false);
        for (String store : List.of(PartitionStores.COMPLEXES, PartitionStores.CHUNKS)) {
            addWritten(
                    config.applicationId() + "-" + store + "-changelog",
                    Role.CHANGELOG,
                    changelogSettings(),
                    CHUNK_BYTES,
                    false);
        }
    }

    private void addWritten(String name, Role role, Map<String, String> settings, int largestRecord, boolean optional) {
        topics.add(new NeededTopic(
                name, role, settings, Map.of(), Math.max(largestRecord, config.batchBytes()), optional));
    }

    /** As Kafka Streams would make them, which takes the settings that start with {@code topic.} for its own topics. */
    private Map<String, String> changelogSettings() {
        Map<String, String> settings = new TreeMap<>(COMPACT);
        config.given().forEach((name, value) -> {
            if (name.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                settings.put(name.substring(StreamsConfig.TOPIC_PREFIX.length()), value.toString());
            }
        });
        return settings;
    }

    public List<NeededTopic> topics() {
        return List.copyOf(topics);
    }

    /** For a cluster that has none of the topics yet. */
    public int partitions() {
        return config.partitions();
    }

    /** Empty for the broker's default. */
    public Optional<Short> replicas() {
        return Optional.ofNullable(config.given().get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
                .map(given -> (Short) ConfigDef.parseType(
                        StreamsConfig.REPLICATION_FACTOR_CONFIG, given.toString(), ConfigDef.Type.SHORT))
                .filter(replicas -> replicas != -1);
    }

    /** All that the service needs once the topics exist. Without {@code DESCRIBE_CONFIGS} it runs, but unchecked. */
    public List<Acl> acls() {
        List<Acl> acls = new ArrayList<>();
        for (NeededTopic topic : topics) {
            acls.add(new Acl(
                    new ResourcePattern(ResourceType.TOPIC, topic.name(), PatternType.LITERAL),
                    Stream.concat(topic.operations().stream(), Stream.of(AclOperation.DESCRIBE_CONFIGS))
                            .toList()));
        }
        acls.add(new Acl(
                new ResourcePattern(ResourceType.GROUP, config.applicationId(), PatternType.LITERAL),
                List.of(AclOperation.READ)));
        acls.add(new Acl(
                new ResourcePattern(ResourceType.TRANSACTIONAL_ID, config.applicationId() + "-", PatternType.PREFIXED),
                List.of(AclOperation.WRITE)));
        return acls;
    }
}
