package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.production.Clients.COMMITTED;
import static org.morsestreams.production.Clients.UNCOMMITTED;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;

/**
 * Exactly once through crashes. Each round sends a share of the input, waits until a frame of the large complex is
 * partly committed, and strikes. {@code -Dfaults=full} runs the long form.
 */
@Tag("interop")
@Timeout(value = 60, unit = TimeUnit.MINUTES)
class FaultRunIT {
    private enum Fault {
        KILL,
        KILL_AND_WIPE,
        KILL_WITHOUT_REGISTRY,
        KILL_BROKER,
        ADD_AND_REMOVE
    }

    private static final boolean FULL = "full".equals(System.getProperty("faults"));
    private static final int COMPLEXES = FULL ? 300 : 60;
    private static final int FURTHER_KILLS = FULL ? 17 : 0;
    private static final Duration REGISTRY_AWAY = Duration.ofSeconds(FULL ? 30 : 3);

    /** When the instance that was publishing a frame of the large complex was dead. */
    private record Kill(long frame, long deadAt) {}

    private final Random random = new Random(Long.getLong("faults.seed", 1));
    private final List<Kill> kills = new ArrayList<>();
    private Node broker;
    private Node registry;
    private Cluster cluster;
    private Clients clients;
    private Workload workload;

    @Test
    void aCommittedReaderGetsWhatLocalAnalysisGives(@TempDir Path folder) throws Exception {
        List<Fault> faults = new ArrayList<>(List.of(Fault.values()));
        for (int i = 0; i < FURTHER_KILLS; i++) {
            faults.add(random.nextInt(faults.size()), Fault.KILL);
        }
        int kafkaPort = Node.freePort();
        int registryPort = Node.freePort();
        try (Node kafka = Node.server("broker", "broker", folder.resolve("kafka"), kafkaPort);
                Node schemas = Node.server("registry", "registry", folder.resolve("registry"), registryPort);
                Cluster started =
                        new Cluster(folder, "127.0.0.1:" + kafkaPort, "http://127.0.0.1:" + registryPort, "morse.");
                Clients connected = new Clients(started.settings)) {
            broker = kafka;
            registry = schemas;
            cluster = started;
            clients = connected;
            workload = new Workload(faults.size(), COMPLEXES);
            broker.awaitOutput(Servers.SERVING);
            registry.awaitOutput(Servers.SERVING);
            List<Node> instances = List.of(cluster.addInstance("static", true), cluster.addInstance("dynamic", false));
            for (Node instance : instances) {
                instance.awaitOutput(Cluster.READY);
            }
            play(faults);
            clients.await(FrameSummary.class, Math.toIntExact(workload.frames));
            for (Node instance : instances) {
                assertThat(instance.awaitOutput(Cluster.READY).terminate()).isZero();
            }
            judge();
        }
    }

    private void play(List<Fault> faults) throws Exception {
        List<String> gradients = List.of(cluster.settings.topics().of(GradientChunk.class));
        try (KafkaConsumer<byte[], byte[]> chunks = clients.consumer(COMMITTED, gradients)) {
            for (int round = 0; round < faults.size(); round++) {
                long start = System.nanoTime();
                Node.await(
                        "a stable group", () -> cluster.ownerOf(Workload.LARGE).isPresent());
                clients.send(workload.largeFrame(round));
                clients.scatter(workload.scattered(round));
                clients.send(workload.readings(round));
                awaitFirstChunk(chunks, round);
                Thread.sleep(random.nextInt(150));
                strike(faults.get(round), round);
                System.out.printf(
                        "round %d: %s, %d s%n", round, faults.get(round), (System.nanoTime() - start) / 1_000_000_000);
            }
        }
    }

    private void awaitFirstChunk(KafkaConsumer<byte[], byte[]> chunks, long frame) throws Exception {
        Node.await("a chunk of frame " + frame, () -> {
            for (var record : chunks.poll(Duration.ofMillis(100))) {
                if (Clients.hasKey(record, Workload.LARGE)
                        && ((GradientChunk) clients.decode(record)).getFrame() == frame) {
                    return true;
                }
            }
            return false;
        });
    }

    private void strike(Fault fault, long frame) throws Exception {
        switch (fault) {
            case KILL -> killPublisher(frame).start();
            case KILL_AND_WIPE -> {
                Node victim = killPublisher(frame);
                cluster.wipeState(victim);
                victim.start();
            }
            case KILL_WITHOUT_REGISTRY -> {
                // Schemas are cached, so only a new process feels the outage.
                Node victim = killPublisher(frame);
                registry.kill();
                victim.start();
                starve();
                Thread.sleep(REGISTRY_AWAY.toMillis());
                registry.start();
                registry.awaitOutput(Servers.SERVING);
            }
            case KILL_BROKER -> {
                broker.kill();
                broker.start();
                broker.awaitOutput(Servers.SERVING);
            }
            case ADD_AND_REMOVE -> {
                Node third = cluster.addInstance("third", false).awaitOutput(Cluster.READY);
                assertThat(third.terminate()).isZero();
            }
        }
    }

    /** Repeats input on all partitions, which changes no result, until an instance has to ask the registry. */
    private void starve() throws Exception {
        Node.await("the outage to be felt", () -> {
            clients.scatter(workload.scattered(0));
            Thread.sleep(1_000);
            return cluster.hasLogged("Waiting for the schema registry");
        });
    }

    private Node killPublisher(long frame) throws Exception {
        Optional<Node> owner = cluster.ownerOf(Workload.LARGE);
        for (; owner.isEmpty(); owner = cluster.ownerOf(Workload.LARGE)) {
            Thread.sleep(20);
        }
        owner.get().kill();
        kills.add(new Kill(frame, System.currentTimeMillis()));
        return owner.get();
    }

    private void judge() {
        Tally committed = new Tally();
        Map<String, LongSummaryStatistics> times = new HashMap<>();
        clients.readOutput(COMMITTED, record -> {
            SpecificRecord event = clients.decode(record);
            committed.accept(event);
            times.computeIfAbsent(Tally.frameOf(event), frame -> new LongSummaryStatistics())
                    .accept(record.timestamp());
        });
        AtomicLong written = new AtomicLong();
        clients.readOutput(UNCOMMITTED, record -> written.incrementAndGet());
        assertThat(committed.differencesFrom(workload.expected)).isEmpty();

        long midFrame = kills.stream()
                .filter(kill -> {
                    LongSummaryStatistics published = times.get(Workload.LARGE + " frame " + kill.frame);
                    return published.getMin() < kill.deadAt && kill.deadAt < published.getMax();
                })
                .count();
        long aborted = written.get() - committed.events();
        System.out.printf(
                "%,d frames and %,d events, each once; %d kills, %d in the middle of a frame; %,d events aborted%n",
                workload.frames, committed.events(), kills.size(), midFrame, aborted);
        assertThat(midFrame).as("kills between a frame's first and last event").isPositive();
        assertThat(aborted).as("events in aborted transactions").isPositive();
    }
}
