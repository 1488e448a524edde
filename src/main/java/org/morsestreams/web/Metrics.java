package org.morsestreams.web;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusNamingConvention;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;

/** The service's meters with those of Kafka Streams and the JVM, all under one prefix, for Prometheus. */
final class Metrics implements AutoCloseable {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** Kafka's metrics come and go with the partitions. */
    private static final Duration LOOK_FOR_NEW = Duration.ofSeconds(10);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(Daemons.named("morse-metrics"));

    Metrics() {
        // Not a filter on the meters' ids, because Kafka's binder finds its meters again by their own names.
        registry.config().namingConvention(new PrometheusNamingConvention() {
            @Override
            public String name(String name, Meter.Type type, @Nullable String baseUnit) {
                return super.name(name.startsWith("morse.") ? name : "morse." + name, type, baseUnit);
            }
        });
        new JvmMemoryMetrics().bindTo(registry);
    }

    MeterRegistry registry() {
        return registry;
    }

    void include(KafkaStreams streams) {
        new KafkaStreamsMetrics(streams, List.of(), timer, LOOK_FOR_NEW).bindTo(registry);
    }

    String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        timer.shutdownNow();
        registry.close();
    }
}
