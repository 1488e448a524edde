package org.morsestreams.streams;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.errors.StreamsException;
import org.morsestreams.analysis.Limit;
import org.morsestreams.registry.RegistryUnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the tasks of one running instance share. */
final class Instance {
    private static final Logger LOG = LoggerFactory.getLogger(Instance.class);
    private static final long LONGEST_RETRY_PAUSE_MS = 1_000;

    /** A commit takes some milliseconds, so a busy instance asks for an early one no more often than this. */
    private static final long EARLY_COMMIT_EVERY_NANOS = 30_000_000;

    private final MorseSettings settings;
    private final int partitions;
    private final Meters meters;
    private final HeapCache.Budget cacheBudget;
    private final Workers workers;
    private final LongSupplier nanoTime;
    private final AtomicInteger waitingForRegistry = new AtomicInteger();
    private final LongAdder inputsTaken = new LongAdder();
    private volatile long nextEarlyCommit;
    private volatile boolean stopping;

    Instance(MorseSettings settings, int partitions, MeterRegistry registry) {
        this(settings, partitions, registry, System::nanoTime);
    }

    /** @param nanoTime what slices of work are timed by */
    Instance(MorseSettings settings, int partitions, MeterRegistry registry, LongSupplier nanoTime) {
        if (partitions < 1) {
            throw new IllegalArgumentException("partitions must be at least 1, not " + partitions);
        }
        this.settings = settings;
        this.partitions = partitions;
        this.nanoTime = nanoTime;
        this.nextEarlyCommit = nanoTime.getAsLong();
        this.cacheBudget = new HeapCache.Budget(settings.limits().get(Limit.CACHE_BYTES));
        this.workers = new Workers(settings.limits().get(Limit.COMPLEX_BYTES));
        this.meters = new Meters(registry, cacheBudget, waitingForRegistry);
    }

    MorseSettings settings() {
        return settings;
    }

    int partitions() {
        return partitions;
    }

    Meters meters() {
        return meters;
    }

    HeapCache.Budget cacheBudget() {
        return cacheBudget;
    }

    Workers workers() {
        return workers;
    }

    long nanoTime() {
        return nanoTime.getAsLong();
    }

    /** A slice that starts now. */
    Slice slice(long nanos, boolean waitsForWorkers) {
        return new Slice(nanoTime, nanoTime() + nanos, waitsForWorkers);
    }

    /** Whether a task may commit now instead of at the end of the interval. */
    boolean claimEarlyCommit() {
        long now = nanoTime();
        boolean isDue = now - nextEarlyCommit >= 0;
        if (isDue) {
            nextEarlyCommit = now + EARLY_COMMIT_EVERY_NANOS;
        }
        return isDue;
    }

    void tookInput() {
        inputsTaken.increment();
    }

    long inputsTaken() {
        return inputsTaken.sum();
    }

    void stop() {
        stopping = true;
    }

    boolean isStopping() {
        return stopping;
    }

    boolean isWaitingForRegistry() {
        return waitingForRegistry.get() > 0;
    }

    /**
     * Calls a serde until the registry answers. The open transaction may time out meanwhile; Streams then goes back to
     * the last commit, which loses nothing.
     */
    <T> T despiteOutages(Supplier<T> call) {
        long pauseMs = 0;
        try {
            while (true) {
                try {
                    return call.get();
                } catch (RuntimeException e) {
                    if (!RegistryUnavailableException.isCauseOf(e)) {
                        throw e;
                    }
                    if (stopping) {
                        throw new StreamsException("closed while waiting for the schema registry", e);
                    }
                    if (pauseMs == 0) {
                        LOG.warn("Waiting for the schema registry: {}", e.getMessage());
                        waitingForRegistry.incrementAndGet();
                    }
                    pauseMs = Math.min(LONGEST_RETRY_PAUSE_MS, 2 * pauseMs + 50);
                    Utils.sleep(pauseMs);
                }
            }
        } finally {
            if (pauseMs > 0) {
                waitingForRegistry.decrementAndGet();
            }
        }
    }
}
