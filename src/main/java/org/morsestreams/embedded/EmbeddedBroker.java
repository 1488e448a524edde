package org.morsestreams.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A real single-node KRaft broker in this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private final DataFolder folder;
    private final KafkaNode node;
    private final int port;
    private final List<String> warnings;
    private boolean closed;

    private EmbeddedBroker(DataFolder folder, KafkaNode node, int port, List<String> warnings) {
        this.folder = folder;
        this.node = node;
        this.warnings = warnings;
        this.port = port;
    }

    /**
     * Returns once the broker serves. A port of 0 means any free one.
     *
     * @param dir where it keeps its data; null for a temporary folder that is removed on close
     * @throws ConfigException if the port is taken, or the folder is in use or too new
     */
    public static EmbeddedBroker start(@Nullable Path dir, int port) {
        DataFolder folder = DataFolder.open(dir);
        try {
            return start(folder, port);
        } catch (IOException e) {
            folder.close();
            throw new UncheckedIOException("The Kafka broker could not start: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static EmbeddedBroker start(DataFolder folder, int wantedPort) throws IOException {
        Path logs = folder.path().resolve("logs");
        if (logs.toString().contains(",")) {
            throw new ConfigException("Kafka cannot use a data folder with a comma in its path: " + folder.path());
        }
        if (wantedPort != 0) {
            // Kafka would find a taken port only seconds into its start, and not say so plainly.
            Loopback.reserve("Kafka broker", wantedPort).close();
        }
        format(logs);
        try (HeldPorts ports = new HeldPorts()) {
            int port = wantedPort == 0 ? ports.any() : wantedPort;
            KafkaNode node = KafkaNode.startController(logs, port, ports);
            try {
                return new EmbeddedBroker(
                        folder, node, port, LostMarkers.startChecked(node, folder.path(), logs, port));
            } catch (IOException | RuntimeException e) {
                try (node) {
                    throw e;
                }
            }
        } catch (RuntimeException e) {
            throw new IllegalStateException("The Kafka broker could not start: " + e.getMessage(), e);
        }
    }

    private static void format(Path logs) throws IOException {
        if (Files.exists(logs.resolve("meta.properties"))) {
            return;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(BrokerSettings.NODE_ID)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName(BrokerSettings.CONTROLLER)
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception e) {
            throw new IOException("cannot format " + logs + ": " + e.getMessage(), e);
        }
    }

    public String bootstrapServers() {
        return Loopback.HOST + ":" + port;
    }

    /**
     * One message for each transaction in the folder that had lost its marker, saying what became of it and what to
     * do. Only the start that finds them has them; they stay in the folder's {@code lost-markers.txt}.
     */
    public List<String> warnings() {
        return warnings;
    }

    KafkaNode node() {
        return node;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (folder) {
            node.close();
        }
    }
}
