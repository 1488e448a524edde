package org.morsestreams.streams.internal.format;

import java.util.Comparator;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.events.VertexValues;
import org.morsestreams.streams.internal.config.TopicKind;

/**
 * What decides an input record's turn, apart from its content.
 *
 * @param deletes whether it is a tombstone
 * @param revision 0 for readings and tombstones, which name none
 * @param sequence the number of its frame or the time of its first reading, which orders equal timestamps
 */
public record RecordHead(TopicKind kind, boolean deletes, Origin origin, long timestamp, long revision, long sequence) {
    /** Equal timestamps have no order in the contract, so they take the one that their producer most likely meant. */
    public static final Comparator<RecordHead> ORDER = Comparator.comparingLong(RecordHead::timestamp)
            .thenComparingInt(RecordHead::rank)
            .thenComparingLong(RecordHead::revision)
            .thenComparingLong(RecordHead::sequence);

    /** The event is null for a tombstone. */
    public static RecordHead of(@Nullable SpecificRecord event, Origin origin, long timestamp) {
        if (event instanceof Readings record) {
            List<Reading> readings = record.getReadings();
            long first = readings.isEmpty()
                    ? Long.MAX_VALUE
                    : readings.get(0).getTime().toEpochMilli();
            return new RecordHead(TopicKind.READINGS, false, origin, timestamp, 0, first);
        } else if (event instanceof VertexValues values) {
            return new RecordHead(
                    TopicKind.VERTEX_VALUES, false, origin, timestamp, values.getRevision(), values.getFrame());
        } else if (event instanceof Simplices shape) {
            return new RecordHead(TopicKind.SIMPLICES, false, origin, timestamp, shape.getRevision(), Long.MIN_VALUE);
        }
        long revision = event instanceof ComplexSeal seal ? seal.getRevision() : 0;
        return new RecordHead(TopicKind.SEALS, event == null, origin, timestamp, revision, Long.MIN_VALUE);
    }

    private int rank() {
        return deletes ? 0 : kind == TopicKind.READINGS ? 2 : 1;
    }
}
