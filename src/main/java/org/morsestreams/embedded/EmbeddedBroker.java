package org.morsestreams.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A real single-node KRaft broker in this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private final DataFolder folder;
    private final KafkaRaftServer server;
    private final int port;
    private boolean closed;

    private EmbeddedBroker(DataFolder folder, KafkaRaftServer server, int port) {
        this.folder = folder;
        this.server = server;
        this.port = port;
    }

    /**
     * Returns once the broker serves. A port of 0 means any free one.
     *
     * @param dir where it keeps its data; null for a temporary folder that is removed on close
     * @throws ConfigException if the port is taken, or the folder is in use or too new
     */
    public static EmbeddedBroker start(@Nullable Path dir, int port) {
        return start(dir, port, dir != null);
    }

    static EmbeddedBroker start(@Nullable Path dir, int port, boolean kept) {
        DataFolder folder = DataFolder.open(dir);
        try {
            return start(folder, port, kept);
        } catch (IOException e) {
            folder.close();
            throw new UncheckedIOException("The Kafka broker could not start: " + e.getMessage(), e);
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private static EmbeddedBroker start(DataFolder folder, int wantedPort, boolean kept) throws IOException {
        Path logs = folder.path().resolve("logs");
        if (logs.toString().contains(",")) {
            throw new ConfigException("Kafka cannot use a data folder with a comma in its path: " + folder.path());
        }
        KafkaRaftServer server;
        int port;
        // Kafka would find a taken port only seconds into its start, and not say so plainly.
        try (ServerSocket clients = Loopback.reserve("Kafka broker", wantedPort);
                ServerSocket controller = Loopback.reserve("Kafka controller", 0)) {
            port = clients.getLocalPort();
            format(logs);
            KafkaConfig config =
                    KafkaConfig.fromProps(BrokerSettings.of(logs, port, controller.getLocalPort(), kept), false);
            server = new KafkaRaftServer(config, Time.SYSTEM);
        }
        try {
            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw new IllegalStateException("The Kafka broker could not start: " + e.getMessage(), e);
        }
        return new EmbeddedBroker(folder, server, port);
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

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (folder) {
            server.shutdown();
            server.awaitShutdown();
        }
    }
}
