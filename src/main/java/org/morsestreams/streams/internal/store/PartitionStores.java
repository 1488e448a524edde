package org.morsestreams.streams.internal.store;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.sensor.LiveSensors;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.StoredFormatException;
import org.morsestreams.streams.internal.format.Unpacker;
import org.morsestreams.streams.internal.store.PartKey.Kind;

/** One task's two stores, seen as the parts of complexes. */
public final class PartitionStores {
    public static final String COMPLEXES = "complexes";
    public static final String CHUNKS = "chunks";

    private static final int BYTES_PER_HELD_VALUE = 128;

    private final KeyValueStore<Bytes, byte[]> complexes;
    private final KeyValueStore<Bytes, byte[]> chunks;
    private final HeapCache cache;
    private final DeferredWrites deferred = new DeferredWrites();

    /** What knows nothing of the cache, with its weight. */
    private record Weighed(Object value, long bytes) implements HeapCache.Part {}

    public PartitionStores(
            KeyValueStore<Bytes, byte[]> complexes, KeyValueStore<Bytes, byte[]> chunks, HeapCache cache) {
        this.complexes = complexes;
        this.chunks = chunks;
        this.cache = cache;
    }

    public static Bytes ledgerKey(String complexId) {
        return Bytes.wrap(complexId.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads a value in a format of the sensor package, which cannot throw the exception that stops the instance. */
    public static <T> T decode(byte[] stored, Function<byte[], T> read, Supplier<T> ifAbsent) {
        try {
            return stored.length == 0 ? ifAbsent.get() : read.apply(stored);
        } catch (RuntimeException e) {
            throw new StoredFormatException("a stored value cannot be read: " + e);
        }
    }

    public HeapCache cache() {
        return cache;
    }

    public void withWritesDeferred(Runnable work) {
        deferred.during(work);
    }

    public ChunkLog log(PartKey key) {
        return new ChunkLog(chunks, key, deferred);
    }

    public long items(PartKey key) {
        deferred.release();
        return ChunkLog.items(chunks, key);
    }

    public void delete(PartKey key) {
        cache.remove(key);
        log(key).delete();
    }

    /** An empty one if the complex is unknown. */
    public ComplexLedger ledger(String complexId) {
        return cache.get(PartKey.of(complexId, Kind.LEDGER), ComplexLedger.class, () -> {
            byte[] stored = complexes.get(ledgerKey(complexId));
            return stored == null ? new ComplexLedger(complexId) : ComplexLedger.fromBytes(complexId, stored);
        });
    }

    /** Writes a ledger if it has changed, and returns whether it had. */
    public boolean save(ComplexLedger ledger) {
        boolean changed = ledger.takeChange();
        if (changed) {
            deferred.release();
            byte[] frame = ledger.shownFrame.takeUnsaved();
            if (frame != null) {
                putWhole(PartKey.of(ledger.id, Kind.LATEST_FRAME), frame);
            }
            complexes.put(ledgerKey(ledger.id), ledger.isEmpty() ? null : ledger.toBytes());
        }
        if (ledger.isEmpty()) {
            cache.remove(PartKey.of(ledger.id, Kind.LEDGER));
        }
        return changed;
    }

    /** Stores are scanned only when a task starts. */
    public void forEachLedger(Consumer<ComplexLedger> action) {
        try (KeyValueIterator<Bytes, byte[]> all = complexes.all()) {
            all.forEachRemaining(entry -> action.accept(
                    ComplexLedger.fromBytes(new String(entry.key.get(), StandardCharsets.UTF_8), entry.value)));
        }
    }

    public StoredSimplices simplices(Revision revision) {
        PartKey key = revision.key(Kind.SIMPLICES);
        return cache.get(key, StoredSimplices.class, () -> new StoredSimplices(log(key)));
    }

    public StoredSites sites(Revision revision) {
        PartKey key = revision.key(Kind.SITES);
        return cache.get(key, StoredSites.class, () -> new StoredSites(log(key)));
    }

    public StoredValues values(Revision revision, long frame) {
        PartKey key = revision.valuesKey(frame);
        return cache.get(key, StoredValues.class, () -> new StoredValues(log(key)));
    }

    public StoredBase base(Revision active) {
        PartKey key = active.key(Kind.BASE_VALUES);
        return cache.get(key, StoredBase.class, () -> new StoredBase(log(key), items(key)));
    }

    /** The windows outlive a revision; the active one gives their rule. */
    public StoredWindows windows(Revision active) {
        return cache.get(
                PartKey.of(active.complexId, Kind.WINDOWS),
                StoredWindows.class,
                () -> new StoredWindows(
                        active.complexId,
                        RecordChecks.ruleOf(active.requireSeal().getSensors()),
                        this));
    }

    /** Null if it is not in the heap. It is never stored. */
    @Nullable
    public SealedComplex built(Revision revision) {
        Weighed cached = cache.find(revision.key(Kind.DIAGRAM), Weighed.class);
        return cached == null ? null : (SealedComplex) cached.value;
    }

    /** The diagram takes the place of the simplices in the heap. */
    public void cacheBuilt(Revision revision, SealedComplex complex) {
        cache.put(
                revision.key(Kind.DIAGRAM),
                new Weighed(complex, complex.bytes() + complex.sites().bytes()));
        cache.remove(revision.key(Kind.SIMPLICES));
    }

    public Tracks tracks(String complexId) {
        PartKey key = PartKey.of(complexId, Kind.TRACKS);
        return (Tracks) load(key, Tracks::fromBytes, () -> Tracks.startingAt(1), Tracks::bytes);
    }

    public void saveTracks(String complexId, Tracks tracks) {
        replace(PartKey.of(complexId, Kind.TRACKS), tracks.toBytes(), new Weighed(tracks, tracks.bytes()));
    }

    public StoredSpots spots(String complexId) {
        PartKey key = PartKey.of(complexId, Kind.SPOTS);
        return cache.get(key, StoredSpots.class, () -> StoredSpots.fromBytes(log(key).read()));
    }

    public void saveSpots(String complexId, StoredSpots spots) {
        PartKey key = PartKey.of(complexId, Kind.SPOTS);
        log(key).replace(spots.toBytes());
        cache.put(key, spots);
    }

    public LiveSensors heldValues(String complexId) {
        PartKey key = PartKey.of(complexId, Kind.HELD_VALUES);
        return (LiveSensors) load(key, LiveSensors::fromBytes, LiveSensors::none, PartitionStores::weightOf);
    }

    public void saveHeldValues(String complexId, LiveSensors live) {
        replace(PartKey.of(complexId, Kind.HELD_VALUES), live.toBytes(), new Weighed(live, weightOf(live)));
    }

    private static long weightOf(LiveSensors live) {
        return (long) BYTES_PER_HELD_VALUE * live.size();
    }

    private <T> Object load(PartKey key, Function<byte[], T> read, Supplier<T> ifAbsent, ToLongFunction<T> weight) {
        Supplier<Weighed> fromStore = () -> {
            T value = decode(log(key).read(), read, ifAbsent);
            return new Weighed(value, weight.applyAsLong(value));
        };
        return cache.get(key, Weighed.class, fromStore).value;
    }

    private void replace(PartKey key, byte[] stored, Weighed value) {
        log(key).replace(stored);
        cache.put(key, value);
    }

    public HeldRecords held(String complexId) {
        return cache.get(PartKey.of(complexId, Kind.LANES), HeldRecords.class, () -> {
            deferred.release();
            return new HeldRecords(this, complexId, chunks.get(lanesKey(complexId)));
        });
    }

    void saveLanes(String complexId, Supplier<byte @Nullable []> lanes) {
        deferred.add(() -> chunks.put(lanesKey(complexId), lanes.get()));
    }

    /** These keys share a prefix, so that a task that starts finds them without a ledger. */
    private static Bytes lanesKey(String complexId) {
        byte[] prefix = PartKey.ofPartition(Kind.LANES, 0).chunk(0).get();
        return Bytes.wrap(
                new Packer().raw(prefix, 0, prefix.length).text(complexId).toBytes());
    }

    /** The complexes that hold records. */
    public List<String> holdingComplexes() {
        byte[] prefix = PartKey.ofPartition(Kind.LANES, 0).chunk(0).get();
        List<String> ids = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> lanes = chunks.prefixScan(prefix, new ByteArraySerializer())) {
            lanes.forEachRemaining(entry -> {
                byte[] key = entry.key.get();
                ids.add(new Unpacker(Arrays.copyOfRange(key, prefix.length, key.length)).text());
            });
        }
        return ids;
    }

    /** For a value that is known to fit one changelog record, and that a query must read in one piece. */
    public void putWhole(PartKey key, byte @Nullable [] value) {
        deferred.release();
        chunks.put(key.chunk(0), value);
    }

    public byte @Nullable [] getWhole(PartKey key) {
        return chunks.get(key.chunk(0));
    }
}
