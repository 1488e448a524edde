package org.morsestreams.gateway.internal.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.gateway.internal.feed.Backoff;
import org.morsestreams.gateway.internal.text.Address;

/**
 * Posts alarms to one URL, each until it is taken or refused for good. No message repeats the URL beyond its host, nor
 * the receiver's answer, which may echo it.
 */
public final class Webhook {
    public static final List<String> SCHEMES = List.of("https", "http");

    /** Statuses below 500 that ask for another try. */
    private static final Set<Integer> NOT_NOW = Set.of(408, 423, 425, 429);

    /** Statuses that speak of one body. The receiver may well take the next. */
    private static final Set<Integer> NOT_THIS = Set.of(400, 409, 413, 422);

    private static final Duration LONGEST_RETRY_AFTER = Duration.ofMinutes(15);

    /** The receiver will take no alarm at this URL. */
    public static final class RefusedException extends RuntimeException {
        private static final long serialVersionUID = 1;

        RefusedException(String message) {
            super(message);
        }
    }

    /** {@code answer} is the longest wait for one answer. */
    public record Timing(Duration answer, Duration firstPause, Duration longestPause) {
        public static final Timing USUAL =
                new Timing(Duration.ofSeconds(10), Duration.ofSeconds(1), Duration.ofMinutes(1));
    }

    /** @param status 0 without an answer */
    private record Attempt(int status, String account, Duration retryAfter) {}

    private final Address address;
    private final Timing timing;
    private final Consumer<String> warnings;
    private final HttpClient http;

    public Webhook(Address address, Timing timing, Consumer<String> warnings) {
        this.address = address;
        this.timing = timing;
        this.warnings = warnings;
        // A redirect is not followed: it would turn the POST into a GET, or take the login elsewhere.
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(timing.answer)
                .build();
    }

    /**
     * Returns once the receiver has taken the alarm, or has refused this one alone.
     *
     * @throws RefusedException if it refuses the URL or the login
     */
    public void post(Alarm alarm) throws InterruptedException {
        Backoff pauses = new Backoff(timing.firstPause, timing.longestPause);
        while (true) {
            Attempt attempt = attempt(alarm);
            int status = attempt.status;
            if (status / 100 == 2) {
                return;
            }
            String refusal = address + " refused the alarm " + alarm.key() + " for good, with status " + status;
            if (NOT_THIS.contains(status)) {
                warnings.accept(refusal + "; going on with the next");
                return;
            }
            if (status >= 300 && status < 500 && !NOT_NOW.contains(status)) {
                throw new RefusedException(refusal + (status < 400 ? ", a redirect" : ""));
            }
            long pauseMs = Math.max(pauses.next().toMillis(), attempt.retryAfter.toMillis());
            warnings.accept(String.format(
                    Locale.ROOT,
                    "%s did not take the alarm %s (%s); trying again in %.1f s",
                    address,
                    alarm.key(),
                    attempt.account,
                    pauseMs / 1000.0));
            Thread.sleep(pauseMs);
        }
    }

    private Attempt attempt(Alarm alarm) throws InterruptedException {
        // A request's own timeout ends with the headers, and a body may never end.
        Future<HttpResponse<Void>> answer = http.sendAsync(request(alarm), HttpResponse.BodyHandlers.discarding());
        try {
            HttpResponse<Void> response = answer.get(timing.answer.toMillis(), TimeUnit.MILLISECONDS);
            String asked = response.headers().firstValue("Retry-After").orElse("");
            long seconds = asked.matches("[0-9]{1,9}") ? Long.parseLong(asked) : 0;
            return new Attempt(
                    response.statusCode(),
                    "status " + response.statusCode(),
                    Duration.ofSeconds(Math.min(seconds, LONGEST_RETRY_AFTER.toSeconds())));
        } catch (TimeoutException e) {
            return new Attempt(0, account(e), Duration.ZERO);
        } catch (ExecutionException e) {
            return new Attempt(0, account(e.getCause()), Duration.ZERO);
        } finally {
            answer.cancel(true);
        }
    }

    private static String account(@Nullable Throwable failure) {
        if (failure instanceof TimeoutException || failure instanceof HttpTimeoutException) {
            return "no answer in time";
        }
        if (failure instanceof SSLException) {
            return "TLS failed: " + failure.getMessage();
        }
        return failure instanceof ConnectException ? "cannot connect" : "the connection broke";
    }

    private HttpRequest request(Alarm alarm) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + address.target()))
                .header("Content-Type", "application/json")
                .header("User-Agent", "morse-streams")
                .header("Idempotency-Key", alarm.key())
                .POST(HttpRequest.BodyPublishers.ofString(alarm.json()));
        if (address.user() != null) {
            String login = address.user() + ":" + Objects.requireNonNullElse(address.password(), "");
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        return request.build();
    }
}
