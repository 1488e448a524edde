package org.morsestreams.streams.internal.consumer;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Asks the brokers where the input partitions end, for all tasks of an instance at once and without waiting. */
final class EndOffsets {
    private static final long ASK_EVERY_MS = 40;
    private static final int TIMEOUT_MS = 5_000;

    /** Every record that had reached Kafka at that time lies before these offsets. */
    record Snapshot(long time, Map<TopicPartition, Long> ends) {}

    private final Map<TopicPartition, Integer> watchers = new HashMap<>();
    private @Nullable Admin admin;
    private boolean isAsking;
    private long askedAt;
    private volatile Snapshot latest = new Snapshot(0, Map.of());

    synchronized void askThrough(Admin client) {
        admin = client;
    }

    synchronized void watch(TopicPartition partition, int change) {
        watchers.merge(partition, change, (known, more) -> known + more == 0 ? null : known + more);
    }

    Snapshot latest() {
        return latest;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure is mended by asking again.
    synchronized void refresh() {
        long now = System.currentTimeMillis();
        if (admin == null || isAsking || Math.abs(now - askedAt) < ASK_EVERY_MS) {
            return;
        }
        isAsking = true;
        askedAt = now;
        Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
        watchers.keySet().forEach(partition -> asked.put(partition, OffsetSpec.latest()));
        // A producer's open transaction must hold nobody up.
        ListOffsetsOptions options = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(TIMEOUT_MS);
        admin.listOffsets(asked, options).all().whenComplete((answers, failure) -> answered(now, answers));
    }

    private synchronized void answered(
            long time, @Nullable Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> answers) {
        isAsking = false;
        if (answers != null) {
            Map<TopicPartition, Long> ends = new HashMap<>();
            answers.forEach((partition, info) -> ends.put(partition, info.offset()));
            latest = new Snapshot(time, ends);
        }
    }
}
