package org.morsestreams.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morsestreams.registry.RegistrySettings.Endpoint;

/** Gets one answer from whichever registry address gives it, within twice the timeout. Follows no redirect. */
final class RegistryHttp {
    static final int LARGEST_REPLY = 256 * 1024;
    static final int SCHEMA_NOT_FOUND = 40403;
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final int VERSION_NOT_FOUND = 40402;
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** The body is a missing node if it is not JSON. {@code oversized} means JSON that was too long to read. */
    record Reply(int status, JsonNode body, boolean oversized) {
        int errorCode() {
            return body.path("error_code").asInt();
        }

        boolean hasId() {
            return status == 200 && body.path("id").isInt();
        }

        int id() {
            return body.path("id").asInt();
        }

        boolean hasSchema() {
            return status == 200 && (oversized || body.path("schema").isTextual());
        }

        boolean isList() {
            return status == 200 && (oversized || body.isArray());
        }

        /** A registry's own 404, and not that of a proxy or of a wrong path. */
        boolean isAbsence() {
            int code = errorCode();
            return status == 404
                    && (code == SUBJECT_NOT_FOUND || code == VERSION_NOT_FOUND || code == SCHEMA_NOT_FOUND);
        }

        boolean isRefusal() {
            return status == 409 || status == 422;
        }
    }

    private final List<Endpoint> endpoints;
    private final Secrets secrets;
    private final Map<String, String> headers;
    private final Duration timeout;
    private final int rounds;
    private final long pauseMs;
    private final HttpClient client;
    /** Kept between calls, so that an address that hangs is not tried first again. */
    private volatile int preferred;

    RegistryHttp(RegistrySettings settings) {
        endpoints = settings.endpoints();
        secrets = new Secrets(settings);
        timeout = settings.timeout();
        headers = settings.headers();
        rounds = 1 + settings.retries();
        pauseMs = settings.retryPauseMs();
        preferred = settings.flag("url.randomize", false)
                ? ThreadLocalRandom.current().nextInt(endpoints.size())
                : 0;
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(settings.connectTimeout());
        settings.proxy().map(ProxySelector::of).ifPresent(builder::proxy);
        new RegistryTls(settings).configure(builder);
        client = builder.build();
    }

    static String encode(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }

    /** Posts the body, or gets if there is none, until a reply is one that the caller can take as an answer. */
    Reply call(String path, @Nullable JsonNode body, Predicate<Reply> isAnswer) {
        long deadline = System.nanoTime() + 2 * timeout.toNanos();
        Map<String, String> problems = new LinkedHashMap<>();
        int first = preferred;
        try {
            for (int attempt = 0; attempt / endpoints.size() < rounds; attempt++) {
                if (attempt > 0 && attempt % endpoints.size() == 0) {
                    Thread.sleep(Math.max(0, Math.min(pauseMs, (deadline - System.nanoTime()) / 1_000_000)));
                }
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    break;
                }
                int index = (first + attempt) % endpoints.size();
                Endpoint endpoint = endpoints.get(index);
                try {
                    Reply reply = send(request(endpoint, path, body), Math.min(left, timeout.toNanos()));
                    if (isAnswer.test(reply)) {
                        preferred = index;
                        return reply;
                    }
                    problems.put(endpoint.url(), describe(reply));
                } catch (ExecutionException | TimeoutException e) {
                    // Described and not attached: the HTTP client quotes a malformed reply in its exceptions.
                    problems.put(endpoint.url(), describe(e.getCause() == null ? e : e.getCause()));
                }
                preferred = (index + 1) % endpoints.size();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RegistryUnavailableException("Interrupted while waiting for the schema registry", e);
        }
        List<String> each = problems.entrySet().stream()
                .map(problem -> problem.getKey() + " (" + problem.getValue() + ")")
                .toList();
        throw new RegistryUnavailableException("The schema registry is unavailable at " + String.join(" and ", each));
    }

    String describe(Reply reply) {
        int status = reply.status();
        if (status == 401 || status == 403) {
            return "HTTP " + status + ", check basic.auth.user.info or bearer.auth.token"
                    + (status == 403 ? ", and that login's rights" : "");
        }
        if (reply.body().has("error_code")) {
            return "HTTP " + status + ", "
                    + secrets.excerpt(reply.body().path("message").asText());
        }
        return "HTTP " + status + (status >= 500 || status == 429 ? "" : ", not a schema registry's reply");
    }

    private String describe(Throwable cause) {
        if (cause instanceof TimeoutException) {
            return "no answer within " + timeout.toMillis() + " ms";
        }
        return cause instanceof ConnectException ? "cannot connect" : secrets.excerpt(cause.toString());
    }

    private HttpRequest request(Endpoint endpoint, String path, @Nullable JsonNode body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(endpoint.url() + path))
                .header("Accept", MEDIA_TYPE + ", application/json");
        if (endpoint.authorization() != null) {
            request.header("Authorization", endpoint.authorization());
        }
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofString(body.toString()));
        }
        headers.forEach(request::setHeader);
        return request.build();
    }

    // HttpRequest's own timeout ends with the headers, and would let a stalled body hang for ever.
    private Reply send(HttpRequest request, long nanos)
            throws InterruptedException, ExecutionException, TimeoutException {
        long deadline = System.nanoTime() + nanos;
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        CompletableFuture<HttpResponse<Void>> exchange = client.sendAsync(request, head -> {
            ByteArrayOutputStream received = new ByteArrayOutputStream();
            return HttpResponse.BodySubscribers.ofByteArrayConsumer(part -> gather(head, part, received, reply));
        });
        try {
            CompletableFuture.anyOf(reply, exchange).get(nanos, TimeUnit.NANOSECONDS);
            Reply answer = reply.getNow(new Reply(0, MissingNode.getInstance(), false));
            if (!answer.oversized() && !answer.body().isMissingNode()) {
                // Letting the exchange finish keeps its connection for the next call.
                exchange.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            }
            return answer;
        } finally {
            exchange.cancel(true);
        }
    }

    private static void gather(
            HttpResponse.ResponseInfo head,
            Optional<byte[]> part,
            ByteArrayOutputStream received,
            CompletableFuture<Reply> reply) {
        if (part.isEmpty()) {
            reply.complete(new Reply(head.statusCode(), parse(received.toByteArray()), false));
        } else if (received.size() + part.get().length <= LARGEST_REPLY) {
            received.writeBytes(part.get());
        } else {
            boolean json = head.headers().firstValue("Content-Type").orElse("").contains("json");
            reply.complete(new Reply(head.statusCode(), MissingNode.getInstance(), json));
        }
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }
}
