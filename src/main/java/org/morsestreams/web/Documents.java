package org.morsestreams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.streams.ComplexQueries;
import org.morsestreams.streams.ComplexSnapshot;
import org.morsestreams.streams.ComplexStatus;
import org.morsestreams.streams.LatestFrame;

/** The API's answers about complexes and rejections: made from one instance's stores, and merged over several. */
final class Documents {
    private static final int MOST_REJECTIONS = 50;

    /** The order of the stores. Java's own order of strings differs from it beyond the basic plane. */
    private static final Comparator<String> BY_BYTES =
            Comparator.comparing(id -> id.getBytes(UTF_8), Arrays::compareUnsigned);

    private Documents() {}

    static ComplexSnapshot snapshot(ComplexQueries queries, String complexId) {
        return queries.snapshot(complexId).orElseThrow(() -> new Refusal(404, "there is no complex " + complexId));
    }

    static ObjectNode brief(ComplexSnapshot complex) {
        return withoutFrame(complex.status())
                .set("summary", Json.of(complex.latestSummary().orElse(null)));
    }

    static ObjectNode full(ComplexSnapshot complex) {
        Optional<LatestFrame> latest = complex.latestFrame();
        ObjectNode document = withoutFrame(complex.status());
        document.set("summary", Json.of(latest.map(LatestFrame::summary).orElse(null)));
        document.set(
                "criticalCells", Json.of(latest.map(LatestFrame::criticalCells).orElse(List.of())));
        document.set("features", Json.of(latest.map(LatestFrame::features).orElse(List.of())));
        return document;
    }

    static byte[] spots(ComplexQueries queries, ComplexSnapshot complex) {
        ComplexStatus status = complex.status();
        ComplexSeal seal = status.seal();
        if (seal != null && seal.getSpots() == null) {
            throw new Refusal(404, "the complex's seal does not ask for spots; send a higher revision that does");
        }
        return Json.bytes(Json.record(queries.currentSpots(status.complexId())
                .orElseThrow(() -> new Refusal(404, "the complex has had no frame with spots switched on yet"))));
    }

    private static ObjectNode withoutFrame(ComplexStatus status) {
        ObjectNode document = Json.object()
                .put("complexId", status.complexId())
                .put("state", status.seal() == null ? "ASSEMBLING" : status.closed() ? "CLOSED" : "FINISHED")
                .put("framesPublished", status.framesPublished());
        document.set("lacking", Json.of(status.lacking()));
        document.set("seal", Json.of(status.seal()));
        return document;
    }

    /** The first complexes after an id on some partitions. */
    static ObjectNode page(ComplexQueries queries, List<Integer> partitions, String afterId, int limit) {
        List<ComplexStatus> found = partitions.stream()
                .flatMap(partition -> queries.list(partition, afterId, limit + 1).stream())
                .sorted(Comparator.comparing(ComplexStatus::complexId, BY_BYTES))
                .toList();
        return pageOf(
                found.stream()
                        .limit(limit)
                        .map(status -> queries.snapshot(status.complexId())
                                .map(Documents::brief)
                                // It was deleted just now, but a short page could be taken for the last one.
                                .orElseGet(() -> withoutFrame(status).putNull("summary")))
                        .toList(),
                found.size() > limit);
    }

    static ObjectNode mergePages(List<byte[]> pages, int limit) {
        List<JsonNode> found = new ArrayList<>();
        boolean hasMore = false;
        for (byte[] answer : pages) {
            JsonNode page = Json.parse(answer);
            page.path("complexes").forEach(found::add);
            hasMore |= page.hasNonNull("next");
        }
        found.sort(Comparator.comparing(complex -> complex.path("complexId").asText(), BY_BYTES));
        return pageOf(found.stream().limit(limit).toList(), hasMore || found.size() > limit);
    }

    private static ObjectNode pageOf(List<? extends JsonNode> complexes, boolean hasMore) {
        ObjectNode page = Json.object();
        page.putArray("complexes").addAll(complexes);
        return page.set("next", hasMore ? complexes.get(complexes.size() - 1).get("complexId") : Json.of(null));
    }

    static ObjectNode rejections(ComplexQueries queries, List<Integer> partitions) {
        return newest(partitions.stream()
                .flatMap(partition -> queries.recentRejections(partition).stream())
                .map(recent -> Json.record(recent.rejection())
                        .put("time", recent.time().toEpochMilli()))
                .toList());
    }

    static ObjectNode mergeRejections(List<byte[]> answers) {
        List<JsonNode> found = new ArrayList<>();
        answers.forEach(answer -> Json.parse(answer).path("rejections").forEach(found::add));
        return newest(found);
    }

    private static ObjectNode newest(List<? extends JsonNode> rejections) {
        Comparator<JsonNode> byTime =
                Comparator.comparingLong(rejection -> rejection.path("time").asLong());
        ObjectNode document = Json.object();
        rejections.stream()
                .sorted(byTime.reversed())
                .limit(MOST_REJECTIONS)
                .forEach(document.putArray("rejections")::add);
        return document;
    }
}
