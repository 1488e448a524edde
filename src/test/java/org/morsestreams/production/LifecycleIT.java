package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.analysis.Submission;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.streams.MorseSettings;

/** How the packaged service starts, stops and comes back. */
@Tag("interop")
class LifecycleIT {
    @TempDir
    Path folder;

    @Test
    void sigtermWhilePublishingCommitsAndLeavesTheGroup() throws Exception {
        int frames = 8;
        Submission grid = Workload.grid("grid", 200, null, frames, new Random(1));
        try (Cluster cluster = new Cluster(folder, "terminated.");
                Clients clients = new Clients(cluster.settings)) {
            Node service = cluster.addInstance("terminated", true).awaitOutput(Cluster.READY);
            clients.send(Workload.records(grid));
            clients.await(GradientChunk.class, 1);
            assertThat(service.terminate()).isZero();

            assertThat(service.output()).doesNotContain(" ERROR ");
            assertThat(cluster.group().members()).isEmpty();
            AtomicLong written = new AtomicLong();
            clients.readOutput(Clients.UNCOMMITTED, record -> written.incrementAndGet());
            Tally expected = Tally.of(grid);
            assertThat(clients.committed().events()).isEqualTo(written.get()).isLessThan(expected.events());

            service.start();
            clients.await(FrameSummary.class, frames);
            assertThat(service.terminate()).isZero();
            assertThat(clients.committed().differencesFrom(expected)).isEmpty();
        }
    }

    @Test
    void anEmbeddedServiceThatWasKilledGoesOnWithItsComplex() throws Exception {
        int kafka = Ports.free();
        int registry = Ports.free();
        MorseSettings settings = MorseSettings.from(Map.of(
                "bootstrap.servers",
                "127.0.0.1:" + kafka,
                "schema.registry.url",
                "http://127.0.0.1:" + registry,
                "morse.registry.timeout.ms",
                30_000));
        Submission grid = Workload.grid("grid", 30, 0.2, 2, new Random(1));
        List<SpecificRecord> records = Workload.records(grid);
        String command = "serve --embedded --http-port 0 --kafka-port %d --registry-port %d --data-dir";
        Object[] arguments = (command.formatted(kafka, registry).replace(' ', '\n') + "\n" + folder).split("\n");
        try (Node service = Node.morse("embedded", Map.of(), arguments);
                Clients clients = new Clients(settings)) {
            service.awaitOutput(Cluster.READY);
            clients.send(records.subList(0, records.size() - 1));
            clients.await(FrameSummary.class, 1);
            service.kill();

            long start = System.nanoTime();
            service.start();
            service.awaitOutput("Schema registry:");
            clients.send(records.subList(records.size() - 1, records.size()));
            clients.await(FrameSummary.class, 2);
            System.out.printf("the next frame came %.1f s after kill -9%n", (System.nanoTime() - start) / 1e9);
            assertThat(clients.committed().differencesFrom(Tally.of(grid))).isEmpty();
        }
    }

    @Test
    void aWrongSettingOrAClosedPortGetsOneLine() throws Exception {
        String closed = "127.0.0.1:" + Ports.free();
        Map<String, String> nowhere = Map.of(
                "MORSE_BOOTSTRAP_SERVERS",
                closed,
                "MORSE_SCHEMA_REGISTRY_URL",
                "http://" + closed,
                "MORSE_HTTP_PORT",
                "0",
                "MORSE_TIMEOUT_STARTUP_MS",
                "2000");
        Path misspelt = Files.writeString(folder.resolve("morse.properties"), "morse.limit.cell=5");
        try (Node unreachable = Node.morse("unreachable", nowhere, "serve");
                Node wrong = Node.morse("wrong-setting", nowhere, "serve", "--config", misspelt)) {
            assertThat(unreachable.lastWords(1)).contains("no answer from Kafka at " + closed);
            assertThat(wrong.lastWords(2)).contains("there is no setting morse.limit.cell");
        }
    }
}
