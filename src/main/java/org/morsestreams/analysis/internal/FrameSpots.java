package org.morsestreams.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.CurrentSpot;
import org.morsestreams.events.CurrentSpots;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotKind;
import org.morsestreams.sensor.internal.spots.Change;
import org.morsestreams.sensor.internal.spots.EndReason;
import org.morsestreams.sensor.internal.spots.OpenSpots;
import org.morsestreams.sensor.internal.spots.Sighting;

/** What one frame did to a complex's spots, as records. */
public record FrameSpots(String complexId, long revision, long frame, OpenSpots.Outcome outcome) {
    /** Leaves room for the key and the framing under Kafka's default limit of 1 MiB for a record. */
    private static final int MOST_CURRENT_BYTES = 900_000;

    /** The number of spot events. */
    public int size() {
        return outcome.changes().size();
    }

    /** The spots to continue in the next frame. */
    public OpenSpots open() {
        return outcome.open();
    }

    /** The spot event at an index. */
    public SpotEvent event(int index) {
        Change change = outcome.changes().get(index);
        Sighting seen = change.sighting();
        EndReason reason = change.reason();
        return new SpotEvent(
                complexId,
                revision,
                frame,
                change.spotId(),
                SpotKind.valueOf(change.kind().name()),
                SpotChange.valueOf(change.step().name()),
                change.firstFrame(),
                seen.vertexId(),
                seen.name(),
                boxed(seen.position()),
                seen.value(),
                seen.strength(),
                boxed(seen.centre()),
                seen.size(),
                seen.lone(),
                change.other(),
                reason == null ? null : reason.name());
    }

    /** The spots that are alive after the frame: as many of the strongest as fit in one record. */
    public CurrentSpots current() {
        return current(MOST_CURRENT_BYTES);
    }

    /** The same within another number of bytes. */
    public CurrentSpots current(long mostBytes) {
        List<Change> alive = new ArrayList<>(open().alive());
        alive.sort(Comparator.comparingDouble(spot -> -spot.sighting().strength()));
        List<CurrentSpot> spots = new ArrayList<>();
        long bytes = bytesOf(complexId);
        for (Change spot : alive) {
            bytes += bytesOf(spot);
            if (bytes > mostBytes) {
                break;
            }
            spots.add(current(spot));
        }
        return new CurrentSpots(complexId, revision, frame, spots, alive.size() - spots.size());
    }

    private static CurrentSpot current(Change spot) {
        Sighting seen = spot.sighting();
        return new CurrentSpot(
                spot.spotId(),
                SpotKind.valueOf(spot.kind().name()),
                spot.firstFrame(),
                seen.vertexId(),
                seen.name(),
                boxed(seen.position()),
                seen.value(),
                seen.strength(),
                boxed(seen.centre()),
                seen.size(),
                seen.lone(),
                spot.other(),
                seen.frame());
    }

    /** At least what Avro takes for a spot. */
    private static long bytesOf(Change spot) {
        Sighting seen = spot.sighting();
        int fixed = 2 * Double.BYTES + 8; // With the kind, the flag, two union marks and the ends of two arrays.
        return fixed
                + (long) Double.BYTES * (seen.position().length + seen.centre().length)
                + bytesOf(spot.spotId())
                + bytesOf(seen.name())
                + bytesOf(spot.other())
                + bytesOf(spot.firstFrame())
                + bytesOf(seen.frame())
                + bytesOf(seen.vertexId())
                + bytesOf(seen.size());
    }

    private static long bytesOf(long number) {
        return 1L + (Long.SIZE - Long.numberOfLeadingZeros(number ^ (number >> 63))) / 7;
    }

    private static long bytesOf(@Nullable String text) {
        long length = text == null ? 0 : text.chars().map(c -> c < 0x80 ? 1 : 3).sum();
        return text == null ? 0 : bytesOf(length) + length;
    }

    private static List<Double> boxed(double[] coordinates) {
        return Arrays.stream(coordinates).boxed().toList();
    }
}
