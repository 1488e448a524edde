package org.morsestreams.streams;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.InvalidStateStorePartitionException;
import org.apache.kafka.streams.state.HostInfo;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.analysis.internal.FrameSpots;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CurrentSpots;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Rejection;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.format.StoredFormatException;
import org.morsestreams.streams.internal.store.ChunkLog;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.MissingParts;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartKey.Kind;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.RecentRejections;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.StoredFrame;
import org.morsestreams.streams.internal.store.StoredSimplices;
import org.morsestreams.streams.internal.store.StoredSites;
import org.morsestreams.streams.internal.store.StoredSpots;

/**
 * Reads one instance's stores from any thread. Answers may be a commit ahead of the output topics. A method throws
 * {@link InvalidStateStoreException} if its partition is moving, or is another instance's.
 */
public final class ComplexQueries {
    private static final int FRAMES_DESCRIBED = 5;
    private static final int READS_OF_SPOTS = 5;
    private static final int READS_OF_SNAPSHOT = 200;
    private static final long NANOS_BETWEEN_READS = 5_000_000;

    private final KafkaStreams streams;
    private final Limits limits;
    private final int partitions;

    /**
     * A rejection and when it was published.
     *
     * @param time by the service's wall clock
     * @param rejection the event
     */
    public record RecentRejection(Instant time, Rejection rejection) {}

    ComplexQueries(KafkaStreams streams, Limits limits, int partitions) {
        this.streams = streams;
        this.limits = limits;
        this.partitions = partitions;
    }

    /** The number of partitions over all instances. */
    public int partitions() {
        return partitions;
    }

    /** The partition that owns a complex. */
    public int partitionOf(String complexId) {
        return TopicNames.partitionOf(complexId.getBytes(StandardCharsets.UTF_8), partitions);
    }

    /** The {@code application.server} of the instance that owns a partition; empty if that is not known just now. */
    public Optional<HostInfo> ownerOf(int partition) {
        return streams.metadataForAllStreamsClients().stream()
                .filter(client -> client.topicPartitions().stream().anyMatch(owned -> owned.partition() == partition))
                .map(StreamsMetadata::hostInfo)
                .filter(host -> !host.equals(HostInfo.unavailable()))
                .findFirst();
    }

    /** Whether this instance is the one that works on a partition. */
    public boolean holds(int partition) {
        try {
            store(PartitionStores.COMPLEXES, partition).get(PartitionStores.ledgerKey(""));
            return true;
        } catch (InvalidStateStorePartitionException elsewhere) {
            return false;
        }
    }

    private ReadOnlyKeyValueStore<Bytes, byte[]> store(String name, int partition) {
        return streams.store(
                StoreQueryParameters.fromNameAndType(name, QueryableStoreTypes.<Bytes, byte[]>keyValueStore())
                        .withPartition(partition));
    }

    private ReadOnlyKeyValueStore<Bytes, byte[]> chunksOf(String complexId) {
        return store(PartitionStores.CHUNKS, partitionOf(complexId));
    }

    /** Up to that many complexes of a partition that come after an id, in the order of the ids' UTF-8 bytes. */
    public List<ComplexStatus> list(int partition, String afterId, int limit) {
        List<ComplexStatus> page = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> ledgers =
                store(PartitionStores.COMPLEXES, partition).range(PartitionStores.ledgerKey(afterId + '\0'), null)) {
            while (page.size() < limit && ledgers.hasNext()) {
                KeyValue<Bytes, byte[]> entry = ledgers.next();
                page.add(status(
                        ComplexLedger.fromBytes(new String(entry.key.get(), StandardCharsets.UTF_8), entry.value)));
            }
        }
        return page;
    }

    /** Where a complex stands; empty if it is unknown. */
    public Optional<ComplexStatus> status(String complexId) {
        return Optional.ofNullable(ledger(complexId)).map(this::status);
    }

    /** Where a complex stands and its last frame, which two separate calls may find on either side of a change. */
    public Optional<ComplexSnapshot> snapshot(String complexId) {
        for (int left = READS_OF_SNAPSHOT; left > 0; left--) {
            ComplexLedger ledger = ledger(complexId);
            if (ledger == null) {
                return Optional.empty();
            }
            boolean isNamed = ledger.shownFrame.isNamed();
            byte[] frame =
                    isNamed || ledger.hasPublished() ? storedLatest(complexId).orElse(null) : null;
            if (!isNamed || (frame != null && ledger.shownFrame.is(StoredFrame.summaryOf(complexId, frame)))) {
                return Optional.of(new ComplexSnapshot(status(ledger), ledger.openedAt, frame));
            }
            LockSupport.parkNanos(NANOS_BETWEEN_READS);
        }
        throw new InvalidStateStoreException("the complex kept changing while it was read");
    }

    private @Nullable ComplexLedger ledger(String complexId) {
        byte[] stored =
                store(PartitionStores.COMPLEXES, partitionOf(complexId)).get(PartitionStores.ledgerKey(complexId));
        return stored == null ? null : ComplexLedger.fromBytes(complexId, stored);
    }

    private ComplexStatus status(ComplexLedger ledger) {
        ToLongFunction<PartKey> items = key -> ChunkLog.items(chunksOf(ledger.id), key);
        List<String> lacking = new ArrayList<>();
        for (Revision revision : ledger.pending()) {
            lacking.add("revision " + revision.number + " lacks " + MissingParts.of(revision, items));
        }
        if (ledger.revisions.isEmpty()) {
            lacking.add(ledger.waitingReadings + " readings wait for a seal and sites");
        }
        Revision finished = ledger.latestFinished();
        if (finished == null) {
            return new ComplexStatus(ledger.id, null, false, 0, lacking);
        }
        finished.openFrames.keySet().stream()
                .filter(frame -> !finished.candidateFrames.contains(frame))
                .limit(FRAMES_DESCRIBED)
                .forEach(frame ->
                        lacking.add("frame " + frame + " lacks " + MissingParts.ofFrame(finished, frame, items)));
        return new ComplexStatus(
                ledger.id, finished.seal, finished.phase == Revision.Phase.CLOSED, finished.framesOut, lacking);
    }

    /** The last frame that was published for a complex, if any. */
    public Optional<LatestFrame> latestFrame(String complexId) {
        return storedLatest(complexId).map(stored -> new LatestFrame(StoredFrame.fromBytes(complexId, stored)));
    }

    /** That frame's summary, which is much quicker to read. */
    public Optional<FrameSummary> latestSummary(String complexId) {
        return storedLatest(complexId).map(stored -> StoredFrame.summaryOf(complexId, stored));
    }

    /** The spots that are alive, as on their topic; empty until a frame with spots switched on has been published. */
    public Optional<CurrentSpots> currentSpots(String complexId) {
        for (int left = READS_OF_SPOTS; ; left--) {
            try {
                byte[] stored = ChunkLog.read(chunksOf(complexId), PartKey.of(complexId, Kind.SPOTS));
                return Optional.ofNullable(StoredSpots.fromBytes(stored).latest(complexId))
                        .map(FrameSpots::current);
            } catch (StoredFormatException replacedWhileRead) {
                if (left == 1) {
                    throw new InvalidStateStoreException(
                            "the spots kept changing while they were read", replacedWhileRead);
                }
            }
        }
    }

    private Optional<byte[]> storedLatest(String complexId) {
        return Optional.ofNullable(
                chunksOf(complexId).get(PartKey.of(complexId, Kind.LATEST_FRAME).chunk(0)));
    }

    /**
     * Builds the active revision of a complex on the calling thread; empty if it is not the given one.
     *
     * @throws org.morsestreams.analysis.RejectedException if it has more than that many cells or sites
     */
    public Optional<SealedComplex> build(String complexId, long revision, long maxCells) {
        Revision active = activeRevision(complexId, revision);
        if (active == null) {
            return Optional.empty();
        }
        ComplexSeal seal = active.requireSeal();
        Limits tighter = Limits.from(Map.of(
                Limit.CELLS.setting(), maxCells, Limit.COMPLEX_BYTES.setting(), limits.get(Limit.COMPLEX_BYTES)));
        tighter.require(Limit.CELLS, Math.max(seal.getSimplexCount(), seal.getSiteCount()), "simplices or sites");
        byte[] simplices;
        byte[] sites;
        try {
            simplices = ChunkLog.read(chunksOf(complexId), active.key(Kind.SIMPLICES));
            sites = ChunkLog.read(chunksOf(complexId), active.key(Kind.SITES));
        } catch (StoredFormatException deletedWhileRead) {
            return Optional.empty();
        }
        SimplexList list = StoredSimplices.unpack(simplices);
        Sites named = StoredSites.unpack(sites);
        boolean isWhole = list.size() == seal.getSimplexCount() && named.size() == seal.getSiteCount();
        return isWhole ? Optional.of(SealedComplex.build(seal, list, named, tighter)) : Optional.empty();
    }

    private @Nullable Revision activeRevision(String complexId, long revision) {
        ComplexLedger ledger = ledger(complexId);
        Revision active = ledger == null ? null : ledger.active();
        return active != null && active.number == revision ? active : null;
    }

    /** The last few dozen rejections that a partition published, the newest first. */
    public List<RecentRejection> recentRejections(int partition) {
        return RecentRejections.read(store(PartitionStores.CHUNKS, partition), RecentRejection::new);
    }
}
