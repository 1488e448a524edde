package org.morsestreams.embedded;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Kafka broker and a schema registry in this process, on loopback, sharing one data folder. */
public final class EmbeddedStack implements AutoCloseable {
    private final DataFolder folder;
    private final EmbeddedRegistry registry;
    private final EmbeddedBroker broker;

    private EmbeddedStack(DataFolder folder, EmbeddedRegistry registry, EmbeddedBroker broker) {
        this.folder = folder;
        this.registry = registry;
        this.broker = broker;
    }

    /**
     * Returns once both serve. A port of 0 means any free one.
     *
     * @param dataDir where both keep their data; null for a temporary folder that is removed on close
     * @throws org.apache.kafka.common.config.ConfigException if a port is taken, or the folder is in use or too new
     */
    public static EmbeddedStack start(@Nullable Path dataDir, int kafkaPort, int registryPort) {
        DataFolder folder = DataFolder.open(dataDir);
        EmbeddedRegistry registry = null;
        try {
            registry = EmbeddedRegistry.start(dataDir != null ? folder.path().resolve("registry") : null, registryPort);
            EmbeddedBroker broker = EmbeddedBroker.start(folder.path().resolve("kafka"), kafkaPort);
            return new EmbeddedStack(folder, registry, broker);
        } catch (RuntimeException e) {
            if (registry != null) {
                registry.close();
            }
            folder.close();
            throw e;
        }
    }

    public String bootstrapServers() {
        return broker.bootstrapServers();
    }

    public String registryUrl() {
        return registry.url();
    }

    /** What the start found wrong in the data folder: see {@link EmbeddedBroker#warnings}. */
    public List<String> warnings() {
        return broker.warnings();
    }

    /** The data folder. Names other than {@code kafka}, {@code registry} and {@code morse-format} are the caller's. */
    public Path dataDir() {
        return folder.path();
    }

    @Override
    public synchronized void close() {
        try (folder;
                registry) {
            broker.close();
        }
    }
}
