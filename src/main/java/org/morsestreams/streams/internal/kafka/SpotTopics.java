package org.morsestreams.streams.internal.kafka;

import static org.morsestreams.streams.internal.kafka.AdminCalls.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.config.TopicKind;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The two topics that only spots need. A service that may not create them, or write to them, runs without, and refuses
 * only the seals that ask for spots. Safe to share between threads.
 */
public final class SpotTopics {
    private static final Logger LOG = LoggerFactory.getLogger(SpotTopics.class);

    /** A stream thread waits this long, which must stay well under the transaction timeout. */
    private static final int LOOK_TIMEOUT_MS = 3_000;

    private static final long LOOK_EVERY_NANOS = 1_000_000_000;

    private final ServiceConfig settings;
    private List<String> lacking;
    private long lookedAt = System.nanoTime() - LOOK_EVERY_NANOS;

    private SpotTopics(ServiceConfig settings, List<String> lacking) {
        this.settings = settings;
        this.lacking = lacking;
    }

    /** For a topology whose topics are someone else's to see to. */
    public static SpotTopics assumed(ServiceConfig settings) {
        return new SpotTopics(settings, List.of());
    }

    /** The settings that one of the topics is created with. */
    public static Map<String, String> configs(TopicKind kind) {
        return kind == TopicKind.CURRENT_SPOTS
                ? Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT)
                : Map.of();
    }

    /** Creates those that are missing, if it may. */
    public static SpotTopics prepare(ServiceConfig settings, int partitions) {
        try (Admin admin = Admin.create(settings.adminProperties())) {
            int timeoutMs = (int) Math.min(Integer.MAX_VALUE, settings.startupTimeoutMs());
            List<String> lacking = new ArrayList<>(unusable(settings, admin, timeoutMs));
            Optional<Short> replicas = Optional.ofNullable(settings.given().get("replication.factor"))
                    .map(given -> Short.valueOf(given.toString().strip()));
            List<NewTopic> wanted = TopicKind.SPOT_OUTPUTS.stream()
                    .map(kind -> new NewTopic(settings.topics().of(kind), Optional.of(partitions), replicas)
                            .configs(configs(kind)))
                    .filter(topic -> lacking.contains(topic.name()))
                    .toList();
            List<String> created = new ArrayList<>();
            admin.createTopics(wanted).values().forEach((topic, creation) -> {
                if (isCreated(topic, creation)) {
                    created.add(topic);
                }
            });
            TopicSetup.awaitLeaders(settings, admin, created);
            return new SpotTopics(settings, wanted.isEmpty() ? lacking : unusable(settings, admin, timeoutMs));
        }
    }

    private static boolean isCreated(String topic, KafkaFuture<Void> creation) {
        try {
            await(creation);
            return true;
        } catch (TopicExistsException anotherWasFirst) {
            return true;
        } catch (ApiException refused) {
            LOG.warn(
                    "Topic {} cannot be created ({}). Seals that ask for spots are rejected until it exists.",
                    topic,
                    refused.getMessage());
            return false;
        }
    }

    /** Those that do not exist, or that the service may not write to. */
    private static List<String> unusable(ServiceConfig settings, Admin admin, int timeoutMs) {
        List<String> topics = settings.topics().of(TopicKind.SPOT_OUTPUTS);
        var answers = admin.describeTopics(
                        topics,
                        new DescribeTopicsOptions()
                                .includeAuthorizedOperations(true)
                                .timeoutMs(timeoutMs))
                .topicNameValues();
        List<String> unusable = new ArrayList<>();
        for (String topic : topics) {
            try {
                Set<AclOperation> allowed = await(answers.get(topic)).authorizedOperations();
                // Some platforms do not say what is allowed. Being answered takes at least DESCRIBE.
                if (allowed != null && !allowed.isEmpty() && !allowed.contains(AclOperation.WRITE)) {
                    unusable.add(topic);
                }
            } catch (UnknownTopicOrPartitionException | AuthorizationException e) {
                unusable.add(topic);
            }
        }
        return unusable;
    }

    /**
     * Refuses a seal that asks for spots while a topic is lacking. It looks again first, so that an operator who makes
     * the topics need not restart the service.
     */
    public void require(ComplexSeal seal) {
        List<String> still = seal.getSpots() == null ? List.of() : stillLacking();
        if (!still.isEmpty()) {
            throw new RejectedException(
                    RejectionCode.INVALID_SEAL,
                    "spots need the topic " + String.join(" and the topic ", still)
                            + ", which the service cannot create or write to; have an operator see to that ("
                            + settings.topics().of(TopicKind.CURRENT_SPOTS)
                            + " is compacted) and send the seal again, or leave spots out");
        }
    }

    private synchronized List<String> stillLacking() {
        if (!lacking.isEmpty() && System.nanoTime() - lookedAt >= LOOK_EVERY_NANOS) {
            Admin admin = Admin.create(settings.adminProperties());
            try {
                lacking = unusable(settings, admin, LOOK_TIMEOUT_MS);
            } catch (RetriableException e) {
                LOG.warn("Could not look for the topics {}: {}", lacking, e.getMessage());
            } finally {
                admin.close(Duration.ZERO);
            }
            lookedAt = System.nanoTime();
        }
        return lacking;
    }
}
