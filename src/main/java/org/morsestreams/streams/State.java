package org.morsestreams.streams;

import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.sensor.LiveSensors;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.streams.PartKey.Kind;

/** One task's two stores, seen as the parts of complexes. */
final class State {
    private static final int BYTES_PER_HELD_VALUE = 128;

    private final KeyValueStore<Bytes, byte[]> complexes;
    private final KeyValueStore<Bytes, byte[]> chunks;
    private final HeapCache cache;
    private final HeldWrites held = new HeldWrites();

    private record KeptTracks(Tracks tracks) implements HeapCache.Part {
        @Override
        public long bytes() {
            return tracks.bytes();
        }
    }

    private record HeldValues(LiveSensors live) implements HeapCache.Part {
        @Override
        public long bytes() {
            return (long) BYTES_PER_HELD_VALUE * live.size();
        }
    }

    State(KeyValueStore<Bytes, byte[]> complexes, KeyValueStore<Bytes, byte[]> chunks, HeapCache cache) {
        this.complexes = complexes;
        this.chunks = chunks;
        this.cache = cache;
    }

    static Bytes ledgerKey(String complexId) {
        return Bytes.wrap(complexId.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads a value in a format of the sensor package, which cannot throw the exception that stops the instance. */
    static <T> T decode(byte[] stored, Function<byte[], T> read, Supplier<T> ifAbsent) {
        try {
            return stored.length == 0 ? ifAbsent.get() : read.apply(stored);
        } catch (RuntimeException e) {
            throw new StoredFormatException("a stored value cannot be read: " + e);
        }
    }

    HeapCache cache() {
        return cache;
    }

    void withWritesHeld(Runnable work) {
        held.during(work);
    }

    ChunkLog log(PartKey key) {
        return new ChunkLog(chunks, key, held);
    }

    long items(PartKey key) {
        held.release();
        return ChunkLog.items(chunks, key);
    }

    void delete(PartKey key) {
        cache.remove(key);
        log(key).delete();
    }

    /** An empty one if the complex is unknown. */
    Ledger ledger(String complexId) {
        return cache.get(PartKey.of(complexId, Kind.LEDGER), Ledger.class, () -> {
            byte[] stored = complexes.get(ledgerKey(complexId));
            return stored == null ? new Ledger(complexId) : Ledger.fromBytes(complexId, stored);
        });
    }

    /** Writes a ledger if it has changed, and returns whether it had. */
    boolean save(Ledger ledger) {
        boolean changed = ledger.takeChange();
        if (changed) {
            held.release();
            complexes.put(ledgerKey(ledger.id), ledger.isEmpty() ? null : ledger.toBytes());
        }
        if (ledger.isEmpty()) {
            cache.remove(PartKey.of(ledger.id, Kind.LEDGER));
        }
        return changed;
    }

    /** The only scan of a store, made once when a task starts. */
    void forEachLedger(Consumer<Ledger> action) {
        try (KeyValueIterator<Bytes, byte[]> all = complexes.all()) {
            all.forEachRemaining(entry ->
                    action.accept(Ledger.fromBytes(new String(entry.key.get(), StandardCharsets.UTF_8), entry.value)));
        }
    }

    StoredSimplices simplices(Revision revision) {
        PartKey key = revision.key(Kind.SIMPLICES);
        return cache.get(key, StoredSimplices.class, () -> new StoredSimplices(log(key)));
    }

    StoredSites sites(Revision revision) {
        PartKey key = revision.key(Kind.SITES);
        return cache.get(key, StoredSites.class, () -> new StoredSites(log(key)));
    }

    StoredValues values(Revision revision, long frame) {
        PartKey key = revision.valuesKey(frame);
        return cache.get(key, StoredValues.class, () -> new StoredValues(log(key)));
    }

    /** The windows outlive a revision; the active one gives their rule. */
    StoredWindows windows(Revision active) {
        return cache.get(
                PartKey.of(active.complexId, Kind.WINDOWS),
                StoredWindows.class,
                () -> new StoredWindows(
                        active.complexId,
                        RecordChecks.ruleOf(active.requireSeal().getSensors()),
                        this));
    }

    Tracks tracks(String complexId) {
        PartKey key = PartKey.of(complexId, Kind.TRACKS);
        return cache.get(
                        key,
                        KeptTracks.class,
                        () -> new KeptTracks(decode(log(key).read(), Tracks::fromBytes, () -> Tracks.startingAt(1))))
                .tracks;
    }

    void saveTracks(String complexId, Tracks tracks) {
        PartKey key = PartKey.of(complexId, Kind.TRACKS);
        log(key).replace(tracks.toBytes());
        cache.put(key, new KeptTracks(tracks));
    }

    LiveSensors heldValues(String complexId) {
        PartKey key = PartKey.of(complexId, Kind.HELD_VALUES);
        return cache.get(
                        key,
                        HeldValues.class,
                        () -> new HeldValues(decode(log(key).read(), LiveSensors::fromBytes, LiveSensors::none)))
                .live;
    }

    void saveHeldValues(String complexId, LiveSensors live) {
        PartKey key = PartKey.of(complexId, Kind.HELD_VALUES);
        log(key).replace(live.toBytes());
        cache.put(key, new HeldValues(live));
    }

    /** For a value that is known to fit one changelog record, and that a query must read in one piece. */
    void putWhole(PartKey key, byte @Nullable [] value) {
        held.release();
        chunks.put(key.chunk(0), value);
    }

    byte @Nullable [] getWhole(PartKey key) {
        return chunks.get(key.chunk(0));
    }
}
