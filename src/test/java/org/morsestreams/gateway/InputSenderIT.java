package org.morsestreams.gateway;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.embedded.EmbeddedBroker;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.events.Reading;
import org.morsestreams.gateway.internal.kafka.InputSender;
import org.morsestreams.streams.MorseSettings;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.topics.TopicSetup;

@Timeout(300)
class InputSenderIT {
    private static void sendThroughOutages(InputSender sender) {
        while (true) {
            try {
                sender.send("hall", List.of(new Reading("oven", Instant.EPOCH, 1.0)), null);
                return;
            } catch (RuntimeException e) {
                if (!InputSender.isOutage(e)) {
                    throw e;
                }
            }
        }
    }

    @Test
    @SuppressWarnings("try")
    void itGoesOnWhenKafkaComesBackButNotWhenAnotherClusterTakesItsPlace(@TempDir Path folder) throws Exception {
        int port = Ports.free();
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(null, 0)) {
            Map<String, Object> given = Map.of(
                    "bootstrap.servers",
                    "127.0.0.1:" + port,
                    "schema.registry.url",
                    registry.url(),
                    "morse.partitions",
                    1);
            MorseSettings settings = MorseSettings.from(given);
            try (InputSender sender = new InputSender(settings)) {
                for (int life = 0; life < 2; life++) {
                    try (EmbeddedBroker same = EmbeddedBroker.start(folder, port)) {
                        TopicSetup.prepare(new ServiceConfig(given, settings.serdes()));
                        sendThroughOutages(sender);
                    }
                }
                try (EmbeddedBroker other = EmbeddedBroker.start(null, port)) {
                    TopicSetup.prepare(new ServiceConfig(given, settings.serdes()));
                    assertThatThrownBy(() -> sendThroughOutages(sender)).hasMessageContaining("another cluster");
                }
            }
        }
    }
}
