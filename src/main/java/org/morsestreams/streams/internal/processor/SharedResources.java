package org.morsestreams.streams.internal.processor;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.morsestreams.analysis.Limit;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.kafka.EarlyCommits;
import org.morsestreams.streams.internal.kafka.RegistryRetry;
import org.morsestreams.streams.internal.kafka.SpotTopics;
import org.morsestreams.streams.internal.output.ServiceMetrics;
import org.morsestreams.streams.internal.publish.WorkerPool;
import org.morsestreams.streams.internal.store.HeapCache;

/** What the tasks of one instance share. Only {@link PartitionProcessor} takes it apart, to give each class its share. */
public record SharedResources(
        ServiceConfig config,
        int partitions,
        SpotTopics spotTopics,
        ServiceMetrics metrics,
        HeapCache.Budget cacheBudget,
        WorkerPool workers,
        RegistryRetry registryRetry,
        EarlyCommits earlyCommits,
        LongAdder inputsTaken,
        LongSupplier nanoTime) {
    /** Slices of work are timed by {@code nanoTime}. */
    public static SharedResources create(
            ServiceConfig config, int partitions, MeterRegistry meters, LongSupplier nanoTime) {
        return create(config, partitions, SpotTopics.assumed(config), meters, nanoTime);
    }

    public static SharedResources create(
            ServiceConfig config, int partitions, SpotTopics spotTopics, MeterRegistry meters, LongSupplier nanoTime) {
        if (partitions < 1) {
            throw new IllegalArgumentException("partitions must be at least 1, not " + partitions);
        }
        HeapCache.Budget cacheBudget = new HeapCache.Budget(config.limits().get(Limit.CACHE_BYTES));
        RegistryRetry retry = new RegistryRetry();
        return new SharedResources(
                config,
                partitions,
                spotTopics,
                new ServiceMetrics(meters, cacheBudget, retry),
                cacheBudget,
                new WorkerPool(config.limits().get(Limit.COMPLEX_BYTES)),
                retry,
                new EarlyCommits(nanoTime),
                new LongAdder(),
                nanoTime);
    }
}
