package org.morsestreams.bench;

import static org.morsestreams.bench.KernelReport.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.morsestreams.analysis.Submission;
import org.morsestreams.bench.frame.Network;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FeatureEvent;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Rejection;
import org.morsestreams.events.SensorOptions;
import org.morsestreams.events.SpotChange;
import org.morsestreams.events.SpotEvent;
import org.morsestreams.events.SpotOptions;
import org.morsestreams.sensor.Sites;
import org.morsestreams.streams.MorseClient;
import org.morsestreams.streams.MorseSettings;

/**
 * Runs one network through Kafka for 20 frames, with features, spots and a different 2% silent in each, and kills the
 * service in the middle of one. Each frame is sent when the one before is out. The run fails on a rejection, and unless
 * every frame comes once with the events that its summary counts. The argument is the number of sensors, or "all" for a
 * million.
 */
public final class NetworkRun {
    private static final String ID = "network";
    private static final int FRAMES = 20;
    private static final int KILLED_IN = 10;
    private static final int BATCH = 1_000;
    private static final long WINDOW_MS = 60_000;
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Network network;
    private final MorseClient client;
    private final BlockingQueue<SpecificRecord> unread = new LinkedBlockingQueue<>();
    private final Set<String> spotIds = new HashSet<>();

    /** The events that summaries have counted, less those that have come. */
    private long eventsDue;

    private NetworkRun(Network network, MorseClient client) {
        this.network = network;
        this.client = client;
    }

    public static void main(String[] arguments) throws Exception {
        Network network = new Network(arguments[0].equals("all") ? 1_000_000 : Integer.parseInt(arguments[0]), 0.02);
        try (EmbeddedStack stack = EmbeddedStack.start(null, 0, 0)) {
            Path folder = Files.createDirectory(stack.dataDir().resolve("service"));
            MorseSettings settings = MorseSettings.from(
                    Map.of("bootstrap.servers", stack.bootstrapServers(), "schema.registry.url", stack.registryUrl()));
            ServiceProcess service = new ServiceProcess(stack, folder);
            try (MorseClient client = connectOnceServed(settings)) {
                NetworkRun run = new NetworkRun(network, client);
                run.setUp();
                for (int frame = 0; frame < FRAMES; frame++) {
                    double cpu = service.cpuSeconds();
                    long start = System.nanoTime();
                    long silent = run.send(frame);
                    long sent = System.nanoTime();
                    if (frame == KILLED_IN) {
                        weigh(service, "killed");
                        service.close();
                        service = new ServiceProcess(stack, folder);
                        cpu = 0;
                        sent = System.nanoTime();
                    }
                    run.await(frame, silent);
                    print(
                            "frame %2d: sent in %.1f s, summary %.1f s later, %.1f s of the service's CPU",
                            frame, (sent - start) / 1e9, (System.nanoTime() - sent) / 1e9, service.cpuSeconds() - cpu);
                }
                weigh(service, "at the end");
                print("%d spots started; %,d MiB live in the heap", run.spotIds.size(), service.liveMebibytes());
                print("%,d MiB of state on disk", mebibytesIn(folder.resolve("state"), ""));
                print("%,d MiB of changelog before compaction", mebibytesIn(stack.dataDir(), "-changelog-"));
                print("%,d MiB of readings in Kafka", mebibytesIn(stack.dataDir(), "morse.readings-"));
            } finally {
                service.close();
            }
        }
    }

    private static void weigh(ServiceProcess service, String when) throws IOException {
        print("%s: at most %,d MiB of heap were in use after a collection", when, service.peakMebibytes());
    }

    /** The service makes the topics. */
    private static MorseClient connectOnceServed(MorseSettings settings) throws InterruptedException {
        for (long start = System.nanoTime(); ; Thread.sleep(2_000)) {
            try {
                return MorseClient.connect(settings);
            } catch (RuntimeException notYet) {
                Rig.requirePatience(start);
            }
        }
    }

    private void setUp() {
        Thread watcher = new Thread(() -> client.watch(ID, true, unread::addAll));
        watcher.setDaemon(true);
        watcher.start();
        Sites sites = new Sites();
        for (int sensor = 0; sensor < network.size(); sensor++) {
            sites.add(sensor, network.name(sensor), network.position(sensor));
        }
        ComplexSeal seal = ComplexSeal.newBuilder()
                .setComplexId(ID)
                .setSimplexCount(0)
                .setPersistence(Network.THRESHOLD)
                .setPublishGradient(false)
                .setTrackFeatures(true)
                .setSpots(SpotOptions.newBuilder().build())
                .setSensors(SensorOptions.newBuilder()
                        .setWindowMs(WINDOW_MS)
                        .setMeshing(Meshing.PLANAR)
                        .build())
                .build();
        new Submission(seal, new SimplexList(), sites).forEachRecord(client::send);
    }

    /** Returns how many sensors are silent. The last record closes the window. */
    private long send(int frame) {
        double[] values = network.values(frame);
        Instant time = Instant.ofEpochMilli(frame * WINDOW_MS);
        for (int from = 0; from < values.length; from += BATCH) {
            List<Reading> batch = new ArrayList<>();
            for (int sensor = from; sensor < Math.min(values.length, from + BATCH); sensor++) {
                if (!Double.isNaN(values[sensor])) {
                    batch.add(new Reading(network.name(sensor), time, values[sensor]));
                }
            }
            client.send(new Readings(ID, batch, from + BATCH < values.length ? null : time.plusMillis(WINDOW_MS - 1)));
        }
        client.flush();
        return Arrays.stream(values).filter(Double::isNaN).count();
    }

    private void await(int frame, long silent) throws InterruptedException {
        for (boolean summarised = false; !summarised || eventsDue > 0; ) {
            SpecificRecord event = unread.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            require(event != null && !(event instanceof Rejection), "frame " + frame + " brought " + event);
            if (event instanceof FrameSummary summary) {
                require(
                        !summarised && summary.getFrame() == frame * WINDOW_MS && summary.getMissing() == silent,
                        "unexpected " + summary);
                summarised = true;
                eventsDue += summary.getFeatures() + summary.getSpots();
                eventsDue +=
                        summary.getCritical().stream().mapToLong(count -> count).sum();
            } else if (event instanceof SpotEvent || event instanceof FeatureEvent || event instanceof CriticalCell) {
                require(event.get(2).equals(frame * WINDOW_MS), "frame " + frame + " brought " + event);
                eventsDue--;
            }
            if (event instanceof SpotEvent spot && spot.getChange() == SpotChange.STARTED) {
                require(spotIds.add(spot.getSpotId()), "started twice: " + spot);
            }
        }
        require(eventsDue == 0, "frame " + frame + " had more events than its summary counts");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalStateException(otherwise);
        }
    }

    /** Kafka's index files are sparse, and are left out. */
    private static long mebibytesIn(Path folder, String part) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().contains(part)
                                    && !file.toString().endsWith("index"))
                            .mapToLong(file -> file.toFile().length())
                            .sum()
                    >> 20;
        }
    }
}
