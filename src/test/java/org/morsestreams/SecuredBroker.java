package org.morsestreams;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.morsestreams.production.Node;

/**
 * A broker as a platform team runs it: TLS, SASL/PLAIN logins and Kafka's own authorizer. One serves all the tests of a
 * JVM. The user {@code admin} may do anything, and {@code service} only what an ACL allows.
 */
public final class SecuredBroker {
    public static final String PASSWORD = "keep-me-out-of-logs";
    public static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private static final String ADDRESS = "127.0.0.1:" + Ports.free();
    private static final Path KEYS = start();

    private SecuredBroker() {}

    public static String login(String user, String password) {
        return MODULE + "username=\"" + user + "\" password=\"" + password + "\";";
    }

    /** A client's settings, to be added to. */
    public static Map<String, Object> settings(String user) {
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                ADDRESS,
                "security.protocol",
                "SASL_SSL",
                "ssl.truststore.location",
                KEYS.toString(),
                "ssl.truststore.password",
                PASSWORD,
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                login(user, PASSWORD)));
    }

    /** The same as variables, with the shared registry and a topic prefix. */
    public static Map<String, String> environment(String user, String prefix) {
        Map<String, String> environment = new HashMap<>();
        settings(user)
                .forEach((name, value) ->
                        environment.put("MORSE_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value.toString()));
        environment.put("MORSE_SCHEMA_REGISTRY_URL", SharedStack.get().registryUrl());
        environment.put("MORSE_TOPIC_PREFIX", prefix);
        environment.put("MORSE_STATE_DIR", KEYS.resolveSibling("state").toString());
        environment.put("MORSE_PARTITIONS", "2");
        environment.put("MORSE_HTTP_PORT", "0");
        return environment;
    }

    private static Path start() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "secured-broker");
            Path keys = folder.resolve("keys.p12");
            Node.of(
                            "keytool",
                            Map.of(),
                            Path.of(System.getProperty("java.home"), "bin", "keytool"),
                            "-genkeypair",
                            "-keyalg",
                            "EC",
                            "-dname",
                            "CN=broker",
                            "-ext",
                            "san=ip:127.0.0.1",
                            "-keystore",
                            keys,
                            "-storepass",
                            PASSWORD)
                    .result();
            String logs = folder.resolve("logs").toString();
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(1)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs)
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
            KafkaRaftServer broker =
                    new KafkaRaftServer(KafkaConfig.fromProps(brokerSettings(logs, keys), false), Time.SYSTEM);
            broker.startup();
            return keys;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    private static Properties brokerSettings(String logs, Path keys) {
        String controller = "127.0.0.1:" + Ports.free();
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("log.dirs", logs);
        settings.put("listeners", "CLIENTS://" + ADDRESS + ",CONTROLLER://" + controller);
        settings.put("listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENTS");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", "1@" + controller);
        for (String store : List.of("keystore", "truststore")) {
            settings.put("ssl." + store + ".location", keys.toString());
            settings.put("ssl." + store + ".password", PASSWORD);
        }
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put(
                "listener.name.clients.plain.sasl.jaas.config",
                login("admin", PASSWORD)
                        .replace(";", " user_admin=\"%1$s\" user_service=\"%1$s\";".formatted(PASSWORD)));
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        // The broker reaches its controller without a login.
        settings.put("super.users", "User:admin;User:ANONYMOUS");
        for (String topic : List.of("offsets.topic", "transaction.state.log")) {
            settings.put(topic + ".num.partitions", "1");
            settings.put(topic + ".replication.factor", "1");
        }
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(8 << 20));
        return settings;
    }
}
