package org.morsestreams.streams.internal.consumer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * The consumer of the input topics. It hands small records on as a {@link Bundle} and what cannot be read as an {@link
 * InputGap}, tells each task's {@link FetchedProgress} how far it has got, and leaves alone what that has paused.
 */
final class InputConsumer extends KafkaConsumer<byte[], byte[]> {
    private final Map<String, Object> config;
    private final IntFunction<@Nullable FetchedProgress> progressOf;
    private final long slackMs;
    private final long recordLimit;
    private final LookupPacing pacing;

    /** Those that are paused for this poll alone, and not by Streams. */
    private final Set<TopicPartition> skipped = new HashSet<>();

    InputConsumer(
            Map<String, Object> config,
            IntFunction<@Nullable FetchedProgress> progressOf,
            long slackMs,
            long recordLimit,
            LookupPacing pacing) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.config = config;
        this.progressOf = progressOf;
        this.slackMs = slackMs;
        this.recordLimit = recordLimit;
        this.pacing = pacing;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        Map<TopicPartition, Long> before = prepare();
        ConsumerRecords<byte[], byte[]> polled;
        try {
            polled = pacing.pace(super.poll(timeout), this::seek);
        } catch (OffsetOutOfRangeException e) {
            polled = skipDeleted(e);
        } catch (OutOfMemoryError e) {
            polled = skipOversized(before, e);
        } finally {
            if (!skipped.isEmpty()) {
                skipped.retainAll(assignment());
                resume(skipped);
                skipped.clear();
            }
        }
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> tied = new HashMap<>();
        for (TopicPartition partition : polled.partitions()) {
            FetchedProgress progress = progressOf.apply(partition.partition());
            long last = progress == null ? 0 : progress.lastFetched(partition.topic());
            List<ConsumerRecord<byte[], byte[]>> records =
                    Bundle.tie(withinReason(partition, polled.records(partition), last));
            tied.put(partition, records);
            if (progress != null) {
                progress.fetched(partition.topic(), records);
            }
        }
        return new ConsumerRecords<>(tied, polled.nextOffsets());
    }

    /** Reports the positions that are known, and returns them. */
    private Map<TopicPartition, Long> prepare() {
        Map<TopicPartition, Long> positions = new HashMap<>();
        long now = System.currentTimeMillis();
        for (TopicPartition partition : assignment()) {
            FetchedProgress progress = progressOf.apply(partition.partition());
            if (progress == null) {
                continue;
            }
            if (progress.isPaused(partition.topic(), now)) {
                skipped.add(partition);
            }
            try {
                long position = position(partition, Duration.ZERO);
                positions.put(partition, position);
                progress.reached(partition.topic(), position);
            } catch (TimeoutException | InvalidOffsetException unknown) {
                // The poll finds it out, or tells Streams why it cannot.
                progress.reached(partition.topic(), -1);
            }
        }
        if (!skipped.isEmpty()) {
            skipped.removeAll(paused());
            super.pause(skipped);
        }
        return positions;
    }

    /** Streams may pause a partition in the middle of a poll, when it rebalances. */
    @Override
    public void pause(Collection<TopicPartition> partitions) {
        partitions.forEach(skipped::remove);
        super.pause(partitions);
    }

    /** Streams gives a task nothing while one of its topics lags, and so would wait for ever for one that is paused. */
    @Override
    public OptionalLong currentLag(TopicPartition partition) {
        FetchedProgress progress = progressOf.apply(partition.partition());
        boolean isPaused = progress != null && progress.isPaused(partition.topic(), System.currentTimeMillis());
        return isPaused ? OptionalLong.of(0) : super.currentLag(partition);
    }

    /** A record with no timestamp, or one in the future, takes that of the record before it; the newest takes the present. */
    private List<ConsumerRecord<byte[], byte[]>> withinReason(
            TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> polled, long last) {
        long now = System.currentTimeMillis();
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>(polled);
        long before = last;
        for (int i = 0; i < records.size(); i++) {
            ConsumerRecord<byte[], byte[]> record = records.get(i);
            if (record.timestamp() > 0 && record.timestamp() <= now + slackMs) {
                before = record.timestamp();
            } else {
                boolean isNewest =
                        i == records.size() - 1 && super.currentLag(partition).orElse(1) == 0;
                records.set(
                        i,
                        new ConsumerRecord<>(
                                record.topic(),
                                record.partition(),
                                record.offset(),
                                isNewest ? now : before,
                                record.timestampType(),
                                record.serializedKeySize(),
                                record.serializedValueSize(),
                                record.key(),
                                record.value(),
                                record.headers(),
                                record.leaderEpoch()));
            }
        }
        return records;
    }

    /** A position past the end is left to Streams, which starts over. */
    private ConsumerRecords<byte[], byte[]> skipDeleted(OffsetOutOfRangeException outOfRange) {
        Map<TopicPartition, Long> positions = outOfRange.offsetOutOfRangePartitions();
        Map<TopicPartition, Detour> gaps = new HashMap<>();
        beginningOffsets(positions.keySet()).forEach((partition, first) -> {
            InputGap gap = new InputGap(InputGap.Cause.DELETED, positions.getOrDefault(partition, first), first);
            if (gap.from() < first) {
                gaps.put(partition, new Detour(List.of(gap.toRecord(partition)), first));
            }
        });
        if (gaps.isEmpty()) {
            throw outOfRange;
        }
        return insteadOfPolling(gaps);
    }

    private ConsumerRecords<byte[], byte[]> skipOversized(Map<TopicPartition, Long> before, OutOfMemoryError cause) {
        // What the failed poll had collected is gone, though the positions have moved past it.
        Set<TopicPartition> fetching = new HashSet<>(assignment());
        fetching.removeAll(paused());
        if (!before.keySet().containsAll(fetching)) {
            throw cause;
        }
        try (OversizedBatches batches = new OversizedBatches(config, recordLimit)) {
            for (TopicPartition partition : fetching) {
                Detour found = batches.search(partition, Objects.requireNonNull(before.get(partition)));
                if (found != null) {
                    fetching.forEach(each -> seek(each, Objects.requireNonNull(before.get(each))));
                    return insteadOfPolling(Map.of(partition, found));
                }
            }
        }
        throw cause;
    }

    private ConsumerRecords<byte[], byte[]> insteadOfPolling(Map<TopicPartition, Detour> found) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> records = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();
        found.forEach((partition, run) -> {
            seek(partition, run.next());
            records.put(partition, run.records());
            next.put(partition, new OffsetAndMetadata(run.next()));
        });
        return new ConsumerRecords<>(records, next);
    }
}
