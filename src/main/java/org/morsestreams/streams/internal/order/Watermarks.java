package org.morsestreams.streams.internal.order;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.morsestreams.streams.internal.consumer.ReadProgress;
import org.morsestreams.streams.internal.format.OrderMessage;
import org.morsestreams.streams.internal.format.Origin;
import org.morsestreams.streams.internal.format.RecordHead;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One partition's part in the exchange of watermarks. While it has something waiting, it asks every partition how far
 * that has read, and the least answer is the time before which nothing more can come. It answers such requests in turn.
 * Nothing of this is stored, and nothing is sent while nothing waits.
 */
public final class Watermarks {
    private static final Logger LOG = LoggerFactory.getLogger(Watermarks.class);

    /** A partition that restarts forgets who asked, so a request without an answer is sent again. */
    private static final long ASK_AGAIN_MS = 1_000;

    private static final long PAUSE_MS = 600;
    private static final long WARN_AFTER_MS = 60_000;

    private final int self;
    private final long startedAt;
    private final long slackMs;
    private final ReadProgress progress;
    private final LongSupplier wallClock;
    private final Consumer<OrderMessage> send;

    /** Each partition may write to each other, so with many of them they write less often. */
    private final long writeEveryMs;

    private final Source[] sources;
    private final Map<Route, Subscription> subscriptions = new HashMap<>();
    private long leastOfOthers = Long.MIN_VALUE;
    private long oldestNeed = Long.MAX_VALUE;
    private long newestNeed = Long.MIN_VALUE;
    private long pausedAt;
    private long refreshedAt;

    private static final class Source {
        long watermark = Long.MIN_VALUE;
        long askedThrough = Long.MIN_VALUE;
        long askedAt;
        long heardAt;
    }

    /** A test driver plays every partition in one task, so a request is answered under the number that it was sent to. */
    private record Route(int asker, int asked) {}

    private static final class Subscription {
        long above;
        long through;
        long answeredAt;
    }

    public Watermarks(
            int self,
            int partitions,
            long slackMs,
            ReadProgress progress,
            LongSupplier wallClock,
            Consumer<OrderMessage> send) {
        this.self = self;
        this.startedAt = wallClock.getAsLong();
        this.slackMs = slackMs;
        this.progress = progress;
        this.wallClock = wallClock;
        this.send = send;
        this.writeEveryMs = Math.max(40, 8L * partitions);
        this.sources = new Source[partitions];
        Arrays.setAll(sources, partition -> new Source());
        findLeast();
    }

    /** With one partition and no slack, the order in which Streams gives the records is the right one. */
    private boolean waitsForNothing() {
        return slackMs == 0 && sources.length == 1;
    }

    /** Whether every record for this partition's complexes with that timestamp or an earlier one has arrived. */
    boolean isPast(long timestamp) {
        return waitsForNothing() || (timestamp < leastOfOthers && timestamp < progress.watermark());
    }

    /** Whether every record that belongs before this one has arrived. */
    boolean hasAllBefore(RecordHead head) {
        Origin origin = head.origin();
        if (origin.partition() == self && head.timestamp() < leastOfOthers) {
            return waitsForNothing() || progress.hasAllBefore(origin.topic(), head.timestamp());
        }
        return isPast(head.timestamp());
    }

    /** Sees to it that {@link #isPast} will come true for a timestamp. */
    void await(long timestamp) {
        oldestNeed = Math.min(oldestNeed, timestamp);
        newestNeed = Math.max(newestNeed, timestamp);
    }

    boolean isIdle() {
        return subscriptions.isEmpty() && (oldestNeed > newestNeed || isPast(newestNeed));
    }

    public void receive(OrderMessage message) {
        long now = wallClock.getAsLong();
        progress.tookMessage(message.sentAt());
        if (message.from() == self && message.to() == self) {
            answer(now);
        } else if (message.type() == OrderMessage.Type.REQUEST) {
            Subscription subscription =
                    subscriptions.computeIfAbsent(new Route(message.from(), message.to()), route -> new Subscription());
            subscription.above = message.time();
            subscription.through = Math.min(message.through(), now + 2 * slackMs + ASK_AGAIN_MS);
            answer(now);
        } else if (message.type() == OrderMessage.Type.PAUSE) {
            progress.pauseInput(Math.min(now, message.sentAt() + PAUSE_MS) + PAUSE_MS);
        } else if (message.from() >= 0 && message.from() < sources.length && message.sentAt() >= startedAt) {
            // One from before this task started would be wrong if the offsets have been set back since.
            Source source = sources[message.from()];
            source.watermark = Math.max(source.watermark, Math.min(message.time(), now));
            source.heardAt = now;
            findLeast();
        }
    }

    private void findLeast() {
        leastOfOthers = Long.MAX_VALUE;
        for (int partition = 0; partition < sources.length; partition++) {
            if (partition != self) {
                leastOfOthers = Math.min(leastOfOthers, sources[partition].watermark);
            }
        }
    }

    /** Sends what is due. It must come between two records, since a watermark speaks for all that were routed. */
    void exchange() {
        long now = wallClock.getAsLong();
        if (oldestNeed <= newestNeed && isPast(newestNeed)) {
            oldestNeed = Long.MAX_VALUE;
            newestNeed = Long.MIN_VALUE;
        }
        answer(now);
        long wanted = oldestNeed <= newestNeed && progress.watermark() <= newestNeed ? oldestNeed : Long.MAX_VALUE;
        for (Subscription subscription : subscriptions.values()) {
            wanted = Math.min(wanted, subscription.above);
        }
        for (int partition = 0; partition < sources.length; partition++) {
            if (partition != self && oldestNeed <= newestNeed && sources[partition].watermark <= newestNeed) {
                ask(partition, now);
            }
        }
        if (wanted < now - slackMs && hasElapsed(refreshedAt, writeEveryMs / 2, now)) {
            refreshedAt = now;
            if (progress.refresh()) {
                send.accept(new OrderMessage(OrderMessage.Type.REQUEST, self, self, now, wanted, wanted));
            }
        }
    }

    private void ask(int partition, long now) {
        Source source = sources[partition];
        boolean isNews = newestNeed > source.askedThrough;
        if (source.watermark > source.askedThrough || source.heardAt == 0) {
            source.heardAt = now;
        } else if (now - source.heardAt > WARN_AFTER_MS + slackMs) {
            LOG.warn(
                    "Partition {} holds records until partition {} has read its input, which has not moved for a minute",
                    self,
                    partition);
            source.heardAt = now;
        }
        boolean isSilent = now - source.heardAt > ASK_AGAIN_MS + slackMs;
        if (hasElapsed(source.askedAt, isNews && !isSilent ? writeEveryMs : ASK_AGAIN_MS, now)) {
            source.askedAt = now;
            source.askedThrough = newestNeed;
            long above = Math.max(oldestNeed, source.watermark);
            send.accept(new OrderMessage(OrderMessage.Type.REQUEST, self, partition, now, above, newestNeed));
        }
    }

    private void answer(long now) {
        long watermark = progress.watermark();
        subscriptions.entrySet().removeIf(entry -> {
            Subscription subscription = entry.getValue();
            boolean isLast = watermark > subscription.through;
            if (isLast || (watermark > subscription.above && hasElapsed(subscription.answeredAt, writeEveryMs, now))) {
                subscription.above = watermark;
                subscription.answeredAt = now;
                Route route = entry.getKey();
                send.accept(new OrderMessage(
                        OrderMessage.Type.WATERMARK, route.asked, route.asker, now, watermark, watermark));
            }
            return isLast;
        });
    }

    /**
     * Pauses the partitions that are past the oldest record held here. The one that is furthest behind of all is never
     * paused, so that record's turn comes.
     */
    void pauseThosePast(long oldest) {
        long now = wallClock.getAsLong();
        if (!hasElapsed(pausedAt, PAUSE_MS / 3, now)) {
            return;
        }
        pausedAt = now;
        if (progress.watermark() > oldest) {
            progress.pauseInput(now + PAUSE_MS);
        } else {
            progress.pauseRerouted(now + PAUSE_MS);
        }
        for (int partition = 0; partition < sources.length; partition++) {
            if (partition != self && sources[partition].watermark > oldest) {
                send.accept(new OrderMessage(OrderMessage.Type.PAUSE, self, partition, now, oldest, oldest));
            }
        }
    }

    /** A clock that is set back must not hold things up. */
    private static boolean hasElapsed(long since, long spanMs, long now) {
        return now - since >= spanMs || now < since;
    }
}
