package org.morsestreams.streams.internal.intake;

import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.VertexValues;
import org.morsestreams.streams.internal.format.Origin;

/** A decoded record on the partition that owns its complex. */
public record InputRecord(String complexId, SpecificRecord event, Origin origin) {
    /** Null for readings, which name none. */
    @Nullable
    Long revision() {
        Schema.Field revision = event.getSchema().getField("revision");
        return revision == null ? null : (Long) event.get(revision.pos());
    }

    @Nullable
    Long frame() {
        return event instanceof VertexValues values ? values.getFrame() : null;
    }
}
