package org.morsestreams.streams.internal.topics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.streams.internal.config.ServiceConfig;

class TopicRulesTest {
    private static final Map<String, String> KAFKA_DEFAULTS = Map.of(
            "cleanup.policy", "delete",
            "retention.ms", "604800000",
            "retention.bytes", "-1",
            "delete.retention.ms", "86400000",
            "max.message.bytes", "1048588",
            "message.timestamp.type", "CreateTime",
            "message.timestamp.before.max.ms", "9223372036854775807",
            "min.insync.replicas", "2",
            "unclean.leader.election.enable", "false");

    private static List<TopicProblem> judge(String suffix, String changes, int replicas) {
        Map<String, String> given = Map.of("schema.registry.url", "http://127.0.0.1");
        NeededTopic topic = new TopicPlan(new ServiceConfig(given, EventSerdes.from(given)))
                .topics().stream()
                        .filter(needed -> needed.name().endsWith(suffix))
                        .findFirst()
                        .orElseThrow();
        Map<String, String> settings = new HashMap<>(KAFKA_DEFAULTS);
        settings.putAll(topic.settings());
        settings.putAll(topic.newerSettings());
        Stream.of(changes.split(" +")).forEach(change -> settings.put(change.split("=")[0], change.split("=")[1]));
        return TopicRules.judge(topic, settings, replicas, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        changelog     | cleanup.policy=delete                      | 3 | true  | to compact
        changelog     | cleanup.policy=compact,delete              | 3 | true  | to compact
        changelog     | cleanup.policy=delete retention.ms=-1      | 3 | false | to compact
        changelog     | max.message.bytes=262144                   | 3 | true  | to 270000 or more
        changelog     | max.message.bytes=500000                   | 3 | false | to 1000000 or more
        changelog     | delete.retention.ms=1000                   | 3 | false | to 3600000 or more
        changelog     | message.timestamp.before.max.ms=86400000   | 3 | false | to 9223372036854775807
        readings      | cleanup.policy=compact                     | 3 | true  | to delete
        readings      | cleanup.policy=delete,compact              | 3 | true  | to delete
        readings      | retention.ms=60000                         | 3 | false | to 86400000 or more
        readings      | retention.bytes=1000000                    | 3 | false | to -1
        readings      | max.decompressed.message.bytes=2147483639  | 3 | false | to 17039360
        rerouted      | max.message.bytes=1048588                  | 3 | true  | to 4259840 or more
        rerouted      | max.decompressed.message.bytes=1048588     | 3 | true  | to 4259840 or more
        rejections    | cleanup.policy=compact                     | 3 | true  | to delete
        gradients     | max.message.bytes=150000                   | 3 | true  | to 270000 or more
        summaries     | max.message.bytes=100000                   | 3 | true  | to 131072 or more
        current-spots | cleanup.policy=delete                      | 3 | false | to compact
        features      | min.insync.replicas=3                      | 2 | false | to 1, or add replicas
        features      | min.insync.replicas=3                      | 3 | false | to 2, or add replicas
        features      | min.insync.replicas=1                      | 3 | false | to 2
        features      | unclean.leader.election.enable=true        | 3 | false | to false
        """)
    void namesTheTopicTheSettingAndTheValueThatIsNeeded(
            String topic, String changes, int replicas, boolean fatal, String cure) {
        assertThat(judge(topic, changes, replicas)).singleElement().satisfies(problem -> {
            assertThat(problem.fatal()).isEqualTo(fatal);
            assertThat(problem.toString()).contains(topic, changes.split(" ")[0], "set it " + cure);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        changelog | retention.ms=1000
        changelog | cleanup.policy=compact,delete retention.ms=-1
        changelog | message.timestamp.type=LogAppendTime message.timestamp.before.max.ms=1000
        readings  | retention.ms=-1
        rerouted  | message.timestamp.type=LogAppendTime
        features  | retention.bytes=1000000000
        """)
    void letsPassWhatIsHarmless(String topic, String changes) {
        assertThat(judge(topic, changes, 3)).isEmpty();
    }
}
