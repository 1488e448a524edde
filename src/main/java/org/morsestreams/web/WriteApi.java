package org.morsestreams.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.Reading;
import org.morsestreams.gateway.internal.kafka.InputSender;
import org.morsestreams.gateway.internal.kafka.LastRevision;
import org.morsestreams.gateway.internal.kafka.NetworkRevisions;
import org.morsestreams.gateway.internal.kafka.SealHistory;
import org.morsestreams.gateway.internal.text.BadInputException;
import org.morsestreams.gateway.internal.text.NetworkBody;
import org.morsestreams.gateway.internal.text.ReadingParts;
import org.morsestreams.gateway.internal.text.ReadingsBody;
import org.morsestreams.io.Messages;
import org.morsestreams.registry.RegistryUnavailableException;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;

/** The routes that write. Each checks its whole request, and only then sends records to the service's input topics. */
final class WriteApi implements AutoCloseable {
    /** Fewer than the server has threads, so that a Kafka that hangs leaves some for the probes. */
    private static final int MOST_REQUESTS = 100;

    private static final int MOST_BYTES_IN_ALL = 4 * BodyStream.LARGEST_BYTES;

    private static final Duration DELETING = Duration.ofSeconds(30);

    private record Target(MorseSettings settings, InputSender sender) {}

    private record Write(Context request, String id, BodyStream body, Target target) {
        Limits limits() {
            return target.settings.limits();
        }
    }

    private interface Route {
        /** Adds to the answer what was sent. */
        void write(Write write, ObjectNode answer) throws IOException;
    }

    private final Function<String, JsonNode> status;
    private final Semaphore requests = new Semaphore(MOST_REQUESTS);
    private final Semaphore bytes = new Semaphore(MOST_BYTES_IN_ALL);
    private volatile @Nullable Target target;

    /** @param status a complex's brief document, from whichever instance owns it */
    WriteApi(Function<String, JsonNode> status) {
        this.status = status;
    }

    void addRoutes(RoutesConfig routes) {
        routes.put("/api/networks/{id}", request -> handle(request, this::putNetwork));
        routes.post("/api/networks/{id}/readings", request -> handle(request, WriteApi::postReadings));
        routes.delete("/api/complexes/{id}", request -> handle(request, WriteApi::delete));
    }

    /** Writes to these settings' topics from now on. */
    void connect(MorseSettings settings) {
        target = new Target(settings, new InputSender(settings));
    }

    private void handle(Context request, Route route) throws IOException {
        BodyStream body = new BodyStream(request, bytes);
        Target connected = target;
        if (connected == null) {
            throw Refusal.unavailable("the service is starting");
        }
        if (!requests.tryAcquire()) {
            throw Refusal.unavailable(MOST_REQUESTS + " writes are under way already");
        }
        try {
            String id = Api.complexId(request);
            new RecordChecks(connected.settings.limits()).id(id);
            ObjectNode answer = Json.object().put("complexId", id);
            route.write(new Write(request, id, body, connected), answer);
            request.status(202).contentType(Json.CONTENT_TYPE).result(Json.bytes(answer));
        } catch (BadInputException e) {
            throw new Refusal(400, String.valueOf(e.getMessage()));
        } catch (RejectedException e) {
            throw new Refusal(e.code() == RejectionCode.CONFLICT ? 409 : 400, String.valueOf(e.getMessage()));
        } catch (ReadingsBody.TooManyException e) {
            throw new Refusal(413, "a body may have " + ReadingsBody.MOST_READINGS + " readings; send it in parts");
        } catch (IOException e) {
            throw new Refusal(408, "the body did not arrive whole, and nothing of it was sent");
        } catch (KafkaException | RegistryUnavailableException e) {
            throw Refusal.unavailable("Kafka did not take the records, so send the request again: " + e.getMessage());
        } finally {
            body.release();
            requests.release();
        }
    }

    private void putNetwork(Write write, ObjectNode answer) throws IOException {
        Submission given = NetworkBody.read(write.id, write.body, write.limits());
        NetworkRevisions.check(given, write.limits());
        LastRevision last = lastRevision(write);
        Submission network = NetworkRevisions.following(last, given);
        write.target.sender.send(network);
        long revision = network.seal().getRevision();
        answer.put("revision", revision)
                .put("changed", last == null || last.number() != revision)
                .put("sites", network.sites().size());
    }

    /** The topic knows what the service has not read yet, and the service what the topic no longer holds. */
    private @Nullable LastRevision lastRevision(Write write) {
        SealHistory history = SealHistory.read(write.target.settings, write.id);
        try {
            JsonNode complex = status.apply(write.id);
            JsonNode revision = complex.path("seal").path("revision");
            boolean isOpen = !complex.path("state").asText().equals("CLOSED");
            return LastRevision.latest(
                    history.last(), revision.isNumber() ? new LastRevision(revision.asLong(), isOpen) : null);
        } catch (Refusal unanswered) {
            if (unanswered.status != 404 && history.last() == null && !history.isWhole()) {
                throw unanswered;
            }
            return history.last();
        }
    }

    private static void postReadings(Write write, ObjectNode answer) throws IOException {
        Instant completeThrough = completeThrough(write);
        String type = Objects.requireNonNullElse(write.request.contentType(), "")
                .replaceFirst(";.*", "")
                .strip();
        // A form on another site can send neither type.
        List<Reading> readings = switch (type.toLowerCase(Locale.ROOT)) {
            case Json.CONTENT_TYPE -> ReadingsBody.json(write.body, write.limits());
            case "text/csv" -> ReadingsBody.csv(write.body, write.limits());
            default -> throw new Refusal(415, "send the header Content-Type: application/json, or text/csv");
        };
        write.target.sender.send(write.id, readings, completeThrough);
        answer.put("readings", readings.size());
    }

    private static @Nullable Instant completeThrough(Write write) {
        for (String name : write.request.queryParamMap().keySet()) {
            if (!name.equals("completeThrough") && !name.equals("complexId")) {
                throw new BadInputException(
                        "there is no parameter " + Messages.quote(name) + "; the only one is completeThrough");
            }
        }
        String given = write.request.queryParam("completeThrough");
        try {
            // The plus of an offset arrives as a space unless it was escaped.
            return given == null
                    ? null
                    : new ReadingParts(write.limits()).time(given.replaceFirst("(T[\\d:.]+) (?=\\d)", "$1+"));
        } catch (BadInputException e) {
            throw e.at("completeThrough");
        }
    }

    private static void delete(Write write, ObjectNode answer) {
        try (MorseClient client = MorseClient.connect(write.target.settings)) {
            client.delete(write.id, DELETING);
        } catch (TimeoutException e) {
            throw Refusal.unavailable("the deletion is not confirmed, though it may yet take effect, so send it again: "
                    + e.getMessage());
        }
    }

    @Override
    public void close() {
        Target connected = target;
        target = null;
        if (connected != null) {
            connected.sender.close();
        }
    }
}
