package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.net.URLEncoder;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.ComplexQueries;
import org.morsestreams.streams.ComplexSnapshot;
import org.morsestreams.web.Cluster.Question;

/** The routes under {@code /api}, as openapi.json describes them. */
final class Api implements AutoCloseable {
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1_000;

    private final Cluster cluster;
    private final Pictures pictures = new Pictures();
    private final EventStreams events;

    Api(Cluster cluster, int mostStreams) {
        this.cluster = cluster;
        this.events = new EventStreams(mostStreams);
    }

    void addRoutes(RoutesConfig routes) {
        routes.get("/api/complexes", this::list);
        routes.get("/api/complexes/{id}", request -> send(request, complex(request, isBrief(request))));
        routes.get("/api/complexes/{id}/spots", request -> send(request, ask(request, "/spots?", Documents::spots)));
        routes.get("/api/complexes/{id}/layout", request -> send(request, ask(request, "/layout?", pictures::layout)));
        routes.get(
                "/api/complexes/{id}/picture", request -> send(request, ask(request, "/picture?", pictures::picture)));
        routes.get("/api/complexes/{id}/events", request -> {
            boolean brief = isBrief(request);
            events.stream(request, () -> complex(request, true), changed -> brief ? changed : complex(request, false));
        });
        routes.get("/api/rejections", this::rejections);
    }

    private void list(Context request) {
        String after = Objects.requireNonNullElse(request.queryParam("after"), "");
        int limit = limit(request.queryParam("limit"));
        List<byte[]> pages = cluster.askAll(
                question(request, "/api/complexes?limit=" + limit + "&after=" + URLEncoder.encode(after, UTF_8)),
                (queries, partitions) -> Json.bytes(Documents.page(queries, partitions, after, limit)));
        send(request, Json.bytes(Documents.mergePages(pages, limit)));
    }

    private static int limit(@Nullable String given) {
        int limit = given == null ? USUAL_PAGE : given.matches("[0-9]{1,9}") ? Integer.parseInt(given) : 0;
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw new Refusal(400, "limit must be a number from 1 to " + LARGEST_PAGE);
        }
        return limit;
    }

    private static boolean isBrief(Context request) {
        String given = Objects.requireNonNullElse(request.queryParam("brief"), "false");
        if (!given.equals("true") && !given.equals("false")) {
            throw new Refusal(400, "brief must be true or false");
        }
        return given.equals("true");
    }

    private void rejections(Context request) {
        List<byte[]> answers = cluster.askAll(
                question(request, "/api/rejections"),
                (queries, partitions) -> Json.bytes(Documents.rejections(queries, partitions)));
        send(request, Json.bytes(Documents.mergeRejections(answers)));
    }

    private byte[] complex(Context request, boolean brief) {
        return complex(complexId(request), brief, request.header(Cluster.FORWARDED));
    }

    private byte[] complex(String id, boolean brief, @Nullable String forwardedFor) {
        return ask(
                id,
                forwardedFor,
                "?brief=" + brief + "&",
                (queries, complex) -> Json.bytes(brief ? Documents.brief(complex) : Documents.full(complex)));
    }

    private byte[] ask(Context request, String route, BiFunction<ComplexQueries, ComplexSnapshot, byte[]> locally) {
        return ask(complexId(request), request.header(Cluster.FORWARDED), route, locally);
    }

    /** @param route what follows the id in the path, up to where one more query parameter can go */
    private byte[] ask(
            String id,
            @Nullable String forwardedFor,
            String route,
            BiFunction<ComplexQueries, ComplexSnapshot, byte[]> locally) {
        return cluster.askOwner(
                id,
                new Question("/api/complexes/-" + route + "complexId=" + URLEncoder.encode(id, UTF_8), forwardedFor),
                queries -> locally.apply(queries, Documents.snapshot(queries, id)));
    }

    static String complexId(Context request) {
        // No path can carry an id such as "..", which every client resolves.
        return Objects.requireNonNullElse(request.queryParam("complexId"), request.pathParam("id"));
    }

    /** A complex's state and seal, from whichever instance owns it. */
    JsonNode status(String id) {
        return Json.parse(complex(id, true, null));
    }

    private static Question question(Context request, String target) {
        return new Question(target, request.header(Cluster.FORWARDED));
    }

    private static void send(Context request, byte[] document) {
        request.contentType(Json.CONTENT_TYPE).result(document);
    }

    @Override
    public void close() {
        events.close();
    }
}
