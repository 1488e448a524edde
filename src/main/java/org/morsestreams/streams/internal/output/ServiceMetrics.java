package org.morsestreams.streams.internal.output;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.kafka.RegistryRetry;
import org.morsestreams.streams.internal.store.HeapCache;

/** The instance's own metrics. All exist from the start, so that a rate over the first event is not lost. */
public final class ServiceMetrics {
    private final Map<TopicKind, Counter> records = new EnumMap<>(TopicKind.class);
    private final Map<RejectionCode, Counter> rejections = new EnumMap<>(RejectionCode.class);
    private final AtomicInteger openComplexes = new AtomicInteger();
    private final AtomicLong heldBytes = new AtomicLong();
    private final Counter rerouted;
    private final Counter frames;
    private final Counter lateReadings;
    private final Timer frameLatency;

    public ServiceMetrics(MeterRegistry registry, HeapCache.Budget cache, RegistryRetry retry) {
        for (TopicKind input : TopicKind.INPUTS) {
            records.put(input, count(registry, "records", "Input records taken", "input", input.suffix()));
        }
        for (RejectionCode code : RejectionCode.values()) {
            rejections.put(
                    code,
                    count(
                            registry,
                            "rejections",
                            "Rejections, of which a flood is published as a few",
                            "code",
                            code.name()));
        }
        rerouted = count(registry, "rerouted", "Input records that came on another partition than their complex's");
        frames = count(registry, "frames", "Frames published");
        lateReadings = count(registry, "late.readings", "Readings whose window had closed");
        frameLatency = Timer.builder("morse.frame.latency")
                .description("From the record that finishes a frame to its summary, before the commit")
                .serviceLevelObjectives(Stream.of(5, 20, 50, 200, 1_000, 5_000, 30_000)
                        .map(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        Gauge.builder("morse.open.complexes", openComplexes::get)
                .description("Complexes that are not closed")
                .register(registry);
        Gauge.builder("morse.held.bytes", heldBytes::get)
                .description("Stored records that wait for earlier ones from other partitions")
                .register(registry);
        Gauge.builder("morse.cache.bytes", cache::used)
                .description("Estimated heap that is cached from the stores")
                .register(registry);
        Gauge.builder("morse.registry.waiting", retry::threadsWaiting)
                .description("Threads that wait for the schema registry")
                .register(registry);
    }

    private static Counter count(MeterRegistry registry, String name, String description, String... tags) {
        return Counter.builder("morse." + name)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    public void took(TopicKind input) {
        Objects.requireNonNull(records.get(input)).increment();
    }

    public void rerouted() {
        rerouted.increment();
    }

    public void rejected(RejectionCode code) {
        Objects.requireNonNull(rejections.get(code)).increment();
    }

    public void lateReadings(int count) {
        lateReadings.increment(count);
    }

    public void published(long latencyNanos) {
        frames.increment();
        frameLatency.record(latencyNanos, TimeUnit.NANOSECONDS);
    }

    public void openComplexesChangedBy(int difference) {
        openComplexes.addAndGet(difference);
    }

    public void heldBytesChangedBy(long difference) {
        heldBytes.addAndGet(difference);
    }
}
