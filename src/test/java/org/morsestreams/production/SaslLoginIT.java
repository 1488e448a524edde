package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.SecuredBroker;
import org.morsestreams.SharedStack;

/** The packaged program against a broker that takes no client without TLS and a SASL/PLAIN login. */
@Tag("interop")
class SaslLoginIT {
    private static final String PASSWORD = SecuredBroker.PASSWORD;

    private static Map<String, String> environment(String jaas) {
        Map<String, String> environment = SecuredBroker.environment("admin", "login.");
        environment.put("MORSE_SASL_JAAS_CONFIG", jaas);
        return environment;
    }

    private static String login(String password) {
        return SecuredBroker.login("admin", password);
    }

    @Test
    void theLoginComesFromAFileOrFromTheEnvironmentAndIsNeverLogged(@TempDir Path folder) throws Exception {
        Map<String, Object> settings = SecuredBroker.settings("admin");
        settings.put("schema.registry.url", SharedStack.get().registryUrl());
        settings.put("morse.topic.prefix", "login.");
        Path file = Files.write(
                folder.resolve("morse.properties"),
                settings.entrySet().stream().map(Object::toString).toList());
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
        String malformed = SecuredBroker.MODULE + "username=\"service\" " + PASSWORD + ";";
        try (Node service = Node.morse("sasl-malformed", environment(malformed), "serve", "--verbose")) {
            assertThat(service.exitStatus()).isNotZero();
            assertThat(service.output()).contains("JAAS", "[hidden]").doesNotContain(PASSWORD);
        }
    }
}
