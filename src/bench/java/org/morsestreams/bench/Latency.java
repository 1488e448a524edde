package org.morsestreams.bench;

import static org.morsestreams.bench.KernelReport.print;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.events.VertexValues;
import org.morsestreams.sensor.Sites;

/** From sending a frame of 10,000 values to reading its committed summary, at ten frames a second. */
final class Latency {
    private static final int SIDE = 100;
    private static final int WARM_UP = 300;
    private static final int FRAMES = WARM_UP + 600;
    private static final long PERIOD_NANOS = 100_000_000;
    private static final Map<String, Object> EAGER = Map.of("commit.interval.ms", 10, "linger.ms", 0);

    private Latency() {}

    static void report(EmbeddedStack stack, Map<String, Object> overrides) throws Exception {
        double same = passThrough("pass-through", stack, overrides);
        double eager = passThrough("pass-through, committing every 10 ms", stack, EAGER);
        for (boolean publishGradient : new boolean[] {true, false}) {
            try (Rig rig = new Rig(stack, overrides)) {
                rig.startService();
                ComplexSeal seal = Analyses.options(0.1);
                seal.setPublishGradient(publishGradient);
                new Submission(seal, SimplexList.of(Complexes.grid(SIDE, SIDE)), new Sites())
                        .forEachRecord(rig.client::send);
                double taken = p99("service, publishGradient " + publishGradient, rig);
                print("  its p99 is %.2fx and %.2fx theirs", taken / same, taken / eager);
            }
        }
    }

    private static double passThrough(String name, EmbeddedStack stack, Map<String, Object> settings) throws Exception {
        try (Rig rig = new Rig(stack, settings)) {
            rig.startPassThrough(
                    rig.settings.topics().of(VertexValues.class),
                    rig.settings.topics().of(FrameSummary.class));
            return p99(name, rig);
        }
    }

    private static double p99(String name, Rig rig) {
        long[] sent = new long[FRAMES];
        long[] read = new long[FRAMES];
        CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> send(rig, sent));
        try (KafkaConsumer<byte[], byte[]> reader =
                rig.reader(rig.settings.topics().of(FrameSummary.class))) {
            long start = System.nanoTime();
            for (int frame = 0; frame < FRAMES; Rig.requirePatience(start)) {
                int count = reader.poll(Duration.ofSeconds(1)).count();
                Arrays.fill(read, frame, frame + count, System.nanoTime());
                frame += count;
            }
        }
        sending.join();
        double[] millis = new double[FRAMES - WARM_UP];
        Arrays.setAll(millis, i -> (read[WARM_UP + i] - sent[WARM_UP + i]) / 1e6);
        Arrays.sort(millis);
        double p99 = millis[millis.length * 99 / 100 - 1];
        print("%s: p50 %.1f ms, p99 %.1f ms", name, millis[millis.length / 2], p99);
        return p99;
    }

    private static void send(Rig rig, long[] sent) {
        List<Long> vertices = LongStream.range(0, SIDE * SIDE).boxed().toList();
        SplittableRandom jitter = new SplittableRandom(1);
        long start = System.nanoTime();
        for (int frame = 0; frame < FRAMES; frame++) {
            List<Double> values =
                    Arrays.stream(Workload.waves(SIDE, 1, 0.01 * frame)).boxed().toList();
            // Out of step with the commit interval, which is as long as the period.
            LockSupport.parkNanos(start + frame * PERIOD_NANOS + jitter.nextLong(PERIOD_NANOS / 4) - System.nanoTime());
            sent[frame] = System.nanoTime();
            rig.client.send(new VertexValues("test", 0L, (long) frame, vertices, values));
            rig.client.flush();
        }
    }
}
