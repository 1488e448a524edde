package org.morsestreams.streams.internal.store;

import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.format.RecordHead;

/**
 * An input record that waits for its turn.
 *
 * @param body as {@link StoredInputs} writes it; null for a tombstone
 */
@SuppressWarnings("ArrayRecordComponent")
public record HeldRecord(RecordHead head, @Nullable String traceparent, byte @Nullable [] body) {
    /** About what it takes in the store. */
    public long bytes() {
        return 32L + (body == null ? 0 : body.length);
    }
}
