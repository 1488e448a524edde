package org.morsestreams.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.morsestreams.embedded.Traffic.frame;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.events.VertexValues;

@Timeout(300)
class EmbeddedStackIT {
    /** Holds a stack in another process until its input ends, and writes the addresses to a file. */
    static final class Server {
        public static void main(String[] args) throws IOException {
            try (EmbeddedStack stack = EmbeddedStack.start(Path.of(args[0]), 0, 0)) {
                Files.writeString(Path.of(args[1]), stack.bootstrapServers() + " " + stack.registryUrl() + "\n");
                System.in.readAllBytes();
            }
        }
    }

    private static Traffic to(EmbeddedStack stack) {
        return new Traffic(stack.bootstrapServers(), stack.registryUrl());
    }

    @Test
    void aThrowawayStackCarriesRecordsOfUpToAMegabyteAndLeavesNothing() throws Exception {
        Path folder;
        try (EmbeddedStack stack = EmbeddedStack.start(null, 0, 0);
                Admin admin = Admin.create(Map.of("bootstrap.servers", stack.bootstrapServers()))) {
            folder = stack.dataDir();
            Traffic traffic = to(stack);
            traffic.createTopic();
            assertThatThrownBy(() -> traffic.commit(withValues(140_000)))
                    .hasRootCauseInstanceOf(RecordTooLargeException.class);
            traffic.commit(withValues(120_000));
            assertThat(traffic.read(1)).containsExactly(withValues(120_000));

            ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, "1");
            String listeners = admin.describeConfigs(List.of(broker))
                    .all()
                    .get()
                    .get(broker)
                    .get("listeners")
                    .value();
            assertThat(listeners.split(",")).hasSize(2).allMatch(listener -> listener.contains("://127.0.0.1:"));
        }
        assertThat(folder).doesNotExist();
    }

    private static VertexValues withValues(int count) {
        return new VertexValues("mesh", 0L, 0L, List.of(), Collections.nCopies(count, 1.0));
    }

    @Test
    void keepsWhatWasCommittedThroughAKillAndACleanStop(@TempDir Path dir) throws Exception {
        Path data = dir.resolve("data");
        Path addresses = Files.createFile(dir.resolve("addresses"));
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Server.class.getName(),
                        data.toString(),
                        addresses.toString())
                .redirectErrorStream(true)
                .redirectOutput(dir.resolve("log").toFile())
                .start();
        try {
            while (!Files.readString(addresses).endsWith("\n")) {
                assertThat(server.isAlive())
                        .as(Files.readString(dir.resolve("log")))
                        .isTrue();
                Thread.sleep(100);
            }
            String[] both = Files.readString(addresses).strip().split(" ");
            Traffic traffic = new Traffic(both[0], both[1]);
            traffic.createTopic();
            traffic.commit(frame(1));
            assertThatThrownBy(() -> EmbeddedStack.start(data, 0, 0))
                    .isInstanceOf(ConfigException.class)
                    .hasMessageContaining("in use");
            var unfinished = traffic.begin(frame(2));
            server.destroyForcibly().waitFor();
            unfinished.close(Duration.ZERO);
        } finally {
            server.destroyForcibly();
        }

        try (EmbeddedStack stack = EmbeddedStack.start(data, 0, 0)) {
            assertThat(to(stack).read(1)).containsExactly(frame(1));
            to(stack).commit(frame(3));
        }
        try (EmbeddedStack stack = EmbeddedStack.start(data, 0, 0)) {
            assertThat(to(stack).read(2)).containsExactly(frame(1), frame(3));
        }
    }

    @Test
    void aTakenPortIsNamedAndTheFolderIsReleased(@TempDir Path dir) throws IOException {
        try (ServerSocket taken = new ServerSocket()) {
            taken.bind(new InetSocketAddress("127.0.0.1", 0));
            int port = taken.getLocalPort();
            assertThatThrownBy(() -> EmbeddedStack.start(dir, port, 0))
                    .hasMessageContaining("Kafka broker cannot listen on 127.0.0.1:" + port);
            assertThatThrownBy(() -> EmbeddedStack.start(dir, 0, port))
                    .hasMessageContaining("registry cannot listen on 127.0.0.1:" + port);
        }
    }
}
