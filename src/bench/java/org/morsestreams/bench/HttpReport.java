package org.morsestreams.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.streams.ComplexStatus;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;
import org.morsestreams.web.WebServer;

/**
 * Posts readings in batches of 1,000 to a service with spots on, and times both the answers and the last frame. Sender,
 * server, broker and service share this process. Each connection feeds a network of its own, whose sensors all report
 * once a second, each at its own millisecond.
 */
public final class HttpReport {
    private static final int SENSORS = 1_000;
    private static final int CONNECTIONS = 4;
    private static final int BATCHES = Integer.getInteger("batches", 600);
    private static final int WINDOW_SECONDS = 60;
    private static final Instant START = Instant.parse("2024-06-01T00:00:00Z");
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final WebServer web;
    private final MorseService service;
    private int networks;

    private HttpReport(WebServer web, MorseService service) {
        this.web = web;
        this.service = service;
    }

    public static void main(String[] arguments) throws Exception {
        Map<String, Object> given = new HashMap<>(Map.of("morse.http.port", 0, "morse.http.write", true));
        try (EmbeddedStack stack = EmbeddedStack.start(null, 0, 0);
                WebServer web = WebServer.start(given)) {
            given.put("bootstrap.servers", stack.bootstrapServers());
            given.put("schema.registry.url", stack.registryUrl());
            given.put("state.dir", stack.dataDir().resolve("state").toString());
            MorseSettings settings = MorseSettings.from(web.advertisedIn(given));
            try (MorseService service = MorseService.start(settings, web.meters())) {
                web.serve(service);
                web.writeTo(settings);
                service.awaitRunning(Duration.ofMinutes(3));
                HttpReport report = new HttpReport(web, service);
                System.out.println(
                        "| body | answered a second | analysed a second | answer, p50 | p99 | CPU a reading |");
                report.measure("warming up", "application/json");
                report.measure("JSON", "application/json");
                report.measure("CSV", "text/csv");
            }
        }
    }

    private void measure(String name, String type) throws Exception {
        List<byte[]> bodies = IntStream.range(0, BATCHES)
                .mapToObj(second -> batch(second, type.equals("text/csv")))
                .toList();
        List<String> ids = new ArrayList<>();
        List<Callable<long[]>> senders = new ArrayList<>();
        for (int connection = 0; connection < CONNECTIONS; connection++) {
            String id = "network-" + networks++;
            send("PUT", id, "application/json", network());
            ids.add(id);
            senders.add(() -> post(id, type, bodies));
        }
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        long cpu = cpuNanos();
        long start = System.nanoTime();
        List<Future<long[]>> answers = threads.invokeAll(senders);
        long answered = System.nanoTime() - start;
        threads.shutdown();
        long[] waits = new long[CONNECTIONS * BATCHES];
        for (int connection = 0; connection < CONNECTIONS; connection++) {
            System.arraycopy(answers.get(connection).get(), 0, waits, connection * BATCHES, BATCHES);
        }
        for (String id : ids) {
            while (service.queries()
                            .status(id)
                            .map(ComplexStatus::framesPublished)
                            .orElse(0L)
                    < (BATCHES + WINDOW_SECONDS - 1) / WINDOW_SECONDS) {
                Rig.requirePatience(start + answered);
                Thread.sleep(20);
            }
        }
        long analysed = System.nanoTime() - start;
        double readings = (double) waits.length * SENSORS;
        Arrays.sort(waits);
        System.out.printf(
                Locale.ROOT,
                "| %s | %,.0f | %,.0f | %.0f ms | %.0f ms | %.1f µs |%n",
                name,
                readings * 1e9 / answered,
                readings * 1e9 / analysed,
                waits[waits.length / 2] / 1e6,
                waits[waits.length * 99 / 100] / 1e6,
                (cpuNanos() - cpu) / 1e3 / readings);
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    /** The last batch closes the last window. */
    private long[] post(String id, String type, List<byte[]> bodies) throws Exception {
        long[] waits = new long[bodies.size()];
        for (int at = 0; at < waits.length; at++) {
            String closing = at + 1 < waits.length ? "" : "?completeThrough=" + START.plus(Duration.ofDays(1));
            long start = System.nanoTime();
            send("POST", id + "/readings" + closing, type, bodies.get(at));
            waits[at] = System.nanoTime() - start;
        }
        return waits;
    }

    private void send(String method, String path, String type, byte[] body) throws Exception {
        HttpResponse<String> answer = HTTP.send(
                HttpRequest.newBuilder(URI.create(web.address() + "api/networks/" + path))
                        .header("Content-Type", type)
                        .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 202) {
            throw new IllegalStateException(answer.statusCode() + " " + answer.body());
        }
    }

    private static byte[] network() {
        Random random = new Random(1);
        StringJoiner body =
                new StringJoiner(",", "{\"window\":\"" + WINDOW_SECONDS + "s\",\"persistence\":3,\"sites\":[", "]}");
        for (int sensor = 0; sensor < SENSORS; sensor++) {
            body.add("{\"name\":\"sensor-" + sensor + "\",\"position\":[" + random.nextDouble() + ","
                    + random.nextDouble() + "]}");
        }
        return body.toString().getBytes(UTF_8);
    }

    private static byte[] batch(int second, boolean isCsv) {
        Random random = new Random(second);
        StringJoiner body =
                isCsv ? new StringJoiner("\n", "sensor,time,value\n", "\n") : new StringJoiner(",", "[", "]");
        for (int sensor = 0; sensor < SENSORS; sensor++) {
            Instant time = START.plusMillis(1_000L * second + sensor);
            double value = Math.round(2_000 + 100 * random.nextGaussian()) / 100.0;
            body.add(
                    isCsv
                            ? "sensor-" + sensor + "," + time + "," + value
                            : "{\"sensor\":\"sensor-" + sensor + "\",\"time\":\"" + time + "\",\"value\":" + value
                                    + "}");
        }
        return body.toString().getBytes(UTF_8);
    }
}
