package org.morsestreams.streams.internal.store;

import java.util.Arrays;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredFormatException;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * A sequence of bytes of any length in a key-value store: chunks that fit a changelog record, and a short tail that
 * also counts them. A small append rewrites only the tail, and all reading is by point lookups.
 */
public final class ChunkLog {
    private static final int TAIL = -1;
    private static final int LONGEST_TAIL = 512;
    private static final int LONGEST_CHUNK = 256 * 1024;

    private final KeyValueStore<Bytes, byte[]> store;
    private final PartKey key;
    private final Bytes tailKey;
    private final DeferredWrites deferred;
    private Tail tail;
    private byte @Nullable [] replacement;
    private @Nullable Packer appended;
    private long appendedItems;

    /** @param items how many simplices, values or the like the log holds */
    @SuppressWarnings("ArrayRecordComponent")
    private record Tail(int chunks, long items, byte[] bytes) {
        static final Tail NONE = new Tail(0, 0, new byte[0]);

        static Tail of(ReadOnlyKeyValueStore<Bytes, byte[]> store, PartKey key) {
            byte[] stored = store.get(key.chunk(TAIL));
            if (stored == null) {
                return NONE;
            }
            Unpacker in = Unpacker.versioned(stored);
            return new Tail(in.count(), in.number(), in.rest());
        }
    }

    ChunkLog(KeyValueStore<Bytes, byte[]> store, PartKey key, DeferredWrites deferred) {
        deferred.release();
        this.deferred = deferred;
        this.store = store;
        this.key = key;
        this.tailKey = key.chunk(TAIL);
        this.tail = Tail.of(store, key);
    }

    /** All the bytes; none if there is no such log. */
    public static byte[] read(ReadOnlyKeyValueStore<Bytes, byte[]> store, PartKey key) {
        return read(store, key, Tail.of(store, key));
    }

    public static long items(ReadOnlyKeyValueStore<Bytes, byte[]> store, PartKey key) {
        return Tail.of(store, key).items;
    }

    public byte[] read() {
        deferred.release();
        return read(store, key, tail);
    }

    private static byte[] read(ReadOnlyKeyValueStore<Bytes, byte[]> store, PartKey key, Tail tail) {
        Packer whole = new Packer();
        for (int index = 0; index < tail.chunks; index++) {
            byte[] chunk = store.get(key.chunk(index));
            if (chunk == null) {
                throw new StoredFormatException("chunk " + index + " of " + key + " is missing from the store");
            }
            byte[] bytes = Unpacker.versioned(chunk).rest();
            whole.raw(bytes, 0, bytes.length);
        }
        return whole.raw(tail.bytes, 0, tail.bytes.length).toBytes();
    }

    void append(byte[] more, long items) {
        boolean wasWritten = isWritten();
        appended = (appended == null ? new Packer() : appended).raw(more, 0, more.length);
        appendedItems += items;
        writeSoon(wasWritten);
    }

    /** Up to one chunk goes in a single value, so that a query never sees half of it. */
    public void replace(byte[] bytes) {
        boolean wasWritten = isWritten();
        replacement = bytes;
        appended = null;
        appendedItems = 0;
        writeSoon(wasWritten);
    }

    private boolean isWritten() {
        return replacement == null && appended == null;
    }

    private void writeSoon(boolean wasWritten) {
        if (wasWritten) {
            deferred.add(this::writeChanges);
        }
    }

    private void writeChanges() {
        if (replacement != null) {
            int before = tail.chunks;
            write(0, 0, replacement, LONGEST_CHUNK);
            deleteChunks(tail.chunks, before);
            replacement = null;
        }
        if (appended != null) {
            byte[] bytes = Arrays.copyOf(tail.bytes, tail.bytes.length + appended.size());
            System.arraycopy(appended.toBytes(), 0, bytes, tail.bytes.length, appended.size());
            write(tail.chunks, tail.items + appendedItems, bytes, LONGEST_TAIL);
            appended = null;
            appendedItems = 0;
        }
    }

    private void write(int firstChunk, long items, byte[] bytes, int longestTail) {
        int chunks = firstChunk;
        int from = 0;
        while (bytes.length - from > longestTail) {
            int to = Math.min(bytes.length, from + LONGEST_CHUNK);
            store.put(
                    key.chunk(chunks++), Packer.versioned().raw(bytes, from, to).toBytes());
            from = to;
        }
        Packer value = Packer.versioned().number(chunks).number(items);
        store.put(tailKey, value.raw(bytes, from, bytes.length).toBytes());
        tail = new Tail(chunks, items, from == 0 ? bytes : Arrays.copyOfRange(bytes, from, bytes.length));
    }

    @SuppressWarnings("ReferenceEquality")
    public void delete() {
        deferred.release();
        if (tail != Tail.NONE) {
            deleteChunks(0, tail.chunks);
            store.put(tailKey, null);
            tail = Tail.NONE;
        }
    }

    private void deleteChunks(int from, int to) {
        for (int index = from; index < to; index++) {
            store.put(key.chunk(index), null);
        }
    }
}
