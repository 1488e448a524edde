package org.morsestreams.streams.internal.topics;

import static org.morsestreams.streams.internal.kafka.AdminCalls.await;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.kafka.AdminCalls;
import org.morsestreams.streams.internal.topics.NeededTopic.Role;

/** The needed topics as a cluster had them at one moment. Looking changes nothing. */
public final class ClusterTopics {
    private final TopicPlan plan;
    private final Admin admin;
    private final Map<NeededTopic, TopicDescription> existing = new LinkedHashMap<>();
    private final List<NeededTopic> missing = new ArrayList<>();
    private final List<NeededTopic> hidden = new ArrayList<>();

    public ClusterTopics(TopicPlan plan, Admin admin) {
        this.plan = plan;
        this.admin = admin;
        Map<String, KafkaFuture<TopicDescription>> answers = admin.describeTopics(
                        names(plan.topics()), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                .topicNameValues();
        for (NeededTopic topic : plan.topics()) {
            try {
                existing.put(topic, await(answers.get(topic.name())));
            } catch (UnknownTopicOrPartitionException e) {
                missing.add(topic);
            } catch (AuthorizationException e) {
                hidden.add(topic);
            }
        }
    }

    public static List<String> names(Collection<NeededTopic> topics) {
        return topics.stream().map(NeededTopic::name).toList();
    }

    public List<NeededTopic> missing() {
        return List.copyOf(missing);
    }

    /** The partitions of the topics that exist and meet a condition. */
    public List<TopicPartition> partitionsOf(Predicate<NeededTopic> condition) {
        return existing.entrySet().stream()
                .filter(topic -> condition.test(topic.getKey()))
                .flatMap(topic -> topic.getValue().partitions().stream()
                        .map(info -> new TopicPartition(topic.getKey().name(), info.partition())))
                .toList();
    }

    /** How many partitions the topics that the service reads have, or are to have. */
    public int partitions() {
        return partitionCounts().values().stream().min(Integer::compare).orElse(plan.partitions());
    }

    private Map<String, Integer> partitionCounts() {
        Map<String, Integer> counts = new TreeMap<>();
        existing.forEach((topic, described) -> {
            if (topic.role().isRead()) {
                counts.put(topic.name(), described.partitions().size());
            }
        });
        return counts;
    }

    /** Whether the login has a right on a topic. Some platforms do not say, and then it is taken to. */
    public boolean allows(NeededTopic topic, AclOperation operation) {
        TopicDescription described = existing.get(topic);
        Set<AclOperation> allowed = described == null ? null : described.authorizedOperations();
        return !hidden.contains(topic) && (allowed == null || allowed.isEmpty() || allowed.contains(operation));
    }

    /** A topic that is optional is no reason to stop. */
    public List<TopicProblem> rightsProblems() {
        List<TopicProblem> problems = new ArrayList<>();
        for (NeededTopic topic : plan.topics()) {
            List<AclOperation> lacking = topic.operations().stream()
                    .filter(operation -> !allows(topic, operation))
                    .toList();
            if (!lacking.isEmpty()) {
                problems.add(unusable(topic, "this login lacks the ACL " + lacking));
            }
        }
        return TopicProblem.merged(problems);
    }

    private static TopicProblem unusable(NeededTopic topic, String cause) {
        String effect = topic.optional() ? ", so seals that ask for spots are rejected" : "";
        return new TopicProblem(
                !topic.optional(), List.of(topic.name()), cause + effect + "; morse topics prints what is needed");
    }

    public List<TopicProblem> settingsProblems() {
        List<TopicProblem> problems = new ArrayList<>();
        Map<String, Integer> counts = partitionCounts();
        if (Set.copyOf(counts.values()).size() > 1) {
            problems.add(new TopicProblem(
                    true,
                    counts.keySet().stream()
                            .filter(name -> !Objects.equals(counts.get(name), partitions()))
                            .toList(),
                    "the input topics and changelogs must have the same number of partitions, so that one instance sees"
                            + " all of a complex, but they have " + counts + "; " + cureForPartitions(partitions())));
        }
        int brokers = await(admin.describeCluster().nodes()).size();
        Map<ConfigResource, KafkaFuture<Config>> answers = admin.describeConfigs(
                        existing.keySet().stream().map(ClusterTopics::resource).toList())
                .values();
        Map<String, String> timestampTypes = new TreeMap<>();
        existing.forEach((topic, described) -> {
            Map<String, String> settings = new HashMap<>();
            try {
                settings.putAll(AdminCalls.settings(answers.get(resource(topic))));
            } catch (AuthorizationException | UnsupportedVersionException e) {
                problems.add(new TopicProblem(
                        false,
                        List.of(topic.name()),
                        "the settings cannot be read, and go unchecked; allow DESCRIBE_CONFIGS"));
            }
            problems.addAll(TopicRules.judge(
                    topic, settings, described.partitions().get(0).replicas().size(), brokers));
            String type = settings.get(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG);
            if (topic.role() == Role.INPUT && type != null) {
                timestampTypes.put(topic.name(), type);
            }
        });
        if (Set.copyOf(timestampTypes.values()).size() > 1) {
            problems.add(new TopicProblem(
                    false,
                    List.copyOf(timestampTypes.keySet()),
                    "message.timestamp.type differs, " + timestampTypes
                            + ", so that two clocks order a complex's records; set it alike"));
        }
        return TopicProblem.merged(problems);
    }

    /** Kafka cannot take partitions away, and the stored complexes cannot follow to new ones. */
    public static String cureForPartitions(int partitions) {
        return "stop the service, delete the larger topics and create them with " + partitions
                + " partitions, then send again what was unread in them";
    }

    private static ConfigResource resource(NeededTopic topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
    }

    /** Asks whether the missing topics could be created, and returns the refusals. */
    public List<TopicProblem> creationProblems() {
        return create(true);
    }

    /** Creates the missing topics, and returns the refusals. */
    List<TopicProblem> createMissing() {
        return create(false);
    }

    private List<TopicProblem> create(boolean validateOnly) {
        CreateTopicsOptions options = new CreateTopicsOptions().validateOnly(validateOnly);
        Map<String, KafkaFuture<Void>> creations = admin.createTopics(
                        missing.stream().map(topic -> request(topic, true)).toList(), options)
                .values();
        List<TopicProblem> refusals = new ArrayList<>();
        for (NeededTopic topic : missing) {
            ApiException refusal = refusal(creations.get(topic.name()));
            if (refusal instanceof InvalidConfigurationException
                    && !topic.newerSettings().isEmpty()) {
                refusal = refusal(admin.createTopics(List.of(request(topic, false)), options)
                        .all());
            }
            if (refusal != null) {
                refusals.add(unusable(topic, "missing, and Kafka refuses to create it (" + refusal.getMessage() + ")"));
            }
        }
        return TopicProblem.merged(refusals);
    }

    private NewTopic request(NeededTopic topic, boolean withNewerSettings) {
        Map<String, String> settings = new HashMap<>(topic.settings());
        settings.putAll(withNewerSettings ? topic.newerSettings() : Map.of());
        return new NewTopic(topic.name(), Optional.of(partitions()), plan.replicas()).configs(settings);
    }

    private static @Nullable ApiException refusal(@Nullable KafkaFuture<Void> creation) {
        try {
            await(creation);
            return null;
        } catch (TopicExistsException anotherInstanceWasFirst) {
            return null;
        } catch (RetriableException noAnswer) {
            throw noAnswer;
        } catch (ApiException refused) {
            return refused;
        }
    }
}
