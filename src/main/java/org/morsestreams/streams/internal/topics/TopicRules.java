package org.morsestreams.streams.internal.topics;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.morsestreams.streams.internal.topics.NeededTopic.Role;

/** Judges one topic's settings. A setting that the platform does not show is taken to be right. */
final class TopicRules {
    private static final long HOUR_MS = 3_600_000;
    private static final long DAY_MS = 24 * HOUR_MS;

    /** About Kafka's default, which clients and the limit on open frames are made for. */
    private static final long USUAL_RECORD_BYTES = 1_000_000;

    private final NeededTopic topic;
    private final Map<String, String> settings;
    private final List<TopicProblem> problems = new ArrayList<>();

    private TopicRules(NeededTopic topic, Map<String, String> settings) {
        this.topic = topic;
        this.settings = settings;
    }

    static List<TopicProblem> judge(NeededTopic topic, Map<String, String> settings, int replicas, int brokers) {
        TopicRules rules = new TopicRules(topic, settings);
        if (topic.role() == Role.CHANGELOG || topic.role() == Role.LATEST) {
            rules.keepsTheLatest();
        } else {
            rules.keepsEveryRecord();
        }
        rules.takesLargeRecords();
        rules.takesOldTimestamps();
        rules.survivesABroker(replicas, brokers);
        return rules.problems;
    }

    private void keepsEveryRecord() {
        if (policy().contains("compact")) {
            refuse(CLEANUP_POLICY_CONFIG, "keeps one record of each complex and refuses those without a key", "delete");
        }
        String reader = topic.role().isRead() ? "the service" : "a consumer";
        if (isBelow(RETENTION_MS_CONFIG, DAY_MS)) {
            warn(
                    RETENTION_MS_CONFIG,
                    "deletes records unread if " + reader + " is away for that long",
                    DAY_MS + " or more");
        }
        if (topic.role().isRead() && isBelow(RETENTION_BYTES_CONFIG, Long.MAX_VALUE)) {
            warn(RETENTION_BYTES_CONFIG, "deletes a larger backlog unread", "-1");
        }
    }

    private void keepsTheLatest() {
        boolean isState = topic.role() == Role.CHANGELOG;
        boolean expires =
                isBelow(RETENTION_MS_CONFIG, Long.MAX_VALUE) || isBelow(RETENTION_BYTES_CONFIG, Long.MAX_VALUE);
        if (policy().contains("delete") && expires) {
            add(
                    isState,
                    CLEANUP_POLICY_CONFIG,
                    "deletes " + (isState ? "stored state" : "spots") + " still in use",
                    "compact");
        } else if (settings.containsKey(CLEANUP_POLICY_CONFIG) && !policy().contains("compact")) {
            warn(CLEANUP_POLICY_CONFIG, "lets it grow without end", "compact");
        }
        if (isState && isBelow(DELETE_RETENTION_MS_CONFIG, HOUR_MS)) {
            warn(DELETE_RETENTION_MS_CONFIG, "lets a longer restore bring back removed state", HOUR_MS + " or more");
        }
    }

    private void takesLargeRecords() {
        String orLower = topic.role() == Role.REROUTED ? ", or lower morse.limit.record.bytes" : "";
        for (String limit : List.of(MAX_MESSAGE_BYTES_CONFIG, MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG)) {
            if (isBelow(limit, topic.largestWrite())) {
                refuse(limit, "refuses records that the service writes", topic.largestWrite() + " or more" + orLower);
            } else if (topic.role() != Role.REROUTED && isBelow(limit, USUAL_RECORD_BYTES)) {
                warn(limit, "may refuse the records of a large complex", USUAL_RECORD_BYTES + " or more");
            }
        }
        String unpacked = topic.newerSettings().get(MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG);
        if (unpacked != null
                && settings.containsKey(MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG)
                && !isBelow(MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG, Long.parseLong(unpacked) + 1)) {
            warn(
                    MAX_DECOMPRESSED_MESSAGE_BYTES_CONFIG,
                    "lets in a record that may unpack to more than the heap",
                    unpacked);
        }
    }

    /** Streams gives a change of state the timestamp of the input that caused it. */
    private void takesOldTimestamps() {
        if (topic.role() == Role.CHANGELOG && !"LogAppendTime".equals(settings.get(MESSAGE_TIMESTAMP_TYPE_CONFIG))) {
            // Brokers before 3.6 have only the second.
            Stream.of(MESSAGE_TIMESTAMP_BEFORE_MAX_MS_CONFIG, "message.timestamp.difference.max.ms")
                    .filter(limit -> isBelow(limit, Long.MAX_VALUE))
                    .findFirst()
                    .ifPresent(limit ->
                            warn(limit, "blocks a partition at input that is older", String.valueOf(Long.MAX_VALUE)));
        }
    }

    private void survivesABroker(int replicas, int brokers) {
        String with = "with " + replicas + (replicas == 1 ? " replica " : " replicas ");
        if (settings.containsKey(MIN_IN_SYNC_REPLICAS_CONFIG) && !isBelow(MIN_IN_SYNC_REPLICAS_CONFIG, replicas + 1L)) {
            warn(
                    MIN_IN_SYNC_REPLICAS_CONFIG,
                    with + "cannot be met, so that older brokers refuse every write",
                    Math.max(1, replicas - 1) + ", or add replicas");
        } else if (replicas == 1 && brokers > 1) {
            problems.add(new TopicProblem(
                    false, List.of(topic.name()), "its one replica is lost with its broker; add replicas"));
        } else if (replicas > 1 && String.valueOf(replicas).equals(settings.get(MIN_IN_SYNC_REPLICAS_CONFIG))) {
            warn(
                    MIN_IN_SYNC_REPLICAS_CONFIG,
                    with + "blocks writes while a broker restarts",
                    replicas - 1 + ", or add replicas");
        } else if (replicas > 2 && isBelow(MIN_IN_SYNC_REPLICAS_CONFIG, 2)) {
            warn(MIN_IN_SYNC_REPLICAS_CONFIG, "lets a committed record be lost with one broker", "2");
        }
        if (replicas > 1 && "true".equals(settings.get(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG))) {
            warn(UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG, "lets a new leader drop committed records", "false");
        }
    }

    private String policy() {
        return settings.getOrDefault(CLEANUP_POLICY_CONFIG, "");
    }

    /** A negative value means no limit. */
    private boolean isBelow(String setting, long bound) {
        String value = settings.getOrDefault(setting, "");
        return value.matches("[0-9]{1,18}") && Long.parseLong(value) < bound;
    }

    private void refuse(String setting, String effect, String needed) {
        add(true, setting, effect, needed);
    }

    private void warn(String setting, String effect, String needed) {
        add(false, setting, effect, needed);
    }

    private void add(boolean fatal, String setting, String effect, String needed) {
        String text = setting + "=" + settings.get(setting) + " " + effect + "; set it to " + needed;
        problems.add(new TopicProblem(fatal, List.of(topic.name()), text));
    }
}
