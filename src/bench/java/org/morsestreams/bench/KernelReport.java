package org.morsestreams.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the kernels beside the peers and prints the figures of docs/performance.md. Each time is the best of five, as
 * the peers' are. Arguments choose among "frames", "pairs", "scaling" and "dimensions".
 */
public final class KernelReport {
    private static final Path FOLDER = Path.of("target", "bench");

    private KernelReport() {}

    public static void main(String[] arguments) throws Exception {
        List<String> chosen = List.of(String.join(",", arguments).split(","));
        Files.createDirectories(FOLDER);
        if (chosen.contains("all") || chosen.contains("frames")) {
            frames();
        }
        if (chosen.contains("all") || chosen.contains("pairs")) {
            pairs();
        }
        if (chosen.contains("all") || chosen.contains("scaling")) {
            scaling();
        }
        if (chosen.contains("all") || chosen.contains("dimensions")) {
            dimensions();
        }
    }

    private static void frames() throws Exception {
        for (String workload : List.of("G2", "G3", "G2-smooth", "G3-smooth", "G2s")) {
            double one = millis("frame", workload);
            double two = millis("frameOnTwoThreads", workload);
            print("%s frame: %.2f ms; on two threads %.2f ms (%.2fx)", workload, one, two, one / two);
            runOtherPeer(workload);
        }
    }

    private static void pairs() throws Exception {
        Path gudhi = FOLDER.resolve("gudhi");
        String source = "src/bench/cpp/gudhi_pairs.cpp";
        boolean hasGudhi = run("g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", source, "-o", gudhi.toString());
        for (String workload : List.of("G2", "G3")) {
            print("%s simplices to pairs: %.0f ms", workload, millis("pairsFromNothing", workload));
            runOtherPeer(workload);
            if (!hasGudhi || !run(gudhi.toString(), file(workload), "3")) {
                print("GUDHI did not run: it needs g++, libgudhi-dev and libboost-dev");
            }
        }
    }

    private static void scaling() throws Exception {
        for (String kernel : List.of("frame", "pairsFromNothing")) {
            double small = millis(kernel, "G2/10");
            double large = millis(kernel, "G2");
            print("%s: G2/10 %.2f ms, G2 %.2f ms (%.1fx)", kernel, small, large, large / small);
        }
        keptBytes("G2s");
        double small = keptBytes("G2/10");
        double large = keptBytes("G2");
        print("ten times the cells keep %.1fx the memory", large / small);
    }

    private static double keptBytes(String workload) {
        Workload input = Workload.named(workload);
        long before = usedHeap();
        Gradient gradient = ExtractRightChild.of(ScalarField.of(HasseDiagram.of(input.simplices()), input.values()));
        double kept = usedHeap() - before;
        int cells = gradient.diagram().size();
        print("%s: diagram and one frame keep %.1f bytes for each of %,d cells", workload, kept / cells, cells);
        Reference.reachabilityFence(input);
        return kept;
    }

    private static long usedHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static void dimensions() throws Exception {
        List<DimensionPlot.Row> rows = new ArrayList<>();
        for (int dimension = 2; dimension <= 10; dimension++) {
            String workload = "band-" + dimension;
            HasseDiagram diagram = HasseDiagram.of(Workload.named(workload).simplices());
            long hasseEdges = IntStream.rangeClosed(1, dimension)
                    .mapToLong(d -> (d + 1L) * diagram.level(d).size())
                    .sum();
            DimensionPlot.Row row = new DimensionPlot.Row(
                    dimension,
                    millis("frame", workload),
                    millis("extractRaw", workload),
                    millis("extractRawAsPrinted", workload));
            rows.add(row);
            print(
                    "dimension %d, %,d cells: right-child %.2f ms (%.2f ns a Hasse edge), ExtractRaw %.0f ms, as printed %.0f ms",
                    dimension,
                    diagram.size(),
                    row.rightChild(),
                    1e6 * row.rightChild() / hasseEdges,
                    row.extractRaw(),
                    row.asPrinted());
        }
        Files.writeString(FOLDER.resolve("dimensions.svg"), DimensionPlot.draw(rows));
    }

    private static double millis(String kernel, String workload) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("Kernels\\." + kernel + "$")
                        .param("workload", workload)
                        .mode(Mode.AverageTime)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getStatistics()
                .getMin();
    }

    /** A program named by MORSE_BENCH_PEER is given the same workload, straight after our own run. */
    private static void runOtherPeer(String workload) throws Exception {
        String peer = System.getenv("MORSE_BENCH_PEER");
        if (peer != null && !run(peer, file(workload), "5")) {
            print("%s failed", peer);
        }
    }

    private static String file(String workload) throws IOException {
        Path file = FOLDER.resolve(workload + ".bin");
        Workload.named(workload).write(file);
        return file.toString();
    }

    private static boolean run(String... command) throws InterruptedException {
        try {
            return new ProcessBuilder(command).inheritIO().start().waitFor() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }

    static void print(String format, Object... arguments) {
        System.out.println(String.format(Locale.ROOT, format, arguments));
    }
}
