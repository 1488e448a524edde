package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.production.Clients.COMMITTED;
import static org.morsestreams.production.Clients.UNCOMMITTED;

import java.nio.file.Files;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.GradientChunk;
import org.morsestreams.events.Readings;
import org.morsestreams.events.SpotEvent;

/**
 * Exactly once through crashes. Each round sends a share of the input, waits until a frame of the large complex is
 * partly committed, and strikes. {@code -Dfaults=full} runs the long form: 200 kills, on three brokers and with a
 * standby replica. It strikes no more after {@code -Dfaults.minutes}, and leaves the brokers' logs in target/fault-run.
 */
@Tag("interop")
@Timeout(value = 150, unit = TimeUnit.MINUTES)
class FaultRunIT {
    private enum Fault {
        KILL,
        KILL_ALL,
        KILL_AND_WIPE,
        KILL_WITHOUT_REGISTRY,
        KILL_BROKER,
        ADD_AND_REMOVE
    }

    private static final boolean FULL = "full".equals(System.getProperty("faults"));
    private static final int COMPLEXES = FULL ? 300 : 60;
    private static final int KILLS = FULL ? 200 : 0;
    private static final Duration STRIKING = Duration.ofMinutes(Long.getLong("faults.minutes", 120));
    private static final Duration REGISTRY_AWAY = Duration.ofSeconds(FULL ? 30 : 3);

    /** When the instance that was publishing a frame of the large complex was dead. */
    private record Kill(long frame, long deadAt) {}

    private final Random random = new Random(Long.getLong("faults.seed", 1));
    private final List<Kill> kills = new ArrayList<>();
    private final List<Node> brokers = new ArrayList<>();
    private List<Node> instances;
    private int processesKilled;
    private Node registry;
    private Cluster cluster;
    private Clients clients;
    private Workload workload;

    @Test
    void aCommittedReaderGetsWhatLocalAnalysisGives(@TempDir Path temporary) throws Exception {
        Path folder = FULL
                ? Files.createTempDirectory(
                        Files.createDirectories(Path.of("target", "fault-run").toAbsolutePath()), "run")
                : temporary;
        List<Fault> faults = plan();
        int registryPort = Ports.free();
        try (Node schemas = Node.server("registry", "registry", folder.resolve("registry"), registryPort);
                Cluster started =
                        new Cluster(folder, startBrokers(folder), "http://127.0.0.1:" + registryPort, "morse.");
                Clients connected = new Clients(started.settings)) {
            registry = schemas;
            cluster = started;
            clients = connected;
            workload = new Workload(faults.size(), COMPLEXES, FULL ? 110 : 220);
            for (Node broker : brokers) {
                broker.awaitOutput(Servers.SERVING);
            }
            registry.awaitOutput(Servers.SERVING);
            instances = List.of(addInstance("static", true), addInstance("dynamic", false));
            for (Node instance : instances) {
                instance.awaitOutput(Cluster.READY);
            }
            play(faults);
            clients.await(FrameSummary.class, Math.toIntExact(workload.frames));
            for (Node instance : instances) {
                assertThat(instance.awaitOutput(Cluster.READY).terminate()).isZero();
            }
            judge();
        } finally {
            brokers.forEach(Node::close);
        }
    }

    /** Each fault once, and then kills of one instance or of both. */
    private List<Fault> plan() {
        List<Fault> faults = new ArrayList<>(List.of(Fault.values()));
        for (int kills = 5; kills < KILLS; ) {
            boolean both = kills + 2 <= KILLS && random.nextInt(8) > 0;
            faults.add(random.nextInt(faults.size()), both ? Fault.KILL_ALL : Fault.KILL);
            kills += both ? 2 : 1;
        }
        return faults;
    }

    private String startBrokers(Path folder) {
        List<String> ports = Stream.generate(Ports::free)
                .limit(2 * Quorum.NODES)
                .map(String::valueOf)
                .toList();
        for (int node = 0; node < (FULL ? Quorum.NODES : 1); node++) {
            Path logs = folder.resolve("kafka-" + node);
            brokers.add(
                    FULL
                            ? Node.server("broker-" + node, "quorum", logs, node, String.join(",", ports))
                            : Node.server("broker", "broker", logs, ports.get(0)));
        }
        return ports.stream()
                .limit(brokers.size())
                .map(port -> "127.0.0.1:" + port)
                .collect(Collectors.joining(","));
    }

    /** The producer shares its cores with all these processes, and needs more slack than usual. */
    private Node addInstance(String name, boolean isStatic) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "MORSE_ORDER_SLACK_MS",
                FULL ? "8000" : "4000",
                "MORSE_NUM_STANDBY_REPLICAS",
                FULL ? "1" : "0",
                "MORSE_SESSION_TIMEOUT_MS",
                "6000"));
        if (isStatic) {
            settings.put("MORSE_GROUP_INSTANCE_ID", name);
        }
        return cluster.addInstance(name, settings);
    }

    private void play(List<Fault> faults) throws Exception {
        List<String> gradients = List.of(cluster.settings.topics().of(GradientChunk.class));
        try (KafkaConsumer<byte[], byte[]> chunks = clients.consumer(COMMITTED, gradients)) {
            long end = System.nanoTime() + STRIKING.toNanos();
            for (int round = 0; round < faults.size(); round++) {
                long start = System.nanoTime();
                Node.await(
                        "a stable group", () -> cluster.ownerOf(Workload.LARGE).isPresent());
                clients.send(workload.largeFrame(round));
                clients.scatter(workload.scattered(round));
                clients.send(workload.readings(round));
                clients.send(workload.amended(round));
                if (start - end > 0) {
                    feedSensors(round);
                    continue;
                }
                // In an outage of the whole service, the readings are sent while it is down.
                Fault fault = faults.get(round);
                if (fault != Fault.KILL_ALL) {
                    feedSensors(round);
                }
                awaitFirstChunk(chunks, round);
                Thread.sleep(random.nextInt(150));
                strike(fault, round);
                System.out.printf(
                        "round %d: %s, %d s, %d kills%n",
                        round, fault, (System.nanoTime() - start) / 1_000_000_000, processesKilled);
            }
        }
    }

    private void feedSensors(int round) throws Exception {
        clients.send(
                workload.bySensor(round),
                (record, place) ->
                        record instanceof Readings one && !one.getReadings().isEmpty()
                                ? one.getReadings().get(0).getSensor()
                                : null);
        clients.send(workload.unkeyed(round), (record, place) -> null);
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

    private void strike(Fault fault, int frame) throws Exception {
        switch (fault) {
            case KILL -> killPublisher(frame).start();
            case KILL_ALL -> {
                killPublisher(frame);
                for (Node other : instances) {
                    if (other.isAlive()) {
                        other.kill();
                        processesKilled++;
                    }
                }
                feedSensors(frame);
                instances.forEach(Node::start);
            }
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
                Node broker = brokers.get(random.nextInt(brokers.size()));
                broker.kill();
                broker.start();
                broker.awaitOutput(Servers.SERVING);
            }
            case ADD_AND_REMOVE -> {
                Node third = addInstance("third", false).awaitOutput(Cluster.READY);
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
        processesKilled++;
        kills.add(new Kill(frame, System.currentTimeMillis()));
        return owner.get();
    }

    private void judge() {
        Tally committed = new Tally();
        Map<String, LongSummaryStatistics> times = new HashMap<>();
        List<String> topics = new ArrayList<>(cluster.settings.topics().outputs());
        topics.add(cluster.settings.topics().of(SpotEvent.class));
        clients.read(COMMITTED, topics, record -> {
            SpecificRecord event = clients.decode(record);
            committed.accept(event);
            times.computeIfAbsent(Tally.frameOf(event), frame -> new LongSummaryStatistics())
                    .accept(record.timestamp());
        });
        AtomicLong written = new AtomicLong();
        clients.read(UNCOMMITTED, topics, record -> written.incrementAndGet());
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
                workload.frames, committed.events(), processesKilled, midFrame, aborted);
        assertThat(midFrame).as("kills between a frame's first and last event").isPositive();
        assertThat(aborted).as("events in aborted transactions").isPositive();
    }
}
