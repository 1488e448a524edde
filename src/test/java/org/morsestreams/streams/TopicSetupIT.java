package org.morsestreams.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.morsestreams.SharedStack;
import org.morsestreams.streams.internal.topics.TopicSetup;

/** The start, on topics that someone else made. */
@Timeout(240)
class TopicSetupIT {
    private static MorseSettings withTopic(String prefix, NewTopic topic) throws Exception {
        MorseSettings settings = MorseSettings.from(SharedStack.settings(prefix));
        try (Admin admin = Admin.create(settings.clientProperties())) {
            admin.createTopics(List.of(topic)).all().get();
            BrokerProbe.await(() -> admin.listTopics().names().get().contains(topic.name()));
        }
        return settings;
    }

    @ParameterizedTest
    @CsvSource({"streams-chunks-changelog, delete, compact", "readings, compact, delete", "rejections, compact, delete"
    })
    void aPolicyThatLosesDataStopsItBeforeAnythingIsCreated(String suffix, String policy, String needed)
            throws Exception {
        String prefix = "wrong-" + suffix + ".";
        MorseSettings settings = withTopic(
                prefix, new NewTopic(prefix + suffix, 1, (short) 1).configs(Map.of("cleanup.policy", policy)));
        assertThatThrownBy(() -> MorseService.start(settings))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("topic " + prefix + suffix, "cleanup.policy=" + policy, "set it to " + needed);
        try (Admin admin = Admin.create(settings.clientProperties())) {
            assertThat(admin.listTopics().names().get())
                    .filteredOn(name -> name.startsWith(prefix))
                    .hasSize(1);
        }
    }

    @Test
    void soDoesOneThatTheServicesOwnSettingsAskFor() {
        Map<String, Object> settings = SharedStack.settings("overridden.");
        settings.put("topic.cleanup.policy", "delete");
        settings.put("morse.partitions", 1);
        assertThatThrownBy(() -> MorseService.start(MorseSettings.from(settings)))
                .hasMessageContainingAll("changelog", "set it to compact");
    }

    /** Which is why that is a warning: the broker asks for no more replicas than there are. */
    @Test
    void fewerReplicasThanMinInsyncReplicasStillTakeWrites() throws Exception {
        MorseSettings settings = withTopic(
                "thin.", new NewTopic("thin.seals", 1, (short) 1).configs(Map.of("min.insync.replicas", "2")));
        assertThat(TopicSetup.prepare(settings.config())).isEqualTo(1);
        try (BrokerProbe probe = new BrokerProbe(settings)) {
            assertThat(probe.burst(List.of(Inputs.seal(1)))).containsExactly(0L);
        }
    }
}
