package org.morsestreams.bench.frame;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Times whole frames, from values to events. If MORSE_BENCH_RELEASE names the morse-streams-cli.jar of another release,
 * the two take turns frame by frame, each in a JVM of its own, and every frame's events must be the same in both.
 *
 * <p>An argument is "all", or a workload such as "100000:0.02" or "100000:0:gradient": the number of sensors, the share
 * that is silent in each frame, and extras for the seal. "G2" and "G3" time simplices to pairs instead.
 */
public final class FrameReport {
    private static final List<String> ALL = List.of(
            "100000:0",
            "100000:0.02",
            "1000000:0.02",
            "100000:0:spots",
            "100000:0.02:spots",
            "1000000:0.02:spots",
            "100000:0:gradient",
            "100000:0.02:gradient",
            "100000:0.4",
            "G2",
            "G3");

    private record Sample(double wall, double thread, double process, long checksum) {}

    private FrameReport() {}

    public static void main(String[] arguments) throws Exception {
        for (String argument : String.join(",", arguments).split(",")) {
            for (String workload : argument.equals("all") ? ALL : List.of(argument)) {
                measure(workload);
            }
        }
    }

    private static void measure(String workload) throws IOException, URISyntaxException {
        boolean large = workload.startsWith("G") || Integer.parseInt(workload.split(":")[0]) > 300_000;
        int warmUps = Integer.getInteger("warmups", large ? 3 : 12);
        int frames = Integer.getInteger("frames", large ? 9 : 25);
        String release = System.getenv("MORSE_BENCH_RELEASE");
        Path bench = Path.of(FrameReport.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<Sample> ours = new ArrayList<>();
        List<Sample> theirs = new ArrayList<>();
        try (Worker current = new Worker(System.getProperty("java.class.path"), workload);
                Worker released = release == null ? null : new Worker(bench + File.pathSeparator + release, workload)) {
            for (int frame = 0; frame < warmUps + frames; frame++) {
                ours.add(current.nextFrame());
                if (released != null) {
                    theirs.add(released.nextFrame());
                    if (ours.get(frame).checksum != theirs.get(frame).checksum) {
                        throw new IllegalStateException(workload + ": the events of frame " + frame + " differ");
                    }
                }
            }
        }
        System.out.println(workload);
        Comparison all = new Comparison(ours, theirs, warmUps);
        all.print("median, elapsed", Sample::wall, times -> times[times.length / 2]);
        all.print("median, the thread's CPU", Sample::thread, times -> times[times.length / 2]);
        all.print("mean, the thread's CPU", Sample::thread, FrameReport::mean);
        all.print("slowest, the thread's CPU", Sample::thread, times -> times[times.length - 1]);
        all.print("mean, the process's CPU", Sample::process, FrameReport::mean);
    }

    private static double mean(double[] times) {
        return Arrays.stream(times).average().orElseThrow();
    }

    private record Comparison(List<Sample> ours, List<Sample> theirs, int warmUps) {
        void print(String name, ToDoubleFunction<Sample> clock, ToDoubleFunction<double[]> ofSorted) {
            double current = ofSorted.applyAsDouble(sorted(ours, clock));
            System.out.printf(Locale.ROOT, "  %-28s%9.1f ms", name, current);
            if (!theirs.isEmpty()) {
                double released = ofSorted.applyAsDouble(sorted(theirs, clock));
                System.out.printf(Locale.ROOT, ", the other release %9.1f ms, %.1fx", released, released / current);
            }
            System.out.println();
        }

        private double[] sorted(List<Sample> samples, ToDoubleFunction<Sample> clock) {
            return samples.stream().skip(warmUps).mapToDouble(clock).sorted().toArray();
        }
    }

    private static final class Worker implements AutoCloseable {
        private final Writer turns;
        private final BufferedReader answers;

        Worker(String classPath, String workload) throws IOException {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            List<String> command = new ArrayList<>(List.of(java, "-Xmx4g", "-cp", classPath));
            command.add(workload.startsWith("G") ? "org.morsestreams.bench.PairsWorker" : FrameWorker.class.getName());
            command.addAll(List.of(workload.split(":")));
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            turns = process.outputWriter();
            answers = process.inputReader();
        }

        Sample nextFrame() throws IOException {
            turns.write("\n");
            turns.flush();
            String answer = answers.readLine();
            if (answer == null) {
                throw new IOException("the worker ended early");
            }
            long[] words =
                    Arrays.stream(answer.split(" ")).mapToLong(Long::parseLong).toArray();
            return new Sample(words[0] / 1e6, words[1] / 1e6, words[2] / 1e6, words[3]);
        }

        /** The worker ends with its input. */
        @Override
        public void close() throws IOException {
            turns.close();
        }
    }
}
