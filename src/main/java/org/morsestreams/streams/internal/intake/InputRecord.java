package org.morsestreams.streams.internal.intake;

import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.RecordHead;

/**
 * A decoded record on the partition that owns its complex.
 *
 * @param event null for a tombstone
 * @param traceparent its W3C header of that name, if that is well formed
 */
public record InputRecord(
        String complexId,
        @Nullable SpecificRecord event,
        RecordHead head,
        @Nullable String traceparent) {
    /** Null for readings and tombstones, which name none. */
    @Nullable
    Long revision() {
        return head.deletes() || head.kind() == TopicKind.READINGS ? null : head.revision();
    }

    @Nullable
    Long frame() {
        return head.kind() == TopicKind.VERTEX_VALUES ? head.sequence() : null;
    }
}
