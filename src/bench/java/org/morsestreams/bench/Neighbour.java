package org.morsestreams.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.morsestreams.bench.KernelReport.print;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.morsestreams.analysis.Analyses;
import org.morsestreams.analysis.Submission;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.embedded.EmbeddedStack;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.sensor.Sites;

/** Sends G2 to a service with a heap of 1 GiB, and meanwhile one triangle after another to the same partition. */
final class Neighbour {
    private static final Workload TRIANGLE = new Workload(SimplexList.of(new long[] {0, 1, 2}), new double[] {1, 2, 3});

    private final Rig rig;
    private final KafkaConsumer<byte[], byte[]> reader;
    private final Set<String> answered = new HashSet<>();

    private Neighbour(Rig rig, KafkaConsumer<byte[], byte[]> reader) {
        this.rig = rig;
        this.reader = reader;
    }

    static void report(EmbeddedStack stack) throws Exception {
        try (Rig rig = new Rig(stack, Map.of());
                KafkaConsumer<byte[], byte[]> reader =
                        rig.reader(rig.settings.topics().of(FrameSummary.class))) {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            ProcessBuilder serve = new ProcessBuilder(java, "-Xmx1g", "org.morsestreams.cli.Main", "serve");
            Map<String, String> environment = serve.environment();
            environment.put("CLASSPATH", System.getProperty("java.class.path"));
            environment.put("MORSE_BOOTSTRAP_SERVERS", stack.bootstrapServers());
            environment.put("MORSE_SCHEMA_REGISTRY_URL", stack.registryUrl());
            environment.put("MORSE_TOPIC_PREFIX", rig.settings.topics().prefix());
            environment.put("MORSE_STATE_DIR", stack.dataDir().resolve("apart").toString());
            Process service = serve.inheritIO().start();
            try {
                Neighbour neighbour = new Neighbour(rig, reader);
                neighbour.answerTriangle();
                neighbour.beside("G2", null);
                neighbour.beside("G2 with a threshold", 0.5);
            } finally {
                service.destroy();
                service.waitFor();
            }
        }
    }

    private void beside(String id, Double threshold) throws InterruptedException {
        Submission large = submission(id, Workload.named("G2"), threshold);
        long start = System.nanoTime();
        CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> large.forEachRecord(rig.client::send));
        double slowest = 0;
        int count = 0;
        for (; !answered.contains(id); count++) {
            Rig.requirePatience(start);
            Thread.sleep(100);
            slowest = Math.max(slowest, answerTriangle());
        }
        sending.join();
        print(
                "%s under -Xmx1g: %.1f s to its summary; the slowest of %d small complexes beside it took %.0f ms",
                id, (System.nanoTime() - start) / 1e9, count, slowest);
    }

    private double answerTriangle() {
        String id = "triangle-" + answered.size();
        long start = System.nanoTime();
        submission(id, TRIANGLE, null).forEachRecord(rig.client::send);
        while (!answered.contains(id)) {
            Rig.requirePatience(start);
            reader.poll(Duration.ofSeconds(1)).forEach(summary -> answered.add(new String(summary.key(), UTF_8)));
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static Submission submission(String id, Workload input, Double threshold) {
        ComplexSeal seal = Analyses.options(threshold);
        seal.setComplexId(id);
        seal.setFrameCount(1L);
        long[] vertices = LongStream.range(0, input.values().length).toArray();
        return new Submission(seal, input.simplices(), new Sites()).addFrame(0, vertices, input.values());
    }
}
