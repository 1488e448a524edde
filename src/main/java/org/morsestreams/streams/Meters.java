package org.morsestreams.streams;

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
import java.util.stream.Stream;
import org.morsestreams.analysis.RejectionCode;

/** The instance's own metrics. All exist from the start, so that a rate over the first event is not lost. */
final class Meters {
    private final Map<Channel, Counter> records = new EnumMap<>(Channel.class);
    private final Map<RejectionCode, Counter> rejections = new EnumMap<>(RejectionCode.class);
    private final AtomicInteger openComplexes = new AtomicInteger();
    private final Counter rerouted;
    private final Counter frames;
    private final Counter lateReadings;
    private final Timer frameLatency;

    Meters(MeterRegistry registry, HeapCache.Budget cache, AtomicInteger waitingForRegistry) {
        for (Channel input : Channel.INPUTS) {
            records.put(input, count(registry, "records", "Input records taken", "input", input.suffix()));
        }
        for (RejectionCode code : RejectionCode.values()) {
            rejections.put(code, count(registry, "rejections", "Rejections published", "code", code.name()));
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
        Gauge.builder("morse.cache.bytes", cache::used)
                .description("Estimated heap that is cached from the stores")
                .register(registry);
        Gauge.builder("morse.registry.waiting", waitingForRegistry::get)
                .description("Threads that wait for the schema registry")
                .register(registry);
    }

    private static Counter count(MeterRegistry registry, String name, String description, String... tags) {
        return Counter.builder("morse." + name)
                .description(description)
                .tags(tags)
                .register(registry);
    }

    void took(Channel input) {
        Objects.requireNonNull(records.get(input)).increment();
    }

    void rerouted() {
        rerouted.increment();
    }

    void rejected(RejectionCode code) {
        Objects.requireNonNull(rejections.get(code)).increment();
    }

    void lateReadings(int count) {
        lateReadings.increment(count);
    }

    void published(long latencyNanos) {
        frames.increment();
        frameLatency.record(latencyNanos, TimeUnit.NANOSECONDS);
    }

    void openComplexesChangedBy(int difference) {
        openComplexes.addAndGet(difference);
    }
}
