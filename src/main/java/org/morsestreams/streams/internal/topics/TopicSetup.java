package org.morsestreams.streams.internal.topics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.kafka.AdminCalls;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The service's start: creates the topics that are missing, refuses those that would lose data, and warns of risks. */
public final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);

    private TopicSetup() {}

    /** Returns the number of partitions that the input topics share, once every partition has a leader. */
    public static int prepare(ServiceConfig settings) {
        TopicPlan plan = new TopicPlan(settings);
        long deadline = System.nanoTime() + settings.startupTimeoutMs() * 1_000_000L;
        try (Admin admin = Admin.create(settings.adminProperties())) {
            ClusterTopics topics = new ClusterTopics(plan, admin);
            List<TopicProblem> problems = new ArrayList<>(topics.rightsProblems());
            stopAt(problems, KafkaException::new);
            if (!topics.missing().isEmpty()) {
                // Before anything is created to match a topic that is wrong.
                stopAt(topics.settingsProblems(), ConfigException::new);
                problems.addAll(topics.createMissing());
                stopAt(problems, KafkaException::new);
            }
            topics = awaitLeaders(plan, admin, problems, deadline);
            problems.addAll(topics.settingsProblems());
            stopAt(problems, ConfigException::new);
            problems.forEach(risk -> LOG.warn("{}", risk));
            return topics.partitions();
        } catch (TimeoutException e) {
            throw new KafkaException(noAnswer(settings), e);
        }
    }

    public static String noAnswer(ServiceConfig settings) {
        return "no answer from Kafka at " + settings.given().get("bootstrap.servers") + " within "
                + settings.startupTimeoutMs() / 1000 + " s; check the address and the security settings";
    }

    private static void stopAt(List<TopicProblem> problems, Function<String, KafkaException> failure) {
        String fatal = problems.stream()
                .filter(TopicProblem::fatal)
                .map(TopicProblem::toString)
                .collect(Collectors.joining(". Also "));
        if (!fatal.isEmpty()) {
            throw failure.apply(fatal);
        }
    }

    /** A producer that sends before the leaders answer can lose its first batches. */
    private static ClusterTopics awaitLeaders(TopicPlan plan, Admin admin, List<TopicProblem> unusable, long deadline) {
        List<String> excused =
                unusable.stream().flatMap(problem -> problem.topics().stream()).toList();
        while (true) {
            try {
                ClusterTopics topics = new ClusterTopics(plan, admin);
                if (excused.containsAll(ClusterTopics.names(topics.missing()))) {
                    AdminCalls.offsets(
                            admin,
                            topics.partitionsOf(any -> true),
                            OffsetSpec.latest(),
                            IsolationLevel.READ_UNCOMMITTED);
                    return topics;
                }
            } catch (UnknownTopicOrPartitionException e) {
                LOG.debug("A broker does not know a new topic yet", e);
            }
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("the new topics did not appear");
            }
            Utils.sleep(20);
        }
    }
}
