package org.morsestreams.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.Simplices;
import org.morsestreams.production.Node;

/**
 * What scripts and dashboards rely on in the packaged program, a fact a line: commands, flags, exit statuses, routes,
 * metric names and JSON fields. All are observed from outside, so the same probes serve for any release.
 */
final class ProgramSurface {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  +[A-Z]");
    private static final Pattern FLAGS = Pattern.compile("(?m)^ {2,6}(-[-\\w]+(?:, -[-\\w]+)*)(=?)");
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(morse_\\w+)(\\{.*})? ");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");

    /** Kafka's other metrics are Kafka's to change. */
    private static final Pattern PROMISED_METRIC =
            Pattern.compile("morse_(?!kafka_|jvm_).*|morse_jvm_memory_(used|max)_bytes"
                    + "|morse_kafka_(consumer_fetch_manager_records_lag|stream_(alive_stream_threads"
                    + "|failed_stream_threads_total|thread_commit_latency_max|state_updater_active_restoring_tasks))");

    private static final Map<String, String> FILES = Map.of(
            "mesh.off", "OFF\n4 2 0\n0 0 1\n1 0 5\n0 1 6\n1 1 2\n3 0 1 2\n3 1 2 3\n",
            "values.csv", "id,t\n0,1\n1,5\n2,6\n3,2\n",
            "sites.csv", "name,x,y\na,0,0\nb,1,0\nc,0,1\n",
            "readings.csv",
                    "who,when,t\na,01/02/2024 00:00,1.5\nb,01/02/2024 00:00,4\nc,01/02/2024 00:00,-99\n"
                            + "stranger,01/02/2024 00:00,1\n",
            "small.properties", "morse.limit.cells=2\n");

    private static final List<String> COMMAND_LINES = List.of(
            "--version",
            "no-such-command",
            "analyze mesh.off --field z --persistence 1 --features --format json --svg out.svg --vtk out.vtk",
            "analyze mesh.off --values values.csv --value-column t --algorithm extract-raw --no-gradient --id a"
                    + " --revision 2 --top 1 --format text",
            "analyze --sites sites.csv --readings readings.csv --window 1h --grace 30s --hold 1d --aggregate mean"
                    + " --max-edge 5 --sensor-column who --time-column when --value-column t --missing -99"
                    + " --zone +08:00 --time-format dmy --decimal point --persistence 1 --features --format json",
            "analyze absent.off --field z",
            "analyze mesh.off --field z --config small.properties",
            "MORSE_LIMIT_CELLS=2 analyze mesh.off --field z",
            "MORSE_TIMEOUT_STARTUP_MS=500 serve --http-port 0 --bootstrap-server MUTE --schema-registry-url http://MUTE");

    private static final List<String> TARGETS = List.of(
            "/",
            "/health/live",
            "/health/ready",
            "/api/complexes?limit=2&after=a",
            "/api/complexes?limit=0",
            "/api/complexes/absent",
            "/api/complexes/tracked",
            "/api/complexes/-?complexId=tracked&brief=true",
            "/api/complexes/tracked/picture",
            "/api/complexes/open-windows",
            "/api/complexes/open-windows/layout",
            "/api/complexes/open-windows/picture",
            "/api/rejections");

    private final Path launcher;
    private final Path folder;
    private final SortedSet<String> facts = new TreeSet<>();
    private final HttpClient http =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    /** @param folder for the files that the commands read and write */
    ProgramSurface(Path launcher, Path folder) {
        this.launcher = launcher;
        this.folder = folder;
    }

    SortedSet<String> facts() {
        return facts;
    }

    void probeCommands() throws Exception {
        String help = start("--help").result();
        addFlags("morse", help);
        for (MatchResult command : COMMAND.matcher(help).results().toList()) {
            addFlags(
                    "morse " + command.group(1),
                    start(command.group(1) + " --help").result());
        }
        for (Map.Entry<String, String> file : FILES.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            for (String line : COMMAND_LINES) {
                addOutcome(line, start(line.replace("MUTE", "127.0.0.1:" + mute.getLocalPort())));
            }
        }
    }

    private void addOutcome(String line, Node run) throws Exception {
        facts.add("status " + run.exitStatus() + " of " + line);
        for (String printed :
                run.output().lines().filter(text -> text.startsWith("{")).toList()) {
            JsonNode event = JSON.readTree(printed);
            addFields("event " + event.path("type").asText(), event);
        }
    }

    private Node start(String line) {
        Map<String, String> environment = new HashMap<>();
        List<Object> words = new ArrayList<>(List.of(launcher));
        for (String word : line.split(" ")) {
            if (word.startsWith("MORSE_")) {
                environment.put(word.split("=")[0], word.split("=")[1]);
            } else {
                words.add(word.matches("[a-z]+\\.[a-z]+") ? folder.resolve(word) : word);
            }
        }
        return Node.of("surface", environment, words.toArray());
    }

    private void addFlags(String command, String help) {
        FLAGS.matcher(help.split("Examples:")[0])
                .results()
                .forEach(flags -> Stream.of(flags.group(1).split(", "))
                        .forEach(flag -> facts.add("flag " + command + " " + flag + flags.group(2))));
    }

    /** Of a service that has finished {@link InterruptedWork}. This ends the service. */
    void probe(EmbeddedService service) throws Exception {
        service.clients().send(List.of(new Simplices("bad", 0L, List.of(List.of()), List.of())));
        service.clients().await(Rejection.class, 1);
        for (String target : TARGETS) {
            HttpResponse<String> answer = get(service, target, HttpResponse.BodyHandlers.ofString());
            facts.add("route " + target + " " + answer.statusCode());
            if (target.startsWith("/api/")) {
                addFields("answer " + target.replaceFirst("\\?.*", "") + " ", JSON.readTree(answer.body()));
            }
        }
        try (Stream<String> lines = get(
                        service, "/api/complexes/tracked/events?brief=true", HttpResponse.BodyHandlers.ofLines())
                .body()) {
            lines.filter(line -> line.startsWith("data: {"))
                    .findFirst()
                    .ifPresent(line -> facts.add("route /api/complexes/tracked/events sends data"));
        }
        addDescription(JSON.readTree(get(service, "/api/openapi.json", HttpResponse.BodyHandlers.ofString())
                .body()));
        // Kafka's metrics are looked for every few seconds, and that of the lag is the last to be there.
        Node.await("the metric of the lag", () -> {
            addMetrics(get(service, "/metrics", HttpResponse.BodyHandlers.ofString())
                    .body());
            return facts.contains("metric morse_kafka_consumer_fetch_manager_records_lag");
        });
        facts.add("status " + service.process().terminate() + " of serve after SIGTERM");
    }

    private <T> HttpResponse<T> get(EmbeddedService service, String target, HttpResponse.BodyHandler<T> body)
            throws Exception {
        return http.send(HttpRequest.newBuilder(service.page().resolve(target)).build(), body);
    }

    /** The description also has the fields that no probe happened to meet. {@code ApiIT} holds the answers to it. */
    private void addDescription(JsonNode openApi) {
        openApi.get("paths")
                .forEachEntry((path, methods) ->
                        methods.forEachEntry((method, any) -> facts.add("described " + method + " " + path)));
        openApi.at("/components/schemas")
                .forEachEntry((name, schema) -> schema.path("properties")
                        .forEachEntry((field, any) -> facts.add("described " + name + "." + field)));
    }

    private void addMetrics(String scraped) {
        for (MatchResult sample : SAMPLE.matcher(scraped).results().toList()) {
            String name = sample.group(1);
            if (PROMISED_METRIC.matcher(name).matches()) {
                facts.add("metric " + name);
                LABEL.matcher(String.valueOf(sample.group(2)))
                        .results()
                        .filter(label -> label.group(1).matches("input|code|le|area"))
                        .forEach(label -> facts.add("metric " + name + " " + label.group()));
            }
        }
    }

    private void addFields(String path, JsonNode value) {
        if (value.isObject()) {
            value.forEachEntry((name, field) -> {
                facts.add(path + "." + name);
                addFields(path + "." + name, field);
            });
        } else if (value.isArray()) {
            value.forEach(item -> addFields(path + "[]", item));
        } else if (!value.isNull()) {
            facts.add(path + " " + value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }
}
