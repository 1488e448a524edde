package org.morsestreams.web;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.ComplexQueries;
import org.morsestreams.streams.MorseService;

/** Has a question answered where its partitions are: from this instance's stores, or by the instances that own them. */
final class Cluster {
    /** Names the partitions that a forwarded request is about. Such a request is never forwarded again. */
    static final String FORWARDED = "Morse-Partitions";

    private static final Duration CONNECTING = Duration.ofSeconds(2);
    private static final Duration ANSWERING = Duration.ofSeconds(10);

    /** Fewer than the server has threads, so that a peer that hangs leaves some for the probes. */
    private static final int MOST_FORWARDED = 64;

    private final Supplier<@Nullable MorseService> service;
    private final @Nullable String token;
    private final Semaphore forwarding = new Semaphore(MOST_FORWARDED);
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(CONNECTING)
            .build();

    /**
     * A request as another instance would be asked it.
     *
     * @param target its path and query
     * @param forwardedFor its {@link #FORWARDED} header
     */
    record Question(String target, @Nullable String forwardedFor) {}

    Cluster(Supplier<@Nullable MorseService> service, @Nullable String token) {
        this.service = service;
        this.token = token;
    }

    /** The answer of the instance that owns a complex. */
    byte[] askOwner(String complexId, Question question, Function<ComplexQueries, byte[]> locally) {
        return whileSettled(queries -> {
            int partition = queries.partitionOf(complexId);
            return question.forwardedFor != null || queries.holds(partition)
                    ? locally.apply(queries)
                    : forward(ownerOf(partition, queries), List.of(partition), question);
        });
    }

    /** One answer from each instance, for the partitions that it owns. */
    List<byte[]> askAll(Question question, BiFunction<ComplexQueries, List<Integer>, byte[]> locally) {
        return whileSettled(queries -> {
            if (question.forwardedFor != null) {
                List<String> named = List.of(question.forwardedFor.split(","));
                List<Integer> asked = IntStream.range(0, queries.partitions())
                        .boxed()
                        .filter(partition -> named.contains(partition.toString()))
                        .toList();
                return List.of(locally.apply(queries, asked));
            }
            List<Integer> own = new ArrayList<>();
            Map<HostInfo, List<Integer>> others = new HashMap<>();
            for (int partition = 0; partition < queries.partitions(); partition++) {
                if (queries.holds(partition)) {
                    own.add(partition);
                } else {
                    others.computeIfAbsent(ownerOf(partition, queries), owner -> new ArrayList<>())
                            .add(partition);
                }
            }
            List<byte[]> answers = new ArrayList<>(List.of(locally.apply(queries, own)));
            others.forEach((owner, partitions) -> answers.add(forward(owner, partitions, question)));
            return answers;
        });
    }

    private <T> T whileSettled(Function<ComplexQueries, T> ask) {
        MorseService running = service.get();
        if (running == null || running.streams().state() != KafkaStreams.State.RUNNING) {
            throw Refusal.rebalancing();
        }
        try {
            return ask.apply(running.queries());
        } catch (InvalidStateStoreException moved) {
            throw Refusal.rebalancing();
        } catch (IllegalStateException e) {
            throw running.isAlive() ? e : Refusal.rebalancing();
        }
    }

    private static HostInfo ownerOf(int partition, ComplexQueries queries) {
        return queries.ownerOf(partition)
                .orElseThrow(() -> Refusal.unavailable("no instance with an HTTP address owns partition " + partition));
    }

    private byte[] forward(HostInfo owner, List<Integer> partitions, Question question) {
        boolean isBareIpv6 = owner.host().contains(":") && !owner.host().startsWith("[");
        String address = (isBareIpv6 ? "[" + owner.host() + "]" : owner.host()) + ":" + owner.port();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://" + address + question.target))
                .timeout(ANSWERING)
                .header(FORWARDED, partitions.stream().map(String::valueOf).collect(Collectors.joining(",")));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        HttpResponse<byte[]> response = send(request.build(), address);
        int status = response.statusCode();
        if (status == 200) {
            return response.body();
        }
        if (status == 404 && response.headers().allValues("Content-Type").contains(Json.CONTENT_TYPE)) {
            throw new Refusal(status, Json.parse(response.body()).path("error").asText());
        }
        if (status == 503) {
            throw Refusal.unavailable("the instance at " + address + " is busy or no longer the owner; if this lasts,"
                    + " check that each instance has its own " + WebSettings.ADVERTISED);
        }
        String advice = status == 401 || status == 403 ? "; all instances need the same " + WebSettings.TOKEN : "";
        throw new Refusal(502, "the instance at " + address + " answered " + status + advice);
    }

    private HttpResponse<byte[]> send(HttpRequest request, String address) {
        if (!forwarding.tryAcquire()) {
            throw Refusal.unavailable("too many requests are waiting for other instances");
        }
        try {
            return http.send(request, HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException e) {
            throw Refusal.unavailable("the instance at " + address + " does not answer; if this lasts, check its "
                    + WebSettings.HOST + " and " + WebSettings.ADVERTISED);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("the server is stopping");
        } finally {
            forwarding.release();
        }
    }
}
