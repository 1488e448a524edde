package org.morsestreams.streams.internal.config;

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

/** The settings, checked and parsed. Only the classes that put others together take all of them. Immutable. */
public final class ServiceConfig {
    private static final String PREFIX = "morse.topic.prefix";
    private static final String PARTITIONS = "morse.partitions";
    private static final String UNFINISHED = "morse.timeout.unfinished.ms";
    private static final String RETENTION = "morse.timeout.retention.ms";
    private static final String STARTUP = "morse.timeout.startup.ms";
    private static final String STALL = "morse.timeout.stall.ms";
    private static final String SLACK = "morse.order.slack.ms";
    private static final String HELD = "morse.order.held.bytes";
    private static final Range SPAN = Range.between(1, 1L << 60);
    private static final ConfigDef OWN = new ConfigDef()
            .define(PREFIX, ConfigDef.Type.STRING, "morse.", Importance.HIGH, "")
            .define(PARTITIONS, ConfigDef.Type.INT, 6, Range.atLeast(1), Importance.HIGH, "")
            .define(UNFINISHED, ConfigDef.Type.LONG, 600_000L, SPAN, Importance.MEDIUM, "")
            .define(RETENTION, ConfigDef.Type.LONG, 7 * 86_400_000L, SPAN, Importance.MEDIUM, "")
            .define(STALL, ConfigDef.Type.LONG, 60_000L, Range.between(1_000, 1L << 60), Importance.LOW, "")
            .define(SLACK, ConfigDef.Type.LONG, 800L, Range.between(0, 3_600_000), Importance.MEDIUM, "")
            .define(HELD, ConfigDef.Type.LONG, 64L << 20, Range.atLeast(1), Importance.LOW, "")
            .define(STARTUP, ConfigDef.Type.INT, 20_000, Range.atLeast(1), Importance.LOW, "");

    /** Families of settings that other parts of the program check themselves. */
    private static final Set<String> OTHER_FAMILIES = Set.of("morse.serde.", "morse.registry.", "morse.http.");

    /** Room for a rerouted record's envelope and Kafka's own framing. */
    private static final int ENVELOPE_BYTES = 65_536;

    private final Map<String, Object> given;
    private final Map<String, Object> own;
    private final Limits limits;
    private final EventSerdes serdes;

    public ServiceConfig(Map<String, ?> settings, EventSerdes serdes) {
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

    public TopicNames topics() {
        return new TopicNames(String.valueOf(own.get(PREFIX)));
    }

    public EventSerdes serdes() {
        return serdes;
    }

    public Limits limits() {
        return limits;
    }

    public Map<String, Object> given() {
        return given;
    }

    public String applicationId() {
        return String.valueOf(given.getOrDefault("application.id", topics().prefix() + "streams"));
    }

    /** For an admin client that gives up when the service would give up starting. */
    public Map<String, Object> adminProperties() {
        Map<String, Object> properties = clientProperties();
        properties.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, startupTimeoutMs());
        properties.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, startupTimeoutMs());
        return properties;
    }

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

    public int largestInternalRecord() {
        return (int) Math.min(1 << 30, limits.get(Limit.RECORD_BYTES)) + ENVELOPE_BYTES;
    }

    /** The size of the producers' batches, which a topic's limit on records also applies to. */
    public int batchBytes() {
        Object size = given.getOrDefault("producer.batch.size", given.getOrDefault("batch.size", 131_072));
        return (Integer) ConfigDef.parseType("batch.size", size, ConfigDef.Type.INT);
    }

    /** For topics that do not exist yet. */
    public int partitions() {
        return (int) number(PARTITIONS);
    }

    public long unfinishedTimeoutMs() {
        return number(UNFINISHED);
    }

    public long retentionMs() {
        return number(RETENTION);
    }

    public long stallTimeoutMs() {
        return number(STALL);
    }

    public int startupTimeoutMs() {
        return (int) number(STARTUP);
    }

    /** How long after its timestamp a record may reach Kafka and still take effect in order. */
    public long slackMs() {
        return number(SLACK);
    }

    /** How much a partition holds before it has input paused. */
    public long maxHeldBytes() {
        return number(HELD);
    }

    private long number(String name) {
        return Long.parseLong(String.valueOf(own.get(name)));
    }
}
