package org.morsestreams.streams.internal.consumer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Progress as the {@link InputConsumer} knows it: from the records that it has fetched, and from where the logs end. */
final class FetchedProgress implements ReadProgress {
    private final long slackMs;
    private final EndOffsets endOffsets;
    private final Runnable onClose;
    private final List<Log> logs = new ArrayList<>();
    private long inputPausedUntil;
    private long reroutedPausedUntil;

    /** One topic's partition. Timestamps are taken not to fall within it. */
    private static final class Log {
        final TopicPartition partition;
        final Deque<ConsumerRecord<byte[], byte[]>> untaken = new ArrayDeque<>();
        long lastFetched;
        long position = -1;
        long completeBefore = Long.MIN_VALUE;

        Log(TopicPartition partition) {
            this.partition = partition;
        }
    }

    FetchedProgress(List<String> topics, int partition, long slackMs, EndOffsets endOffsets, Runnable onClose) {
        this.slackMs = slackMs;
        this.endOffsets = endOffsets;
        this.onClose = onClose;
        topics.forEach(topic -> logs.add(new Log(new TopicPartition(topic, partition))));
        logs.forEach(log -> endOffsets.watch(log.partition, 1));
    }

    private @Nullable Log logOf(String topic) {
        for (Log log : logs) {
            if (log.partition.topic().equals(topic)) {
                return log;
            }
        }
        return null;
    }

    /** The timestamp of the last record that was fetched from a topic; 0 if none is known. */
    long lastFetched(String topic) {
        Log log = logOf(topic);
        return log == null ? 0 : log.lastFetched;
    }

    /** Records have been handed to Streams. */
    void fetched(String topic, List<ConsumerRecord<byte[], byte[]>> records) {
        Log log = logOf(topic);
        if (log != null && !records.isEmpty()) {
            log.untaken.addAll(records);
            log.lastFetched = records.get(records.size() - 1).timestamp();
        }
    }

    /** All before an offset has been handed to Streams. */
    void reached(String topic, long position) {
        Log log = logOf(topic);
        if (log != null) {
            log.position = position;
        }
    }

    boolean isPaused(String topic, long now) {
        return now < (logOf(topic) == null ? reroutedPausedUntil : inputPausedUntil);
    }

    @Override
    public void took(String topic, long offset) {
        Log log = logOf(topic);
        while (log != null && !log.untaken.isEmpty() && log.untaken.element().offset() <= offset) {
            log.untaken.remove();
        }
    }

    @Override
    public long watermark() {
        long least = Long.MAX_VALUE;
        for (Log log : logs) {
            least = Math.min(least, update(log));
        }
        return least;
    }

    @Override
    public boolean hasAllBefore(String topic, long timestamp) {
        for (Log log : logs) {
            if (log.completeBefore <= timestamp && !log.partition.topic().equals(topic) && update(log) <= timestamp) {
                return false;
            }
        }
        return true;
    }

    private long update(Log log) {
        ConsumerRecord<byte[], byte[]> next = log.untaken.peek();
        long known = Math.min(next == null ? log.lastFetched : next.timestamp(), System.currentTimeMillis() - slackMs);
        EndOffsets.Snapshot snapshot = endOffsets.latest();
        if (next == null && log.position >= snapshot.ends().getOrDefault(log.partition, Long.MAX_VALUE)) {
            known = Math.max(known, snapshot.time() - slackMs);
        }
        log.completeBefore = Math.max(log.completeBefore, known);
        return log.completeBefore;
    }

    @Override
    public boolean refresh() {
        endOffsets.refresh();
        return false;
    }

    @Override
    public void pauseInput(long until) {
        inputPausedUntil = until;
    }

    @Override
    public void pauseRerouted(long until) {
        reroutedPausedUntil = until;
    }

    @Override
    public void close() {
        logs.forEach(log -> endOffsets.watch(log.partition, -1));
        onClose.run();
    }
}
