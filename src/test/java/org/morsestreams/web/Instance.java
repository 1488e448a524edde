package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.web.Instance.get;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.morsestreams.Waiting;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.streams.MorseService;
import org.morsestreams.streams.MorseSettings;

/** A service with its HTTP server, in this process. */
final class Instance implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    final MorseSettings settings;
    final WebServer web;
    final MorseService service;

    Instance(EmbeddedStack stack, Path stateFolder, Map<String, ?> more) throws InterruptedException {
        Map<String, Object> given = new HashMap<>(Map.of(
                "bootstrap.servers", stack.bootstrapServers(),
                "schema.registry.url", stack.registryUrl(),
                "state.dir", stateFolder.toString(),
                "morse.partitions", 2,
                "morse.http.port", 0));
        given.putAll(more);
        web = WebServer.start(given);
        settings = MorseSettings.from(web.advertisedIn(given));
        service = MorseService.start(settings, web.meters());
        web.serve(service);
        web.writeTo(settings);
        assertThat(service.awaitRunning(PATIENCE)).isTrue();
    }

    static HttpResponse<String> get(WebServer server, String target, String... headers)
            throws IOException, InterruptedException {
        return send(request(server, target, headers), HttpResponse.BodyHandlers.ofString());
    }

    static HttpResponse<String> write(WebServer server, String method, String target, String body, String... headers)
            throws IOException, InterruptedException {
        return send(
                request(server, target, headers).method(method, HttpRequest.BodyPublishers.ofString(body)),
                HttpResponse.BodyHandlers.ofString());
    }

    static HttpRequest.Builder request(WebServer server, String target, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.address() + target.substring(1)));
        return headers.length == 0 ? request : request.headers(headers);
    }

    static <T> HttpResponse<T> send(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body)
            throws IOException, InterruptedException {
        return HTTP.send(request.build(), body);
    }

    /** Until the two have a partition each, another rebalance is to come, and any request may get a 503. */
    static void awaitSharing(Instance one, Instance other) throws Exception {
        Waiting.until("a partition each", PATIENCE, () -> one.hasOnePartition() && other.hasOnePartition());
    }

    private boolean hasOnePartition() {
        try {
            return service.queries().holds(0) != service.queries().holds(1)
                    && service.isReady()
                    && service.queries().ownerOf(0).isPresent()
                    && service.queries().ownerOf(1).isPresent();
        } catch (InvalidStateStoreException moving) {
            return false;
        }
    }

    /** Asks until there is an answer that passes the test. */
    JsonNode await(String target, Predicate<JsonNode> test, String... headers) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            HttpResponse<String> response = get(web, target, headers);
            JsonNode answer = Json.parse(response.body().getBytes(UTF_8));
            if (response.statusCode() == 200 && test.test(answer)) {
                return answer;
            }
            assertThat(System.nanoTime() - deadline)
                    .as("waiting, after %s", answer)
                    .isNegative();
            Thread.sleep(50);
        }
    }

    @Override
    public void close() {
        web.close();
        service.close();
    }
}
