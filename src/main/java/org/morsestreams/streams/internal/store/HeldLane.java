package org.morsestreams.streams.internal.store;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.format.StoredFormatException;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * The records of one complex that wait, from one partition of one input topic, in the order they came. They are stored
 * in numbered segments, of which only the first is in the heap.
 */
final class HeldLane {
    private static final int SEGMENT_BYTES = 64 << 10;
    private static final int HEAP_BYTES_AROUND_A_RECORD = 160;

    private final PartitionStores stores;
    private final String complexId;
    private final TopicKind kind;
    private final String topic;
    private final int partition;
    private long first;
    private long last;
    private int takenOfFirst;
    private long bytesInLast;
    private @Nullable ChunkLog lastLog;
    private @Nullable Deque<HeldRecord> rest;
    private long heapBytes;

    HeldLane(PartitionStores stores, String complexId, TopicKind kind, String topic, int partition) {
        this.stores = stores;
        this.complexId = complexId;
        this.kind = kind;
        this.topic = topic;
        this.partition = partition;
    }

    /** Stored in the keys of its segments. */
    static long number(TopicKind kind, int partition) {
        return (long) partition * TopicKind.INPUTS.size() + TopicKind.INPUTS.indexOf(kind);
    }

    private ChunkLog log(long segment) {
        if (segment == last && lastLog != null) {
            return lastLog;
        }
        ChunkLog log = stores.log(new PartKey(complexId, PartKey.Kind.LANE_SEGMENT, number(kind, partition), segment));
        if (segment == last) {
            lastLog = log;
        }
        return log;
    }

    void add(HeldRecord record) {
        if (bytesInLast >= SEGMENT_BYTES) {
            boolean wasEmpty = first == last && rest().isEmpty();
            if (wasEmpty) {
                dropFirst();
            }
            last++;
            bytesInLast = 0;
            lastLog = null;
        }
        if (first == last && (rest != null || bytesInLast == 0)) {
            rest = rest == null ? new ArrayDeque<>() : rest;
            keep(rest, record);
        }
        RecordHead head = record.head();
        Packer out = new Packer().number(head.origin().offset()).number(head.timestamp());
        out.number(head.revision())
                .number(head.sequence())
                .optional(record.traceparent(), out::text)
                .nullable(record.body());
        bytesInLast += out.size();
        log(last).append(out.toBytes(), 1);
    }

    private void keep(Deque<HeldRecord> records, HeldRecord record) {
        records.add(record);
        heapBytes += HEAP_BYTES_AROUND_A_RECORD + record.bytes();
    }

    private Deque<HeldRecord> rest() {
        if (rest == null) {
            rest = new ArrayDeque<>();
            Unpacker in = new Unpacker(log(first).read());
            for (int index = 0; in.remaining() > 0; index++) {
                HeldRecord record = unpackRecord(in);
                if (index >= takenOfFirst) {
                    keep(rest, record);
                }
            }
            if (rest.isEmpty() && first < last) {
                throw new StoredFormatException(
                        "the records that wait for " + complexId + " are missing from the store");
            }
        }
        return rest;
    }

    private HeldRecord unpackRecord(Unpacker in) {
        Origin origin = new Origin(topic, partition, in.number());
        long timestamp = in.number();
        long revision = in.number();
        long sequence = in.number();
        String traceparent = in.optional(in::text);
        byte[] body = in.nullable();
        return new HeldRecord(
                new RecordHead(kind, body == null, origin, timestamp, revision, sequence), traceparent, body);
    }

    @Nullable
    HeldRecord peek() {
        return rest().peek();
    }

    /** Removes the first record. The last segment stays when it is used up, since more will usually follow at once. */
    void remove() {
        heapBytes -= HEAP_BYTES_AROUND_A_RECORD + rest().remove().bytes();
        takenOfFirst++;
        if (first < last && rest().isEmpty()) {
            dropFirst();
        }
    }

    /** Also ends a lane that is empty. */
    void dropFirst() {
        log(first++).delete();
        takenOfFirst = 0;
        rest = null;
    }

    long heapBytes() {
        return 1024 + heapBytes;
    }

    void pack(Packer out) {
        out.number(TopicKind.INPUTS.indexOf(kind)).text(topic).number(partition);
        out.number(first).number(last).number(takenOfFirst).number(bytesInLast);
    }

    static HeldLane unpack(PartitionStores stores, String complexId, Unpacker in) {
        HeldLane lane = new HeldLane(stores, complexId, TopicKind.INPUTS.get(in.count()), in.text(), in.count());
        lane.first = in.number();
        lane.last = in.number();
        lane.takenOfFirst = in.count();
        lane.bytesInLast = in.number();
        return lane;
    }

    long number() {
        return number(kind, partition);
    }
}
