package org.morsestreams.streams.internal.store;

import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.format.Unpacker;

/** All that one complex has waiting for its turn, merged by timestamp from a lane for each place it came from. */
public final class HeldRecords implements HeapCache.Part {
    public static final long NOTHING = Long.MAX_VALUE;

    private final PartitionStores stores;
    private final String complexId;
    private final NavigableMap<Long, HeldLane> lanes = new TreeMap<>();
    private long storedBytes;
    private long unsettledAt = NOTHING;
    private @Nullable HeldLane firstLane;
    private boolean isChanged;

    HeldRecords(PartitionStores stores, String complexId, byte @Nullable [] stored) {
        this.stores = stores;
        this.complexId = complexId;
        if (stored != null) {
            Unpacker in = Unpacker.versioned(stored);
            storedBytes = in.number();
            unsettledAt = in.number();
            in.list(() -> HeldLane.unpack(stores, complexId, in)).forEach(lane -> lanes.put(lane.number(), lane));
        }
    }

    public void add(HeldRecord record) {
        RecordHead head = record.head();
        Origin origin = head.origin();
        long number = HeldLane.number(head.kind(), origin.partition());
        HeldLane lane = lanes.computeIfAbsent(
                number, unused -> new HeldLane(stores, complexId, head.kind(), origin.topic(), origin.partition()));
        if (firstLane != null && lane.peek() == null) {
            firstLane = null;
        }
        lane.add(record);
        storedBytes += record.bytes();
        changed();
    }

    /** The record whose turn is next, if there is any. */
    public @Nullable HeldRecord peek() {
        if (firstLane == null && storedBytes > 0) {
            RecordHead least = null;
            for (HeldLane lane : lanes.values()) {
                HeldRecord next = lane.peek();
                if (next != null && (least == null || RecordHead.ORDER.compare(next.head(), least) < 0)) {
                    least = next.head();
                    firstLane = lane;
                }
            }
        }
        return firstLane == null ? null : firstLane.peek();
    }

    /** Removes the record that {@link #peek} gave. */
    public void remove() {
        storedBytes -= Objects.requireNonNull(peek()).bytes();
        Objects.requireNonNull(firstLane).remove();
        firstLane = null;
        if (storedBytes == 0) {
            lanes.values().forEach(HeldLane::dropFirst);
            lanes.clear();
        }
        changed();
    }

    /** The timestamp of readings that may close a window once all others with that timestamp are in; or NOTHING. */
    public long unsettledAt() {
        return unsettledAt;
    }

    public void unsettledAt(long timestamp) {
        if (timestamp != unsettledAt) {
            unsettledAt = timestamp;
            changed();
        }
    }

    /** The timestamp that the watermark must pass for anything to go on; or NOTHING. */
    public long due() {
        HeldRecord first = peek();
        return Math.min(unsettledAt, first == null ? NOTHING : first.head().timestamp());
    }

    public long storedBytes() {
        return storedBytes;
    }

    private void changed() {
        if (!isChanged) {
            isChanged = true;
            stores.saveLanes(complexId, this::takeBytes);
        }
    }

    private byte @Nullable [] takeBytes() {
        isChanged = false;
        if (lanes.isEmpty() && unsettledAt == NOTHING) {
            return null;
        }
        Packer out = Packer.versioned(2).number(storedBytes).number(unsettledAt);
        return out.list(lanes.values(), lane -> lane.pack(out)).toBytes();
    }

    @Override
    public long bytes() {
        long bytes = 256;
        for (HeldLane lane : lanes.values()) {
            bytes += lane.heapBytes();
        }
        return bytes;
    }
}
