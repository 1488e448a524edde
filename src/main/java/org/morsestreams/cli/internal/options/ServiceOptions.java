package org.morsestreams.cli.internal.options;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.morsestreams.cli.internal.console.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where Kafka and the registry are, with all other settings. */
public final class ServiceOptions {
    public static final String BROKERS = "bootstrap.servers";
    public static final String REGISTRY = "schema.registry.url";

    @Option(
            names = {"--bootstrap-server", "--bootstrap-servers"},
            paramLabel = "HOST:PORT",
            description = "Kafka brokers, separated by commas.")
    @Nullable
    String brokers;

    @Option(
            names = "--schema-registry-url",
            paramLabel = "URL",
            description = "Schema registries, separated by commas.")
    @Nullable
    String registry;

    @Mixin
    ConfigOption config = new ConfigOption();

    /** Flags over the environment over the file. */
    public Map<String, Object> settings(Map<String, String> environment) {
        Map<String, Object> settings = config.settings(environment);
        if (brokers != null) {
            settings.put(BROKERS, brokers);
        }
        if (registry != null) {
            settings.put(REGISTRY, registry);
        }
        return settings;
    }

    public boolean hasAddressFlag() {
        return brokers != null || registry != null;
    }

    public static boolean namesAnAddress(Map<String, Object> settings) {
        return settings.containsKey(BROKERS) || settings.containsKey(REGISTRY);
    }

    /** Takes what else the user could do, to end the message with. */
    public static Map<String, Object> requireAddresses(Map<String, Object> settings, String otherwise) {
        UsageException.unless(
                settings.containsKey(BROKERS),
                "say where Kafka is with --bootstrap-server HOST:PORT or MORSE_BOOTSTRAP_SERVERS" + otherwise);
        UsageException.unless(
                settings.containsKey(REGISTRY),
                "say where the registry is with --schema-registry-url URL or MORSE_SCHEMA_REGISTRY_URL");
        return settings;
    }
}
