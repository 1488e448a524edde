package org.morsestreams.release;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.morsestreams.production.Clients;
import org.morsestreams.production.Node;
import org.morsestreams.streams.MorseSettings;

/** {@code serve --embedded} of some release on a data folder, with clients. */
record EmbeddedService(Node process, MorseSettings settings, Clients clients, URI page) implements AutoCloseable {
    static EmbeddedService start(Path launcher, Path data, Map<String, String> environment) throws Exception {
        Node process = Node.of(
                "release",
                environment,
                launcher,
                "serve",
                "--embedded",
                "--data-dir",
                data,
                "--kafka-port=0",
                "--registry-port=0",
                "--http-port=0");
        process.awaitOutput("morse: ready");
        MorseSettings settings = MorseSettings.from(Map.of(
                "bootstrap.servers", process.awaitMatch("Kafka: +(\\S+)"),
                "schema.registry.url", process.awaitMatch("Schema registry: +(\\S+)"),
                "morse.registry.timeout.ms", 30_000));
        return new EmbeddedService(
                process, settings, new Clients(settings), URI.create(process.awaitMatch("Live page: +(\\S+)")));
    }

    @Override
    public void close() {
        process.close();
        clients.close();
    }
}
