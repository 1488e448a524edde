package org.morsestreams.bench;

import static org.morsestreams.bench.KernelReport.print;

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

/** How quickly a topology works off a backlog that was written while it was paused. Each figure is the best of three. */
final class Throughput {
    private static final int READINGS = 2_000_000;
    private static final Map<String, Object> STREAMS_DEFAULTS = Map.of(
            "commit.interval.ms", 100,
            "poll.ms", 100,
            "linger.ms", 100,
            "batch.size", 16_384,
            "compression.type", "none",
            "retry.backoff.ms", 100,
            "max.poll.records", 1_000,
            "buffered.records.per.partition", 1_000);

    /** @param frames how many summaries the service must have published at the end */
    private record Backlog(
            Class<? extends SpecificRecord> type,
            int items,
            int frames,
            Consumer<Consumer<SpecificRecord>> preamble,
            Consumer<Consumer<SpecificRecord>> records) {}

    private final EmbeddedStack stack;
    private final Map<String, Object> overrides;

    Throughput(EmbeddedStack stack, Map<String, Object> overrides) {
        this.stack = stack;
        this.overrides = overrides;
    }

    void simplices() throws Exception {
        long[][] g2 = Complexes.grid(1000, 1000);
        double carried = passThrough(triangles(g2, 1));
        double single = best(triangles(g2, 1), overrides, true);
        print("one simplex a record: %,.0f a second, %.0f%% of pass-through", single, 100 * single / carried);
        double batched = best(triangles(g2, 10_000), overrides, true);
        print("10,000 simplices a record: %,.0f a second, %.1fx single ones", batched, batched / single);
    }

    void readings() throws Exception {
        double carried = passThrough(readings(100, 400_000));
        for (int[] network : new int[][] {{100, 400_000}, {100_000, 400_000}, {1_000, 60_000}, {1_000, 1_000}}) {
            double taken = best(readings(network[0], network[1]), overrides, true);
            print(
                    "one reading a record, %,d sensors, %,d readings a frame: %,.0f a second, %.0f%% of pass-through",
                    network[0], network[1], taken, 100 * taken / carried);
        }
    }

    private double passThrough(Backlog backlog) throws Exception {
        double same = best(backlog, overrides, false);
        double usual = best(backlog, STREAMS_DEFAULTS, false);
        print("pass-through: %,.0f a second with the service's settings, %,.0f with Streams' own", same, usual);
        return Math.max(same, usual);
    }

    private static Backlog triangles(long[][] all, int batch) {
        return new Backlog(Simplices.class, all.length, 0, send -> {}, send -> {
            for (int from = 0; from < all.length; from += batch) {
                List<List<Long>> some = new ArrayList<>();
                Arrays.stream(all, from, Math.min(all.length, from + batch))
                        .forEach(simplex ->
                                some.add(Arrays.stream(simplex).boxed().toList()));
                send.accept(new Simplices("G2", 0L, some, List.of()));
            }
        });
    }

    /** The sensors report in turn: a smooth field with noise under the threshold. */
    private static Backlog readings(int sensors, int perWindow) {
        SplittableRandom random = new SplittableRandom(1);
        Sites sites = new Sites();
        for (int site = 0; site < sensors; site++) {
            sites.add(site, "s" + site, random.nextDouble(), random.nextDouble());
        }
        ComplexSeal seal = Analyses.network(Meshing.PLANAR, 0.5);
        seal.setPublishGradient(false);
        Submission network = new Submission(seal, new SimplexList(), sites);
        return new Backlog(Readings.class, READINGS, READINGS / perWindow - 1, network::forEachRecord, send -> {
            for (int i = 0; i < READINGS; i++) {
                double[] at = sites.position(i % sensors);
                double value = Math.sin(13 * at[0]) * Math.cos(11 * at[1]) + random.nextDouble(0.2);
                Instant time = Instant.ofEpochMilli(i * Analyses.HOUR / perWindow);
                Reading reading = new Reading(sites.name(i % sensors), time, value);
                send.accept(new Readings(seal.getComplexId(), List.of(reading), null));
            }
        });
    }

    private double best(Backlog backlog, Map<String, Object> settings, boolean isService) throws Exception {
        double best = 0;
        for (int repeat = 0; repeat < 3; repeat++) {
            try (Rig rig = new Rig(stack, settings)) {
                best = Math.max(best, perSecond(rig, backlog, isService));
            }
        }
        return best;
    }

    private static double perSecond(Rig rig, Backlog backlog, boolean isService) throws Exception {
        String input = rig.settings.topics().of(backlog.type);
        String summaries = rig.settings.topics().of(FrameSummary.class);
        KafkaStreams streams = isService ? rig.startService() : rig.startPassThrough(input, summaries);
        backlog.preamble.accept(rig.client::send);
        rig.client.flush();
        Thread.sleep(1_000);
        streams.pause();
        backlog.records.accept(rig.client::send);
        rig.client.flush();
        try (KafkaConsumer<byte[], byte[]> reader = rig.reader(summaries)) {
            long start = System.nanoTime();
            streams.resume();
            rig.awaitCommitted(input);
            for (int frames = 0; isService && frames < backlog.frames; Rig.requirePatience(start)) {
                frames += reader.poll(Duration.ofMillis(100)).count();
            }
            return 1e9 * backlog.items / (System.nanoTime() - start);
        }
    }
}
