package org.morsestreams.streams.internal.health;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.config.ServiceConfig;
import org.morsestreams.streams.internal.kafka.RegistryRetry;
import org.morsestreams.streams.internal.topics.ClusterTopics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Knows whether an instance is ready, and why not. What only Kafka can tell is asked on a thread of its own, so that a
 * probe is answered at once. Probes need no token, so a reason holds no address and no message of a failure.
 */
public final class HealthMonitor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HealthMonitor.class);
    private static final long LONGEST_PERIOD_MS = 5_000;
    private static final int KAFKA_TIMEOUT_MS = 10_000;
    private static final int FAILURES_IN_A_ROW = 3;

    private final KafkaStreams streams;
    private final RegistryRetry registry;
    private final int partitions;
    private final long stallMs;
    private final long periodMs;
    private final InputOffsets offsets;
    private final InputProgress progress;
    private final Map<Unready, String> found = new ConcurrentHashMap<>();
    private final Thread watcher = new Thread(this::watch, "morse-health");
    private int failures;
    private long lastFailure;

    /** @param partitions how many the input topics had at the start */
    public HealthMonitor(ServiceConfig config, int partitions, KafkaStreams streams, RegistryRetry registry) {
        this.streams = streams;
        this.registry = registry;
        this.partitions = partitions;
        this.stallMs = config.stallTimeoutMs();
        this.periodMs = Math.min(LONGEST_PERIOD_MS, stallMs / 4);
        this.offsets = new InputOffsets(config, KAFKA_TIMEOUT_MS);
        this.progress = new InputProgress(stallMs, offsets::holdsRecords);
    }

    public void start(MeterRegistry meters) {
        for (Unready reason : Unready.values()) {
            Gauge.builder("morse.unready", () -> explain(reason) == null ? 0 : 1)
                    .description("1 while the instance is not ready for this reason")
                    .tag("reason", reason.name().toLowerCase(Locale.ROOT))
                    .register(meters);
        }
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Empty while the instance is ready. */
    public Optional<String> whyNotReady() {
        return Arrays.stream(Unready.values())
                .map(this::explain)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private @Nullable String explain(Unready reason) {
        return switch (reason) {
            case STOPPED ->
                streams.state().hasStartedOrFinishedShuttingDown() ? "it has stopped; the log has the cause" : null;
            case REGISTRY ->
                registry.threadsWaiting() > 0 ? "it waits for the schema registry; the log has the cause" : null;
            case REBALANCING ->
                streams.state() == KafkaStreams.State.CREATED || streams.state() == KafkaStreams.State.REBALANCING
                        ? "it is joining the other instances, or restoring state"
                        : null;
            case THREADS -> explainFailures();
            case PARTITIONS, KAFKA, STALLED -> found.get(reason);
        };
    }

    /** A stream thread has failed, and another takes its place. */
    public synchronized void threadReplaced() {
        failures = failedLately() ? failures + 1 : 1;
        lastFailure = System.nanoTime();
    }

    private boolean failedLately() {
        return failures > 0 && (System.nanoTime() - lastFailure) / 1_000_000 < stallMs;
    }

    private synchronized @Nullable String explainFailures() {
        return failures >= FAILURES_IN_A_ROW && failedLately()
                ? "it keeps replacing its stream threads, " + failures + " in a row; the log has the cause"
                : null;
    }

    private void watch() {
        try (offsets) {
            while (!streams.state().hasStartedOrFinishedShuttingDown()) {
                Thread.sleep(periodMs);
                try {
                    look();
                    record(Unready.KAFKA, null);
                } catch (InterruptException closing) {
                    throw closing;
                } catch (RuntimeException e) {
                    record(
                            Unready.KAFKA,
                            "Kafka does not answer for the input topics ("
                                    + e.getClass().getSimpleName() + "); run morse doctor");
                }
            }
        } catch (InterruptedException | InterruptException closing) {
            LOG.debug("No longer watching", closing);
        }
    }

    private void look() {
        Map<String, Integer> counts = offsets.partitionCounts();
        counts.values().removeIf(count -> count == partitions);
        record(
                Unready.PARTITIONS,
                counts.isEmpty()
                        ? null
                        : "the number of partitions has changed from " + partitions + " to " + counts
                                + ", and complexes cannot move; " + ClusterTopics.cureForPartitions(partitions));
        // A rebalance neither counts as a stall nor ends one, since a transaction that keeps failing causes many.
        if (streams.state() == KafkaStreams.State.RUNNING) {
            List<TopicPartition> owned = streams.metadataForLocalThreads().stream()
                    .flatMap(thread -> thread.activeTasks().stream())
                    .flatMap(task -> task.topicPartitions().stream())
                    .distinct()
                    .toList();
            record(
                    Unready.STALLED,
                    progress.observe(offsets.of(owned), periodMs).orElse(null));
        }
    }

    private void record(Unready reason, @Nullable String explanation) {
        String before = explanation == null ? found.remove(reason) : found.put(reason, explanation);
        if (before == null && explanation != null) {
            LOG.warn("Not ready: {}", explanation);
        } else if (before != null && explanation == null) {
            LOG.info("No longer true: {}", before);
        }
    }

    @Override
    public void close() {
        watcher.interrupt();
    }
}
