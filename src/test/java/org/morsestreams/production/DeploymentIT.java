package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.events.FrameSummary;

/** What can be checked of docker-compose.yml and deploy/ without starting a container. */
@Tag("interop")
class DeploymentIT {
    private static final ObjectMapper YAML = new YAMLMapper();
    private static final Path DEPLOY = Path.of("deploy");

    private final HttpClient http = HttpClient.newHttpClient();
    private final int port = Ports.free();

    @TempDir
    Path root;

    @Test
    void theComposeFileIsValidAndPublishesOnLoopbackOnly() throws Exception {
        Node.of("compose", Map.of(), "docker-compose", "config", "--quiet").result();
        JsonNode services =
                YAML.readTree(Path.of("docker-compose.yml").toFile()).get("services");
        assertThat(services.findValues("ports"))
                .hasSize(3)
                .allSatisfy(
                        ports -> assertThat(ports).allMatch(one -> one.asText().startsWith("127.0.0.1:")));
    }

    @Test
    void theAlertRulesAreValidAndFireWhenTheyShould() throws Exception {
        Node.of("promtool", Map.of(), "promtool", "check", "rules", DEPLOY.resolve("alerts.yml"))
                .result();
        Node.of("promtool", Map.of(), "promtool", "test", "rules", "src/test/interop/alerts-test.yml")
                .result();
    }

    @Test
    void theManifestsBuildWithTheImagesTagAndTheGeneratedSettings() throws Exception {
        String manifests = Node.of("kubectl", Map.of(), "kubectl", "kustomize", DEPLOY.resolve("kubernetes"))
                .result();
        Map<String, JsonNode> byKind = new HashMap<>();
        for (String manifest : manifests.split("(?m)^---$")) {
            byKind.put(YAML.readTree(manifest).get("kind").asText(), YAML.readTree(manifest));
        }
        String version =
                Node.morse("version", Map.of(), "--version").result().strip().replace("morse ", "");
        assertThat(byKind.get("StatefulSet").findValue("image").asText()).isEqualTo("morse-streams:" + version);
        assertThat(byKind.get("StatefulSet").findValue("configMap").get("name"))
                .isEqualTo(byKind.get("ConfigMap").at("/metadata/name"));
    }

    @Test
    void theImagesEntryCommandServesTheProbesAndTheMetricsOfTheAlerts() throws Exception {
        try (Cluster cluster = new Cluster(root.resolve("cluster"), "image.");
                Clients clients = new Clients(cluster.settings);
                Node service = entryCommand(cluster)) {
            service.awaitOutput(Cluster.READY);
            clients.send(Workload.records(Workload.grid("grid", 5, null, 1, new Random(1))));
            clients.await(FrameSummary.class, 1);
            assertThat(root.resolve("var/lib/morse/state")).isNotEmptyDirectory();

            List<JsonNode> probes = YAML.readTree(
                            DEPLOY.resolve("kubernetes/statefulset.yaml").toFile())
                    .findValues("httpGet");
            assertThat(probes).hasSize(3);
            for (JsonNode probe : probes) {
                assertThat(get(probe.get("path").asText()).statusCode()).isEqualTo(200);
            }
            List<MatchResult> alertedOn = matches("morse_\\w+", Files.readString(DEPLOY.resolve("alerts.yml")));
            assertThat(alertedOn).isNotEmpty();
            for (MatchResult metric : alertedOn) {
                Pattern sample = Pattern.compile("(?m)^" + metric.group() + "[{ ]");
                Node.await(
                        metric.group(),
                        () -> sample.matcher(get("/metrics").body()).find());
            }
            assertThat(service.terminate()).isZero();
        }
    }

    /** The archive, variables and command of the Dockerfile, with its paths under a folder and its port on loopback. */
    private Node entryCommand(Cluster cluster) throws Exception {
        Path opt = Files.createDirectories(root.resolve("opt"));
        Files.createDirectories(root.resolve("tmp"));
        Node.of("tar", Map.of(), "tar", "-xzf", "target/morse-streams.tar.gz", "-C", opt)
                .result();
        String dockerfile = Files.readString(DEPLOY.resolve("Dockerfile"));
        Map<String, String> environment = new HashMap<>();
        matches("(?m)^ENV (\\w+)=(.*)", dockerfile).forEach(env -> environment.put(env.group(1), moved(env.group(2))));
        environment.put("MORSE_HTTP_HOST", "127.0.0.1");
        environment.put("MORSE_HTTP_PORT", String.valueOf(port));
        environment.putAll(cluster.addresses);
        List<String> command = new ArrayList<>();
        for (MatchResult words : matches("(?m)^(?:ENTRYPOINT|CMD) (.*)", dockerfile)) {
            YAML.readTree(words.group(1)).forEach(word -> command.add(moved(word.asText())));
        }
        return Node.of("entry-command", environment, command.toArray());
    }

    private String moved(String word) {
        return word.startsWith("/") ? root + word : word;
    }

    private static List<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }

    private HttpResponse<String> get(String path) throws Exception {
        return http.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
