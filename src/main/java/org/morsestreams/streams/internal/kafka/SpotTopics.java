package org.morsestreams.streams.internal.kafka;

import static org.morsestreams.streams.internal.kafka.AdminCalls.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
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
    private final boolean wereChecked;
    private List<String> lacking;
    private long lookedAt = System.nanoTime() - LOOK_EVERY_NANOS;

    private SpotTopics(ServiceConfig settings, List<String> lacking, boolean wereChecked) {
        this.wereChecked = wereChecked;
        this.settings = settings;
        this.lacking = lacking;
    }

    /** For a topology whose topics are someone else's to see to. */
    public static SpotTopics assumed(ServiceConfig settings) {
        return new SpotTopics(settings, List.of(), false);
    }

    /** As the cluster has them once the start has created what it may. */
    public static SpotTopics lookedUp(ServiceConfig settings) {
        try (Admin admin = Admin.create(settings.adminProperties())) {
            return new SpotTopics(settings, unusable(settings, admin, settings.startupTimeoutMs()), true);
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

    public boolean areKnownToExist() {
        return wereChecked && stillLacking().isEmpty();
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
