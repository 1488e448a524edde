package org.morsestreams.streams;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.internal.store.StoredFrame;

/** A complex's status and its last frame, as they were at one moment. */
public final class ComplexSnapshot {
    private final ComplexStatus status;
    private final byte @Nullable [] frame;

    ComplexSnapshot(ComplexStatus status, byte @Nullable [] frame) {
        this.status = status;
        this.frame = frame;
    }

    /** Where the complex stood. */
    public ComplexStatus status() {
        return status;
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
