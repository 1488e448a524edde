package org.morsestreams.streams.internal.store;

import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredEvents;
import org.morsestreams.streams.internal.format.Unpacker;

/** A partition's last rejections, kept in a ring for queries. Slot -1 counts them. */
public final class RecentRejections {
    private static final int KEPT = 50;
    private static final PartKey COUNT = slot(-1);

    private final PartitionStores stores;
    private long count;

    public RecentRejections(PartitionStores stores) {
        this.stores = stores;
        byte[] stored = stores.getWhole(COUNT);
        count = stored == null ? 0 : Unpacker.versioned(stored).number();
    }

    private static PartKey slot(long number) {
        return PartKey.ofPartition(PartKey.Kind.REJECTION, number);
    }

    public void add(long time, Rejection rejection) {
        Packer kept = Packer.versioned().number(time).number(count);
        StoredEvents.pack(rejection, kept);
        stores.putWhole(slot(count++ % KEPT), kept.toBytes());
        stores.putWhole(COUNT, Packer.versioned().number(count).toBytes());
    }

    /** The newest first. */
    public static <T> List<T> read(
            ReadOnlyKeyValueStore<Bytes, byte[]> chunks, BiFunction<Instant, Rejection, T> make) {
        NavigableMap<Long, T> byNumber = new TreeMap<>();
        for (int number = 0; number < KEPT; number++) {
            byte[] stored = chunks.get(slot(number).chunk(0));
            if (stored != null) {
                Unpacker in = Unpacker.versioned(stored);
                Instant time = Instant.ofEpochMilli(in.number());
                byNumber.put(in.number(), make.apply(time, StoredEvents.rejection(in)));
            }
        }
        return List.copyOf(byNumber.descendingMap().values());
    }
}
