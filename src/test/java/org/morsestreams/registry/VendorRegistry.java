package org.morsestreams.registry;

import static org.morsestreams.registry.ScriptedRegistry.reply;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Predicate;
import org.morsestreams.embedded.EmbeddedRegistry;

/** The embedded registry behind a front that gives a vendor's answers for what is unknown or not allowed. */
public final class VendorRegistry implements AutoCloseable {
    private static final HttpHandler NO_SUBJECT = error(404, 40401);
    private static final HttpHandler NO_SCHEMA = error(404, 40403);
    private static final HttpHandler NO_ROUTE = error(404, 404);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public enum Vendor {
        CONFLUENT(NO_SCHEMA, NO_SCHEMA, error(403, 40301), error(403, 40301)),
        APICURIO_3(NO_SUBJECT, NO_ROUTE, error(403, 0), error(403, 0)),
        REDPANDA(error(403, 403), NO_ROUTE, error(403, 403), error(403, 403)),
        KARAPACE(NO_SCHEMA, NO_ROUTE, NO_SCHEMA, reply(403, "{\"message\":\"Forbidden\"}")),
        KARAPACE_HIDING_SUBJECTS(NO_SCHEMA, NO_ROUTE, NO_SCHEMA, NO_SUBJECT);

        private final HttpHandler unknownId;
        private final HttpHandler guid;
        private final HttpHandler forbiddenId;
        private final HttpHandler forbiddenSubject;

        Vendor(HttpHandler unknownId, HttpHandler guid, HttpHandler forbiddenId, HttpHandler forbiddenSubject) {
            this.unknownId = unknownId;
            this.guid = guid;
            this.forbiddenId = forbiddenId;
            this.forbiddenSubject = forbiddenSubject;
        }
    }

    /** Which requests, as method and path, the login has no right to. */
    public volatile Predicate<String> forbidden = request -> false;

    public volatile long delayMs;

    private final EmbeddedRegistry store = EmbeddedRegistry.start(null, 0);
    private final ScriptedRegistry front = ScriptedRegistry.plain();
    private final Vendor vendor;

    public VendorRegistry(Vendor vendor) throws IOException {
        this.vendor = vendor;
        front.script = exchange -> {
            try {
                Thread.sleep(delayMs);
                answer(exchange).handle(exchange);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
    }

    private static HttpHandler error(int status, int code) {
        return reply(status, "{\"error_code\":" + code + ",\"message\":\"no\"}");
    }

    private HttpHandler answer(HttpExchange exchange) throws IOException, InterruptedException {
        String path = exchange.getRequestURI().getPath();
        if (path.startsWith("/schemas/guids/")) {
            return vendor.guid;
        }
        if (forbidden.test(exchange.getRequestMethod() + " " + path)) {
            if (path.equals("/subjects")) {
                return reply(200, "[]");
            }
            return path.startsWith("/schemas/") ? vendor.forbiddenId : vendor.forbiddenSubject;
        }
        HttpResponse<String> stored = HTTP.send(
                HttpRequest.newBuilder(URI.create(store.url() + exchange.getRequestURI()))
                        .header("Content-Type", "application/json")
                        .method(
                                exchange.getRequestMethod(),
                                HttpRequest.BodyPublishers.ofByteArray(
                                        exchange.getRequestBody().readAllBytes()))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        return stored.statusCode() == 404 && path.startsWith("/schemas/ids/")
                ? vendor.unknownId
                : reply(stored.statusCode(), stored.body());
    }

    public String url() {
        return front.url();
    }

    /** For a producer or an operator, who has every right. */
    public String directUrl() {
        return store.url();
    }

    List<String> requests() {
        return front.requests;
    }

    @Override
    public void close() {
        front.close();
        store.close();
    }
}
