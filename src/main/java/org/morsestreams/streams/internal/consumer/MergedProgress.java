package org.morsestreams.streams.internal.consumer;

import java.util.function.LongSupplier;

/**
 * Progress as it follows from the way Streams merges topics, for a topology that runs on Kafka's own consumer. Streams
 * gives a task the record with the least timestamp, and waits for topics that lag. So each record that it gives shows
 * that nothing earlier was left, and a task without input learns that by sending itself a message.
 */
public final class MergedProgress implements ReadProgress {
    private final long slackMs;
    private final LongSupplier wallClock;
    private long watermark = Long.MIN_VALUE;

    public MergedProgress(long slackMs, LongSupplier wallClock) {
        this.slackMs = slackMs;
        this.wallClock = wallClock;
    }

    @Override
    public long watermark() {
        return watermark;
    }

    @Override
    public boolean hasAllBefore(String topic, long timestamp) {
        return timestamp <= watermark;
    }

    @Override
    public void taking(long timestamp) {
        watermark = Math.max(watermark, Math.min(timestamp, wallClock.getAsLong() - slackMs));
    }

    @Override
    public void tookMessage(long sentAt) {
        watermark = Math.max(watermark, Math.min(sentAt, wallClock.getAsLong()) - slackMs);
    }

    @Override
    public boolean refresh() {
        return true;
    }
}
