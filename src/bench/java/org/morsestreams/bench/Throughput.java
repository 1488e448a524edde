package org.morsestreams.bench;

import static org.morsestreams.bench.KernelReport.print;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.streams.KafkaStreams;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.Meshing;
import org.morsestreams.events.Reading;
import org.morsestreams.events.Readings;
import org.morsestreams.events.Simplices;
import org.morsestreams.sensor.Sites;

/** How quickly a topology works off a backlog that was written while it was paused. Each figure is the best of five. */
final class Throughput {
    private static final int READINGS = 1_200_000;

    /** Batches too must take some seconds, or waking up and the last commit would be much of the time. */
    private static final int BATCHED_READINGS = 6_000_000;

    private static final int REPEATS = Integer.getInteger("rounds", 5);

    /** At 0 the last records still wait for the slack, as live ones do, and that wait counts against the rate. */
    private static final long AGE_MS = Long.getLong("age.ms", 1_000);

    /** @param frames how many summaries the service must have published at the end */
    private record Backlog(
            Class<? extends SpecificRecord> type,
            int items,
            int frames,
            Consumer<Consumer<SpecificRecord>> preamble,
            Consumer<Consumer<SpecificRecord>> records) {}

    private final EmbeddedStack stack;
    private final Map<String, Object> overrides;
    private long leastCpuNanos;

    Throughput(EmbeddedStack stack, Map<String, Object> overrides) {
        this.stack = stack;
        this.overrides = overrides;
    }

    void simplices() throws Exception {
        long[][] grid = Complexes.grid(750, 750);
        double single = compare("one simplex a record", triangles(grid, 1, 1));
        // Several complexes, so that the batches too take long enough for the last commit not to count.
        double batched = best(triangles(grid, 10_000, 8));
        print("10,000 simplices a record: %,.0f a second, %.1fx single ones", batched, batched / single);
    }

    void readings() throws Exception {
        compare("one reading a record, 100 sensors", readings(READINGS, 100, 400_000, 1));
        compare("one reading a record, 100,000 sensors", readings(READINGS, 100_000, 400_000, 1));
    }

    /** The CPU time is the whole process's, so the broker's too. A busy machine disturbs it less than the rate. */
    void batches() throws Exception {
        for (int sensors : new int[] {1_000, 100_000}) {
            leastCpuNanos = Long.MAX_VALUE;
            double rate = best(readings(BATCHED_READINGS, sensors, sensors, 1_000));
            print(
                    "1,000 readings a record, %,d sensors that each report once a frame: %,.0f a second, %,d ns of CPU each",
                    sensors, rate, leastCpuNanos / BATCHED_READINGS);
        }
    }

    /** The two take turns, so that a slow spell of the machine falls on both. */
    private double compare(String name, Backlog backlog) throws Exception {
        double carried = 0;
        double taken = 0;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            carried = Math.max(carried, perSecond(backlog, false));
            taken = Math.max(taken, perSecond(backlog, true));
        }
        print("%s: %,.0f a second, %.0f%% of pass-through's %,.0f", name, taken, 100 * taken / carried, carried);
        return taken;
    }

    private static Backlog triangles(long[][] all, int batch, int complexes) {
        return new Backlog(Simplices.class, all.length * complexes, 0, send -> {}, send -> {
            for (int complex = 0; complex < complexes; complex++) {
                for (int from = 0; from < all.length; from += batch) {
                    List<List<Long>> some = new ArrayList<>();
                    Arrays.stream(all, from, Math.min(all.length, from + batch))
                            .forEach(simplex ->
                                    some.add(Arrays.stream(simplex).boxed().toList()));
                    send.accept(new Simplices("grid" + complex, 0L, some, List.of()));
                }
            }
        });
    }

    /** The sensors report in turn: a smooth field with noise under the threshold. */
    private static Backlog readings(int count, int sensors, int perWindow, int batch) {
        SplittableRandom random = new SplittableRandom(1);
        Sites sites = new Sites();
        for (int site = 0; site < sensors; site++) {
            sites.add(site, "s" + site, random.nextDouble(), random.nextDouble());
        }
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 0.5);
        seal.setPublishGradient(false);
        Submission network = new Submission(seal, new SimplexList(), sites);
        return new Backlog(Readings.class, count, count / perWindow - 1, network::forEachRecord, send -> {
            List<Reading> some = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                double[] at = sites.position(i % sensors);
                double value = Math.sin(13 * at[0]) * Math.cos(11 * at[1]) + random.nextDouble(0.2);
                Instant time = Instant.ofEpochMilli(i * Analyses.HOUR / perWindow);
                some.add(new Reading(sites.name(i % sensors), time, value));
                if (some.size() == batch) {
                    send.accept(new Readings(seal.getComplexId(), List.copyOf(some), null));
                    some.clear();
                }
            }
        });
    }

    private double best(Backlog backlog) throws Exception {
        double best = 0;
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            best = Math.max(best, perSecond(backlog, true));
        }
        return best;
    }

    private double perSecond(Backlog backlog, boolean isService) throws Exception {
        try (Rig rig = new Rig(stack, overrides)) {
            return perSecond(rig, backlog, isService);
        }
    }

    private double perSecond(Rig rig, Backlog backlog, boolean isService) throws Exception {
        String input = rig.settings.topics().of(backlog.type);
        String summaries = rig.settings.topics().of(FrameSummary.class);
        KafkaStreams streams = isService ? rig.startService() : rig.startPassThrough(input, summaries);
        backlog.preamble.accept(rig.client::send);
        rig.client.flush();
        Thread.sleep(1_000);
        streams.pause();
        backlog.records.accept(rig.client::send);
        rig.client.flush();
        Thread.sleep(AGE_MS);
        try (KafkaConsumer<byte[], byte[]> reader = rig.reader(summaries)) {
            OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
            long cpu = system.getProcessCpuTime();
            long start = System.nanoTime();
            streams.resume();
            rig.awaitCommitted(input);
            for (int frames = 0; isService && frames < backlog.frames; Rig.requirePatience(start)) {
                frames += reader.poll(Duration.ofMillis(100)).count();
            }
            leastCpuNanos = Math.min(leastCpuNanos, system.getProcessCpuTime() - cpu);
            return 1e9 * backlog.items / (System.nanoTime() - start);
        }
    }
}
