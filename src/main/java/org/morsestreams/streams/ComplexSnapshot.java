package org.morsestreams.streams;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.internal.store.StoredFrame;

/** A complex's status and its last frame, as they were at one moment. */
public final class ComplexSnapshot {
    private final ComplexStatus status;
    private final long openedAt;
    private final byte @Nullable [] frame;

    ComplexSnapshot(ComplexStatus status, long openedAt, byte @Nullable [] frame) {
        this.openedAt = openedAt;
        this.status = status;
        this.frame = frame;
    }

    /** Where the complex stood. */
    public ComplexStatus status() {
        return status;
    }

    /**
     * The Kafka timestamp of the record that opened the complex, or the epoch if release 1.0.0 took it. It tells apart
     * two complexes that have had one id and revision in turn.
     */
    public Instant openedAt() {
        return Instant.ofEpochMilli(openedAt);
    }

    /** Its last frame, if any. That is an earlier revision's until the present one has published a frame. */
    public Optional<LatestFrame> latestFrame() {
        return Optional.ofNullable(frame)
                .map(stored -> new LatestFrame(StoredFrame.fromBytes(status.complexId(), stored)));
    }

    /** That frame's summary, which is much quicker to read. */
    public Optional<FrameSummary> latestSummary() {
        return Optional.ofNullable(frame).map(stored -> StoredFrame.summaryOf(status.complexId(), stored));
    }
}
