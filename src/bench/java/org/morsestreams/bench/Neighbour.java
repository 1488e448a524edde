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
            environment.put("MORSE_HTTP_PORT", "0");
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
        // A partition is read in order, so until one sent after them is answered, G2's own records are in the way.
        double behindInput = 0;
        for (boolean isLast = false; !isLast; Thread.sleep(100)) {
            isLast = sending.isDone();
            behindInput = Math.max(behindInput, answerTriangle());
        }
        sending.join();
        double besideWork = 0;
        for (; !answered.contains(id); Thread.sleep(100)) {
            Rig.requirePatience(start);
            besideWork = Math.max(besideWork, answerTriangle());
        }
        print(
                "%s under -Xmx1g: %.1f s to its summary; a small complex took at most %.0f ms while it was read,"
                        + " %.0f ms while it was built and published",
                id, (System.nanoTime() - start) / 1e9, behindInput, besideWork);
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
