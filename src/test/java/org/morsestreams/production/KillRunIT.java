package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.morsestreams.Ports;
import org.morsestreams.analysis.Limits;
import org.morsestreams.analysis.LocalAnalysis;
import org.morsestreams.analysis.Submission;
import org.morsestreams.embedded.BrokerLogs;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.streams.MorseSettings;

/**
 * Two embedded stacks share the machine, and each is killed as soon as it is seen to write. {@code -Dkills=200} goes
 * on until that many kills have left a transaction open, or for {@code -Dkills.minutes}. The data
 * folders stay in {@code target/kill-run}.
 */
@EnabledIfSystemProperty(named = "kills", matches = "[0-9]+")
@Timeout(value = 3, unit = TimeUnit.HOURS)
class KillRunIT {
    private static final int WANTED = Integer.getInteger("kills", 0);
    private static final int FRAMES = 3;
    private static final String JAVA_OPTS =
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m " + System.getProperty("kills.java.options", "");

    private final long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(Long.getLong("kills.minutes", 150));
    private final AtomicInteger kills = new AtomicInteger();
    private final AtomicInteger inTransaction = new AtomicInteger();

    @Test
    void everyRestartComesBackAndEveryEventComesOnce() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            CompletionService<String> stacks = new ExecutorCompletionService<>(threads);
            stacks.submit(new Stack("left"));
            stacks.submit(new Stack("right"));
            // In the order in which they end, so that a failure shows at once.
            System.out.println(stacks.take().get());
            System.out.println(stacks.take().get());
        } finally {
            threads.shutdownNow();
        }
        System.out.printf("%d kills, %d in a transaction%n", kills.get(), inTransaction.get());
        assertThat(inTransaction.get()).isGreaterThanOrEqualTo(WANTED);
    }

    private final class Stack implements Callable<String> {
        private final String name;
        private final Path folder;
        private final BrokerLogs logs;
        private final Random random;
        private final int kafka = Ports.free();
        private final int registry = Ports.free();
        private final MorseSettings settings = MorseSettings.from(Map.of(
                "bootstrap.servers", "127.0.0.1:" + kafka,
                "schema.registry.url", "http://127.0.0.1:" + registry,
                "morse.registry.timeout.ms", 30_000));
        private final Tally expected = new Tally();
        private final LongSummaryStatistics startMillis = new LongSummaryStatistics();

        Stack(String name) {
            this.name = name;
            folder = Path.of("target", "kill-run", name).toAbsolutePath();
            logs = new BrokerLogs(folder);
            random = new Random(name.hashCode());
        }

        @Override
        public String call() throws Exception {
            Utils.delete(folder.toFile());
            int rounds = 0;
            try (Node service = serve();
                    Clients clients = new Clients(settings)) {
                awaitReady(service);
                while (inTransaction.get() < WANTED && System.nanoTime() - deadline < 0) {
                    killAtFirstOutput(service, clients, "grid-" + rounds++);
                    int open = logs.holdAnOpenTransaction() ? inTransaction.incrementAndGet() : inTransaction.get();
                    System.out.printf("%s: kill %d, %d in a transaction%n", name, kills.incrementAndGet(), open);
                    service.start();
                    awaitReady(service);
                }
                clients.await(FrameSummary.class, rounds * FRAMES);
                assertThat(clients.committed().differencesFrom(expected)).isEmpty();
                assertThat(service.terminate()).isZero();
            }
            assertThat(logs.holdAnOpenTransaction()).isFalse();
            assertThat(logs.transactionsThatRanOn()).isEmpty();
            return "%s: %d kills, %,d events, each once; ready after %.0f ms on average and %d at most"
                    .formatted(name, rounds, expected.events(), startMillis.getAverage(), startMillis.getMax());
        }

        private Node serve() {
            return Node.morse(
                    "kill-run-" + name,
                    Map.of("JAVA_OPTS", JAVA_OPTS, "MORSE_PARTITIONS", "2"),
                    "serve",
                    "--embedded",
                    "--http-port=0",
                    "--kafka-port=" + kafka,
                    "--registry-port=" + registry,
                    "--data-dir=" + folder);
        }

        private void awaitReady(Node service) throws Exception {
            long start = System.nanoTime();
            service.awaitOutput(Cluster.READY);
            startMillis.accept((System.nanoTime() - start) / 1_000_000);
            // The start mends a folder, which must not hide a loss from this run.
            assertThat(service.output()).doesNotContain("lost the marker");
        }

        private void killAtFirstOutput(Node service, Clients clients, String id) throws Exception {
            Submission grid = Workload.grid(id, 20, 0.2, FRAMES, random);
            LocalAnalysis.run(grid, Limits.defaults(), expected);
            try (KafkaConsumer<byte[], byte[]> output =
                    clients.consumer(Clients.UNCOMMITTED, settings.topics().outputs())) {
                output.endOffsets(output.assignment()).forEach(output::seek);
                clients.send(Workload.records(grid));
                Node.await(
                        "output of " + id,
                        () -> !output.poll(Duration.ofSeconds(1)).isEmpty());
                service.kill();
            }
        }
    }
}
