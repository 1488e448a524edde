package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.embedded.EmbeddedRegistry;

/** The packaged program against a broker that takes no client without a SASL/PLAIN login. */
@Tag("interop")
class SaslLoginIT {
    private static final String PASSWORD = "keep-me-out-of-logs";
    private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    static Path folder;

    private static KafkaRaftServer broker;
    private static EmbeddedRegistry registry;
    private static String address;

    private static String login(String password) {
        return MODULE + "username=\"service\" password=\"" + password + "\";";
    }

    @BeforeAll
    static void startServers() throws Exception {
        address = "127.0.0.1:" + Node.freePort();
        String controller = "127.0.0.1:" + Node.freePort();
        String logs = folder.resolve("kafka").toString();
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("log.dirs", logs);
        settings.put("listeners", "CLIENTS://" + address + ",CONTROLLER://" + controller);
        settings.put("listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENTS");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.clients.plain.sasl.jaas.config",
                login(PASSWORD).replace(";", " user_service=\"" + PASSWORD + "\";"));
        for (String topic : new String[] {"offsets.topic", "transaction.state.log"}) {
            settings.put(topic + ".num.partitions", "1");
            settings.put(topic + ".replication.factor", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(logs)
                .setMetadataLogDirectory(logs)
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.latestProduction())
                .run();
        broker = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        broker.startup();
        registry = EmbeddedRegistry.start(null, 0);
    }

    @AfterAll
    static void stopServers() {
        registry.close();
        broker.shutdown();
        broker.awaitShutdown();
    }

    private static Map<String, String> environment(String jaas) {
        Map<String, String> environment = new HashMap<>();
        environment.put("MORSE_BOOTSTRAP_SERVERS", address);
        environment.put("MORSE_SCHEMA_REGISTRY_URL", registry.url());
        environment.put("MORSE_SECURITY_PROTOCOL", "SASL_PLAINTEXT");
        environment.put("MORSE_SASL_MECHANISM", "PLAIN");
        environment.put("MORSE_SASL_JAAS_CONFIG", jaas);
        environment.put("MORSE_STATE_DIR", folder.resolve("state").toString());
        environment.put("MORSE_PARTITIONS", "1");
        environment.put("MORSE_HTTP_PORT", "0");
        return environment;
    }

    @Test
    void theLoginComesFromAFileOrFromTheEnvironmentAndIsNeverLogged() throws Exception {
        Path file = Files.writeString(
                folder.resolve("morse.properties"), """
                bootstrap.servers=%s
                schema.registry.url=%s
                security.protocol=SASL_PLAINTEXT
                sasl.mechanism=PLAIN
                sasl.jaas.config=%s
                """.formatted(address, registry.url(), login(PASSWORD)));
        Path path = Files.writeString(folder.resolve("path.txt"), "0 2\n1 2\n");
        try (Node service = Node.morse("sasl-service", environment(login(PASSWORD)), "serve", "--verbose")) {
            service.awaitOutput(Cluster.READY);
            try (Node run = Node.morse(
                    "sasl-run", Map.of(), "run", path, "--field=id", "--format=json", "--verbose", "--config", file)) {
                assertThat(run.result())
                        .contains("\"critical\":[2,1]", " INFO ")
                        .doesNotContain(PASSWORD);
            }
            assertThat(service.terminate()).isZero();
            assertThat(service.output()).contains(" INFO ").doesNotContain(PASSWORD);
        }
    }

    @Test
    void aWrongPasswordGetsOneLine() throws Exception {
        try (Node service = Node.morse("sasl-refused", environment(login(PASSWORD + "-not")), "serve")) {
            assertThat(service.lastWords(1)).contains("Authentication failed").doesNotContain(PASSWORD);
        }
    }

    /** Kafka quotes the word that it stumbles over. */
    @Test
    void aMalformedLoginIsNotRepeatedEvenInAStackTrace() throws Exception {
        String malformed = MODULE + "username=\"service\" " + PASSWORD + ";";
        try (Node service = Node.morse("sasl-malformed", environment(malformed), "serve", "--verbose")) {
            assertThat(service.exitStatus()).isNotZero();
            assertThat(service.output()).contains("JAAS", "[hidden]").doesNotContain(PASSWORD);
        }
    }
}
