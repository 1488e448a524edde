package org.morsestreams.streams;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigDef.Importance;
import org.apache.kafka.common.config.ConfigDef.Range;
import org.apache.kafka.common.config.ConfigException;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.registry.EventSerdes;

/**
 * The settings of a service or a client. Those that start with {@code morse.} are listed in docs/operations.md; all
 * others go to Kafka and to the serdes, and override the defaults chosen here. Immutable.
 */
public final class MorseSettings {
    private static final String PREFIX = "morse.topic.prefix";
    private static final String PARTITIONS = "morse.partitions";
    private static final String UNFINISHED = "morse.timeout.unfinished.ms";
    private static final String RETENTION = "morse.timeout.retention.ms";
    private static final String STARTUP = "morse.timeout.startup.ms";
    private static final Range SPAN = Range.between(1, 1L << 60);
    private static final ConfigDef OWN = new ConfigDef()
            .define(PREFIX, ConfigDef.Type.STRING, "morse.", Importance.HIGH, "")
            .define(PARTITIONS, ConfigDef.Type.INT, 6, Range.atLeast(1), Importance.HIGH, "")
            .define(UNFINISHED, ConfigDef.Type.LONG, 600_000L, SPAN, Importance.MEDIUM, "")
            .define(RETENTION, ConfigDef.Type.LONG, 7 * 86_400_000L, SPAN, Importance.MEDIUM, "")
            .define(STARTUP, ConfigDef.Type.INT, 20_000, Range.atLeast(1), Importance.LOW, "");

    /** Families of settings that other parts of the program check themselves. */
    private static final Set<String> OTHER_FAMILIES = Set.of("morse.serde.", "morse.registry.", "morse.http.");

    /** Room for a rerouted record's envelope and Kafka's own framing. */
    private static final int ENVELOPE_BYTES = 65_536;

    private final Map<String, Object> given;
    private final Map<String, Object> own;
    private final Limits limits;
    private final EventSerdes serdes;

    private MorseSettings(Map<String, ?> settings, EventSerdes serdes) {
        this.given = Map.copyOf(settings);
        this.own = OWN.parse(given);
        this.serdes = serdes;
        try {
            this.limits = Limits.from(given);
        } catch (IllegalArgumentException e) {
            throw new ConfigException(e.getMessage());
        }
        if (!topics().prefix().matches("[a-zA-Z0-9._-]{0,150}")) {
            throw new ConfigException(PREFIX + " may hold up to 150 letters, digits, dots, dashes and underscores");
        }
        Set<String> limitNames =
                Arrays.stream(Limit.values()).map(Limit::setting).collect(Collectors.toSet());
        for (String name : given.keySet()) {
            if (name.startsWith("morse.")
                    && !OWN.names().contains(name)
                    && !limitNames.contains(name)
                    && OTHER_FAMILIES.stream().noneMatch(name::startsWith)) {
                throw new ConfigException("there is no setting " + name + "; see docs/operations.md");
            }
        }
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
        return new Topics(String.valueOf(own.get(PREFIX)));
    }

    /** The serdes for the records. */
    public EventSerdes serdes() {
        return serdes;
    }

    /** What input may ask for. */
    public Limits limits() {
        return limits;
    }

    /** What any Kafka client needs to reach the cluster: its address, and the security settings. */
    public Map<String, Object> clientProperties() {
        Map<String, Object> properties = new HashMap<>(given);
        properties.keySet().removeIf(name -> !isForConnecting(name));
        if (!properties.containsKey("bootstrap.servers")) {
            throw new ConfigException("bootstrap.servers is not set; give the address of a Kafka broker");
        }
        return properties;
    }

    private static boolean isForConnecting(String name) {
        return AdminClientConfig.configNames().contains(name)
                ? !name.equals("retries")
                : name.startsWith("sasl.") || name.startsWith("ssl.") || name.startsWith("config.providers");
    }

    /** The properties to run {@link MorseTopology} under: exactly once, and tuned for low latency. */
    public Map<String, Object> streamsProperties() {
        Map<String, Object> properties = new HashMap<>();
        properties.put("application.id", topics().prefix() + "streams");
        properties.put(
                "state.dir",
                Path.of(System.getProperty("java.io.tmpdir"), "morse-streams").toString());
        properties.put("processing.guarantee", "exactly_once_v2");
        properties.put("poll.ms", 5);
        properties.put("rocksdb.config.setter", SharedRocksDbMemory.class);
        // Kafka lets a setting with a client's prefix win, so these go without one and either form overrides them.
        properties.put("batch.size", 131_072);
        properties.put("compression.type", "lz4");
        properties.put("retry.backoff.ms", 2);
        properties.put("max.request.size", largestInternalRecord());
        properties.put("buffer.memory", Math.max(32L << 20, 2L * largestInternalRecord()));
        properties.put("session.timeout.ms", 10_000);
        properties.put("heartbeat.interval.ms", 1_000);
        // Records can be a megabyte each, and Streams counts only their number.
        properties.put("buffered.records.per.partition", 100);
        properties.put("fetch.max.bytes", 8 << 20);
        properties.put("probing.rebalance.interval.ms", 60_000);
        properties.putAll(given);
        properties.keySet().removeIf(name -> name.startsWith("morse."));
        return properties;
    }

    int largestInternalRecord() {
        return (int) Math.min(1 << 30, limits.get(Limit.RECORD_BYTES)) + ENVELOPE_BYTES;
    }

    /** For topics that do not exist yet. */
    int partitions() {
        return (int) number(PARTITIONS);
    }

    long unfinishedTimeoutMs() {
        return number(UNFINISHED);
    }

    long retentionMs() {
        return number(RETENTION);
    }

    int startupTimeoutMs() {
        return (int) number(STARTUP);
    }

    private long number(String name) {
        return Long.parseLong(String.valueOf(own.get(name)));
    }
}
