package org.morsestreams.streams;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.morsestreams.analysis.Limits;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.streams.internal.config.ServiceConfig;

/**
 * The settings of a service or a client. Those that start with {@code morse.} are listed in docs/operations.md; all
 * others go to Kafka and to the serdes, and override the defaults chosen here. Immutable.
 */
public final class MorseSettings {
    private final ServiceConfig config;

    private MorseSettings(Map<String, ?> settings, EventSerdes serdes) {
        this.config = new ServiceConfig(settings, serdes);
    }

    /**
     * Checks the settings, and makes the serdes that they describe.
     *
     * @throws ConfigException if one is wrong
     */
    public static MorseSettings from(Map<String, ?> settings) {
        return new MorseSettings(settings, EventSerdes.from(settings));
    }

    /** The same with serdes of the caller's own. */
    public static MorseSettings from(Map<String, ?> settings, EventSerdes serdes) {
        return new MorseSettings(settings, serdes);
    }

    /** The names of the topics. */
    public Topics topics() {
        return new Topics(config.topics().prefix());
    }

    /** The serdes for the records. */
    public EventSerdes serdes() {
        return config.serdes();
    }

    /** What input may ask for. */
    public Limits limits() {
        return config.limits();
    }

    /** What any Kafka client needs to reach the cluster: its address, and the security settings. */
    public Map<String, Object> clientProperties() {
        return config.clientProperties();
    }

    /** The properties to run {@link MorseTopology} under: exactly once, and tuned for low latency. */
    public Map<String, Object> streamsProperties() {
        Map<String, Object> properties = new HashMap<>();
        properties.put("application.id", config.applicationId());
        properties.put(
                "state.dir",
                Path.of(System.getProperty("java.io.tmpdir"), "morse-streams").toString());
        properties.put("processing.guarantee", "exactly_once_v2");
        properties.put("poll.ms", 5);
        properties.put("rocksdb.config.setter", SharedRocksDbMemory.class);
        // Kafka lets a setting with a client's prefix win, so these go without one and either form overrides them.
        properties.put("batch.size", config.batchBytes());
        properties.put("compression.type", "lz4");
        properties.put("retry.backoff.ms", 2);
        properties.put("max.request.size", config.largestInternalRecord());
        properties.put("buffer.memory", Math.max(32L << 20, 2L * config.largestInternalRecord()));
        properties.put("session.timeout.ms", 10_000);
        properties.put("heartbeat.interval.ms", 1_000);
        // Records can be a megabyte each, and Streams counts only their number.
        properties.put("buffered.records.per.partition", 100);
        properties.put("fetch.max.bytes", 8 << 20);
        properties.put("probing.rebalance.interval.ms", 60_000);
        properties.putAll(config.given());
        properties.keySet().removeIf(name -> name.startsWith("morse."));
        return properties;
    }

    ServiceConfig config() {
        return config;
    }
}
