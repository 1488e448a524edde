package org.morsestreams.embedded;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A small Avro schema registry that speaks Confluent's REST protocol, in this process, on loopback. */
public final class EmbeddedRegistry implements AutoCloseable {
    private static final String NAME = "schema registry";

    private final SchemaStore store;
    private final HttpServer server;
    private final ExecutorService workers;
    private final String url;

    private EmbeddedRegistry(SchemaStore store, HttpServer server) {
        this.store = store;
        this.server = server;
        this.url = "http://" + Loopback.HOST + ":" + server.getAddress().getPort();
        // Not a fixed pool, which a few stalled clients would fill.
        this.workers = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "morse-embedded-registry");
            thread.setDaemon(true);
            return thread;
        });
        server.setExecutor(workers);
        server.createContext("/", new RegistryHandler(new RegistryRoutes(store)));
        server.start();
    }

    /**
     * Returns once the registry serves. A port of 0 means any free one.
     *
     * @param dir where it keeps its schemas; null to keep them in memory only
     * @throws org.apache.kafka.common.config.ConfigException if the port is taken, or the folder is in use or too new
     */
    public static EmbeddedRegistry start(@Nullable Path dir, int port) {
        InetSocketAddress address = Loopback.address(NAME, port);
        // The JDK's server sends headers and body apart, which with Nagle's algorithm costs 40 ms a call.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        SchemaStore store = new SchemaStore(dir);
        try {
            return new EmbeddedRegistry(store, HttpServer.create(address, 0));
        } catch (IOException e) {
            store.close();
            throw Loopback.taken(NAME, port, e);
        }
    }

    public String url() {
        return url;
    }

    @Override
    public synchronized void close() {
        if (!workers.isShutdown()) {
            server.stop(0);
            workers.shutdown();
            store.close();
        }
    }
}
