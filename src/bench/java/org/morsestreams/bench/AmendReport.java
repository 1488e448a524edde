package org.morsestreams.bench;

import static org.morsestreams.bench.KernelReport.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.morsestreams.Complexes;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.analysis.internal.ValueRecords;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.IncrementalGradient;
import org.morsestreams.sensor.Sites;

/**
 * Amended frames beside whole ones, by turns, on a smooth mesh of 1000 x 1000. Changed vertices lie at random, and move
 * by up to ten times the difference between neighbours, so that nearly each one changes arrows. Arguments choose among
 * "gradient", "service" and "threshold".
 */
public final class AmendReport {
    private static final int SIDE = 1_000;
    private static final int VERTICES = SIDE * SIDE;
    private static final int[] CHANGES = {100, 10_000, VERTICES};
    private static final double THRESHOLD = 0.5;

    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] values = new double[VERTICES];
    private final SimplexList triangles = SimplexList.of(Complexes.grid(SIDE, SIDE));

    private AmendReport() {}

    public static void main(String[] arguments) throws Exception {
        List<String> chosen = List.of(String.join(",", arguments).split(","));
        AmendReport report = new AmendReport();
        if (chosen.contains("all") || chosen.contains("gradient")) {
            report.gradients();
        }
        try (EmbeddedStack stack = EmbeddedStack.start(null, 0, 0)) {
            if (chosen.contains("all") || chosen.contains("service")) {
                report.service(stack, null);
            }
            if (chosen.contains("all") || chosen.contains("threshold")) {
                report.service(stack, THRESHOLD);
            }
        }
    }

    private static double smooth(int vertex, double phase) {
        return Math.sin(vertex % SIDE / 50.0 + phase) * Math.cos(vertex / SIDE / 60.0);
    }

    /** Changes the values, and returns where. If all change, the waves move. Otherwise the last changes are taken back. */
    private int[] change(int count, int[] last) {
        if (count == VERTICES) {
            double phase = random.nextDouble();
            Arrays.setAll(values, vertex -> smooth(vertex, phase));
            return IntStream.range(0, VERTICES).toArray();
        }
        int[] back = Arrays.copyOf(last, Math.min(last.length, count / 2));
        int[] vertices = IntStream.concat(Arrays.stream(back), random.ints(0, VERTICES))
                .distinct()
                .limit(count)
                .toArray();
        for (int i = 0; i < count; i++) {
            values[vertices[i]] = smooth(vertices[i], 0) + (i < back.length ? 0 : random.nextDouble(-0.2, 0.2));
        }
        return IntStream.range(0, count).map(i -> vertices[count - 1 - i]).toArray();
    }

    private double[] valuesAt(int[] vertices) {
        return Arrays.stream(vertices).mapToDouble(vertex -> values[vertex]).toArray();
    }

    private static double median(double[] all, int warmUp) {
        double[] sorted = Arrays.stream(all).skip(warmUp).sorted().toArray();
        return sorted[sorted.length / 2];
    }

    private void gradients() {
        HasseDiagram mesh = HasseDiagram.of(triangles);
        int rounds = 60;
        for (int count : CHANGES) {
            Arrays.setAll(values, vertex -> smooth(vertex, 0));
            IncrementalGradient amended = IncrementalGradient.of(mesh, values);
            double[][] millis = new double[2][rounds];
            int[] last = {};
            for (int round = 0; round < rounds; round++) {
                last = change(count, last);
                int[] vertices = Arrays.stream(last).sorted().toArray();
                double[] changes = valuesAt(vertices);
                long start = System.nanoTime();
                Gradient whole = ExtractRightChild.of(ScalarField.of(mesh, values));
                long between = System.nanoTime();
                amended = amended.amend(vertices, changes);
                millis[1][round] = (System.nanoTime() - between) / 1e6;
                millis[0][round] = (between - start) / 1e6;
                for (int cell = 0; cell < mesh.size(); cell++) {
                    if (amended.partner(cell) != whole.partner(cell)) {
                        throw new IllegalStateException("the gradients differ at cell " + cell);
                    }
                }
            }
            double whole = median(millis[0], rounds / 2);
            double part = median(millis[1], rounds / 2);
            print("gradient, %,d changes: %.2f ms, whole %.1f ms, %.2fx", count, part, whole, whole / part);
        }
    }

    private void service(EmbeddedStack stack, Double threshold) throws Exception {
        try (Rig rig = new Rig(stack, Map.of());
                KafkaConsumer<byte[], byte[]> summaries =
                        rig.reader(rig.settings.topics().of(FrameSummary.class))) {
            rig.startService();
            ComplexSeal seal = Analyses.options(threshold);
            seal.setGradientDeltas(true);
            new Submission(seal, triangles, new Sites()).forEachRecord(rig.client::send);
            long[] ids = LongStream.range(0, VERTICES).toArray();
            long frame = 0;
            for (int count : threshold == null ? CHANGES : new int[] {CHANGES[0]}) {
                int rounds = 5;
                int amendments = count == VERTICES || threshold != null ? 2 : 12;
                double[][] millis = {new double[rounds], new double[rounds * amendments]};
                double[][] bytes = {new double[rounds], new double[rounds * amendments]};
                for (int round = 0; round < rounds; round++) {
                    Arrays.setAll(values, vertex -> smooth(vertex, 0));
                    int[] last = {};
                    for (int step = -1; step < amendments; step++, frame++) {
                        last = step < 0 ? last : change(count, last);
                        long[] changed = step < 0
                                ? ids
                                : Arrays.stream(last).sorted().asLongStream().toArray();
                        double[] changes = Arrays.stream(changed)
                                .mapToDouble(id -> values[(int) id])
                                .toArray();
                        int side = step < 0 ? 0 : 1;
                        int place = step < 0 ? round : round * amendments + step;
                        Thread.sleep(100);
                        long before = bytesInTopics(stack, rig);
                        long start = System.nanoTime();
                        ValueRecords.forEach(
                                seal.getComplexId(),
                                0,
                                frame,
                                step < 0 ? null : frame - 1,
                                changed,
                                changes,
                                rig.client::send);
                        rig.client.flush();
                        while (summaries.poll(Duration.ofSeconds(1)).isEmpty()) {
                            Rig.requirePatience(start);
                        }
                        millis[side][place] = (System.nanoTime() - start) / 1e6;
                        bytes[side][place] = bytesInTopics(stack, rig) - before;
                    }
                }
                print(
                        "service, threshold %s, %,d changes: %.0f ms, whole %.0f ms; %,.0f bytes in and out, whole %,.0f",
                        threshold,
                        count,
                        median(millis[1], amendments),
                        median(millis[0], 1),
                        median(bytes[1], amendments),
                        median(bytes[0], 1));
            }
        }
    }

    /** As the broker stores them, so compressed. */
    private static long bytesInTopics(EmbeddedStack stack, Rig rig) throws IOException {
        List<String> folders = rig.topics().map(topic -> topic + "-0").toList();
        try (Stream<Path> files = Files.find(
                stack.dataDir(), 4, (file, attributes) -> file.toString().endsWith(".log"))) {
            return files.filter(file ->
                            folders.contains(file.getParent().getFileName().toString()))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
