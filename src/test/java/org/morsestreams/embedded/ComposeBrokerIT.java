package org.morsestreams.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.production.Node;

/** Runs deploy/kafka-start.sh on Kafka's own main class, with a stand-in for the image's start script. */
@Tag("interop")
@Timeout(300)
class ComposeBrokerIT {
    @TempDir
    Path root;

    @Test
    void aKilledBrokerIsFencedFirstAndACleanOneIsNotHeldUp() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(root.resolve("live"), 0)) {
            assertThat(broker.node().registration().orElseThrow().fenced()).isFalse();
            BrokerLogs.copyAsAfterAKill(root.resolve("live"), root.resolve("killed"));
        }
        assertThat(start(root.resolve("live/logs"))).isEqualTo("started\n");
        assertThat(start(root.resolve("killed/logs"))).isEqualTo("kafka-start: the killed broker is fenced\nstarted\n");

        // Under these settings a session never ends, so Kafka's usual start succeeds only after a fence.
        Properties settings = BrokerSettings.of(root.resolve("killed/logs"), Ports.free(), Ports.free());
        settings.put("server.max.startup.time.ms", "55000");
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        try {
            server.startup();
        } finally {
            server.shutdown();
        }
    }

    private String start(Path logs) throws Exception {
        Path logging = Files.writeString(root.resolve("logback.xml"), """
                <configuration>
                  <appender name="out" class="ch.qos.logback.core.ConsoleAppender">
                    <encoder><pattern>%msg%n</pattern></encoder>
                  </appender>
                  <root level="INFO"><appender-ref ref="out"/></root>
                </configuration>
                """);
        Path script =
                Files.writeString(Files.createDirectories(root.resolve("bin")).resolve("kafka-server-start.sh"), """
                #!/bin/sh
                exec "$JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dlogback.configurationFile="$LOGGING" kafka.Kafka "$1"
                """);
        assertThat(script.toFile().setExecutable(true)).isTrue();
        Map<String, String> environment = new HashMap<>();
        environment.put(
                "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
        environment.put("LOGGING", logging.toString());
        environment.put("CLASSPATH", System.getProperty("java.class.path"));
        environment.put("KAFKA_HOME", root.toString());
        environment.put("KAFKA_NODE_ID", "1");
        environment.put("KAFKA_LOG_DIRS", logs.toString());
        environment.put("KAFKA_CONTROLLER_QUORUM_VOTERS", "1@localhost:" + Ports.free());
        return Node.of("kafka-start", environment, "bash", "deploy/kafka-start.sh", "echo", "started")
                .result();
    }
}
