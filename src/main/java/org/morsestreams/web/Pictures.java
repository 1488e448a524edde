package org.morsestreams.web;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Frame;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CurrentSpot;
import org.morsestreams.events.CurrentSpots;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.ComplexQueries;
import org.morsestreams.streams.ComplexSnapshot;
import org.morsestreams.streams.ComplexStatus;
import org.morsestreams.streams.LatestFrame;

/**
 * What the page draws. The stores keep only a frame's values, so its mesh and gradient are worked out again here: once
 * for all viewers, and one at a time, so that viewers take at most one core from processing.
 */
final class Pictures {
    private static final long MOST_CELLS = 400_000;
    private static final int MOST_SPOTS = 300;
    private static final int COMPLEXES_KEPT = 4;
    private static final int MOST_WAITING = 64;
    private static final int PATIENCE_SECONDS = 5;

    private static final Duration KEPT_UNUSED = Duration.ofSeconds(30);

    private final ReentrantLock turn = new ReentrantLock(true);
    private final Semaphore waiting = new Semaphore(MOST_WAITING);
    private final Map<String, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);

    private static final class Kept {
        final ComplexSeal seal;

        /** Once a complex is deleted or forgotten, its seal can come again with another shape. */
        final Instant openedAt;

        long usedAt;

        @Nullable
        SealedComplex complex;

        @Nullable
        FrameSummary drawn;

        byte[] picture = {};

        Kept(ComplexSeal seal, Instant openedAt) {
            this.seal = seal;
            this.openedAt = openedAt;
        }
    }

    /** The vertices of a complex's open revision. */
    byte[] layout(ComplexQueries queries, ComplexSnapshot complex) {
        ComplexStatus status = complex.status();
        ComplexSeal seal = status.seal();
        if (seal == null || status.closed()) {
            throw new Refusal(404, "the complex has no revision that is finished and still open");
        }
        return inTurn(() -> {
            try {
                return Json.bytes(Drawing.layout(built(queries, keptFor(seal, complex.openedAt()))));
            } catch (RejectedException overLimit) {
                throw new Refusal(404, "the complex is too large to draw");
            }
        });
    }

    /** The latest frame of a complex. */
    byte[] picture(ComplexQueries queries, ComplexSnapshot complex) {
        ComplexStatus status = complex.status();
        ComplexSeal seal = status.seal();
        if (seal == null) {
            throw noFrame();
        }
        return inTurn(() -> {
            if (status.closed()) {
                kept.remove(status.complexId());
                return Json.bytes(events(queries, seal, latest(queries, seal)).put("undrawn", "CLOSED"));
            }
            Kept entry = keptFor(seal, complex.openedAt());
            if (entry.drawn == null
                    || !entry.drawn.equals(
                            queries.latestSummary(status.complexId()).orElse(null))) {
                LatestFrame latest = latest(queries, seal);
                entry.picture = Json.bytes(draw(queries, entry, latest));
                entry.drawn = latest.summary();
            }
            return entry.picture;
        });
    }

    private static LatestFrame latest(ComplexQueries queries, ComplexSeal seal) {
        return queries.latestFrame(seal.getComplexId())
                .filter(latest -> latest.summary().getRevision() == seal.getRevision())
                .orElseThrow(Pictures::noFrame);
    }

    private static Refusal noFrame() {
        return new Refusal(404, "the complex has no frame in its latest revision yet");
    }

    private static ObjectNode draw(ComplexQueries queries, Kept entry, LatestFrame latest) {
        ObjectNode picture = events(queries, entry.seal, latest);
        Frame frame = latest.frame();
        if (frame == null
                || latest.summary().getCells().stream()
                                .mapToLong(Long::longValue)
                                .sum()
                        > MOST_CELLS) {
            return picture.put("undrawn", "TOO_LARGE");
        }
        try {
            return picture.set("field", Drawing.field(built(queries, entry), frame));
        } catch (RejectedException | LimitExceededException overLimit) {
            return picture.put("undrawn", "TOO_LARGE");
        }
    }

    private static ObjectNode events(ComplexQueries queries, ComplexSeal seal, LatestFrame latest) {
        ObjectNode picture = Json.object().putNull("undrawn").putNull("field");
        picture.set("seal", Json.record(seal));
        picture.set("summary", Json.record(latest.summary()));
        addWithIdsAsText(latest.criticalCells(), picture.putArray("criticalCells"));
        addWithIdsAsText(latest.features(), picture.putArray("features"));
        picture.putNull("spots");
        if (seal.getSpots() != null) {
            queries.currentSpots(seal.getComplexId())
                    .ifPresent(current -> addSpots(current, picture.putObject("spots")));
        }
        return picture;
    }

    private static void addSpots(CurrentSpots current, ObjectNode fields) {
        List<CurrentSpot> all = current.getSpots();
        List<CurrentSpot> drawn = all.subList(0, Math.min(MOST_SPOTS, all.size()));
        fields.put("revision", current.getRevision()).put("frame", current.getFrame());
        fields.put("omitted", current.getOmitted() + all.size() - drawn.size());
        addWithIdsAsText(drawn, fields.putArray("spots"));
    }

    /** A browser's numbers cannot hold every 64-bit id. */
    private static void addWithIdsAsText(List<? extends SpecificRecord> events, ArrayNode array) {
        for (SpecificRecord event : events) {
            ObjectNode fields = Json.record(event).remove(List.of("complexId", "revision", "frame", "partner"));
            fields.put("vertex", fields.path("vertex").asText());
            if (fields.path("vertices") instanceof ArrayNode ids) {
                for (int i = 0; i < ids.size(); i++) {
                    ids.set(i, ids.get(i).asText());
                }
            }
            array.add(fields);
        }
    }

    private Kept keptFor(ComplexSeal seal, Instant openedAt) {
        long now = System.nanoTime();
        kept.values().removeIf(entry -> now - entry.usedAt > KEPT_UNUSED.toNanos());
        Kept entry = kept.get(seal.getComplexId());
        if (entry == null || !entry.seal.equals(seal) || !entry.openedAt.equals(openedAt)) {
            entry = new Kept(seal, openedAt);
            kept.put(seal.getComplexId(), entry);
        }
        entry.usedAt = now;
        if (kept.size() > COMPLEXES_KEPT) {
            kept.remove(kept.keySet().iterator().next());
        }
        return entry;
    }

    private static SealedComplex built(ComplexQueries queries, Kept entry) {
        if (entry.complex == null) {
            entry.complex = queries.build(entry.seal.getComplexId(), entry.seal.getRevision(), MOST_CELLS)
                    .orElseThrow(() -> Refusal.unavailable("the complex has just been closed or replaced"));
        }
        return entry.complex;
    }

    private byte[] inTurn(Supplier<byte[]> work) {
        if (!waiting.tryAcquire()) {
            throw busy();
        }
        try {
            if (!turn.tryLock(PATIENCE_SECONDS, SECONDS)) {
                throw busy();
            }
            try {
                return work.get();
            } finally {
                turn.unlock();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw busy();
        } finally {
            waiting.release();
        }
    }

    private static Refusal busy() {
        return Refusal.unavailable("the server is busy drawing for other viewers");
    }
}
