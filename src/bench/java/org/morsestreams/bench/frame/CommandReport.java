package org.morsestreams.bench.frame;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Times whole {@code analyze} commands, JVM start and parsing included, by turns with SciPy and GUDHI, which work from
 * memory. MORSE_BENCH_RELEASE may name the morse-streams-cli.jar of another release, to take turns too. Arguments choose
 * among "grid" and "sensors". Each time is the best of three.
 */
public final class CommandReport {
    private static final Path FOLDER = Path.of("target", "bench");
    private static final int ROUNDS = Integer.getInteger("rounds", 3);
    private static final int SIDE = 700;
    private static final int SENSORS = 100_000;
    private static final int FEW_FRAMES = 2;
    private static final int MANY_FRAMES = 22;

    private record Seconds(double elapsed, double cpu) {
        Seconds best(Seconds other) {
            return new Seconds(Math.min(elapsed, other.elapsed), Math.min(cpu, other.cpu));
        }
    }

    private CommandReport() {}

    public static void main(String[] arguments) throws Exception {
        List<String> chosen = List.of(String.join(",", arguments).split(","));
        Files.createDirectories(FOLDER);
        if (chosen.contains("all") || chosen.contains("grid")) {
            grid();
        }
        if (chosen.contains("all") || chosen.contains("sensors")) {
            sensors();
        }
    }

    private static Map<String, List<String>> programs() {
        Map<String, List<String>> programs = new LinkedHashMap<>();
        programs.put("this build", List.of("./morse"));
        String release = System.getenv("MORSE_BENCH_RELEASE");
        if (release != null) {
            programs.put("the other release", List.of("java", "-XX:MaxRAMPercentage=70", "-jar", release));
        }
        return programs;
    }

    private static void grid() throws Exception {
        String options = "analyze " + writeGrid() + " --field z --persistence 0.9";
        Map<String, Seconds> best = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, List<String>> program : programs().entrySet()) {
                best.merge(program.getKey(), time(program.getValue(), options), Seconds::best);
            }
            best.merge("GUDHI", peer("grid", SIDE), Seconds::best);
        }
        print("A grid of " + SIDE + " by " + SIDE + " as an OFF file", best);
    }

    /** A further frame costs the difference between a long file and a short one, divided by the frames between. */
    private static void sensors() throws Exception {
        Network network = new Network(SENSORS, 0.02);
        String options = "analyze --sites " + writeSites(network) + " --window 1m --features --persistence "
                + Network.THRESHOLD + " --readings ";
        Path few = writeReadings(network, FEW_FRAMES);
        Path many = writeReadings(network, MANY_FRAMES);
        Map<String, Seconds> shortRuns = new LinkedHashMap<>();
        Map<String, Seconds> best = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, List<String>> program : programs().entrySet()) {
                shortRuns.merge(program.getKey(), time(program.getValue(), options + few), Seconds::best);
                best.merge(program.getKey(), time(program.getValue(), options + many), Seconds::best);
            }
            best.merge("SciPy and GUDHI", peer("sensors", SENSORS), Seconds::best);
        }
        print(FEW_FRAMES + " frames of " + SENSORS + " sensors as CSV files", shortRuns);
        int between = MANY_FRAMES - FEW_FRAMES;
        shortRuns.forEach((name, start) -> best.computeIfPresent(
                name,
                (unused, whole) ->
                        new Seconds((whole.elapsed - start.elapsed) / between, (whole.cpu - start.cpu) / between)));
        print("Each further frame", best);
    }

    private static void print(String title, Map<String, Seconds> times) {
        System.out.println(title);
        Seconds ours = times.values().iterator().next();
        times.forEach((name, time) -> System.out.printf(
                Locale.ROOT,
                "  %-20s%8.3f s elapsed (%.1fx), %8.3f s of CPU (%.1fx)%n",
                name,
                time.elapsed,
                time.elapsed / ours.elapsed,
                time.cpu,
                time.cpu / ours.cpu));
    }

    private static Seconds time(List<String> program, String options) throws Exception {
        List<String> command = new ArrayList<>(
                List.of("bash", "-c", "TIMEFORMAT='%R %U %S'; { time \"$@\" >/dev/null 2>&3; } 3>&2 2>&1", "time"));
        command.addAll(program);
        command.addAll(List.of(options.split(" ")));
        double[] seconds = numbersFrom(command);
        return new Seconds(seconds[0], seconds[1] + seconds[2]);
    }

    /** Debian's python3-scipy and python3-gudhi will do. */
    private static Seconds peer(String workload, int size) throws Exception {
        String python = System.getenv().getOrDefault("MORSE_BENCH_PYTHON", "/usr/bin/python3");
        double[] seconds = numbersFrom(List.of(python, "src/bench/python/peers.py", workload, "" + size));
        return new Seconds(seconds[0], seconds[1]);
    }

    private static double[] numbersFrom(List<String> command) throws Exception {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command + " failed");
        }
        return List.of(line.strip().replace(',', '.').split(" ")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Path writeGrid() throws IOException {
        Path file = FOLDER.resolve("grid.off");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("OFF\n" + SIDE * SIDE + " " + 2 * (SIDE - 1) * (SIDE - 1) + " 0\n");
            for (int vertex = 0; vertex < SIDE * SIDE; vertex++) {
                out.write(vertex % SIDE + " " + vertex / SIDE + " " + random.nextDouble() + "\n");
            }
            for (int corner = 0; corner < SIDE * (SIDE - 1); corner++) {
                if (corner % SIDE < SIDE - 1) {
                    out.write("3 " + corner + " " + (corner + 1) + " " + (corner + SIDE + 1) + "\n");
                    out.write("3 " + corner + " " + (corner + SIDE + 1) + " " + (corner + SIDE) + "\n");
                }
            }
        }
        return file;
    }

    private static Path writeSites(Network network) throws IOException {
        Path file = FOLDER.resolve("sites.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("sensor,x,y\n");
            for (int sensor = 0; sensor < network.size(); sensor++) {
                double[] position = network.position(sensor);
                out.write(network.name(sensor) + "," + position[0] + "," + position[1] + "\n");
            }
        }
        return file;
    }

    private static Path writeReadings(Network network, int frames) throws IOException {
        Path file = FOLDER.resolve("readings-" + frames + ".csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("sensor,time,value\n");
            for (int frame = 0; frame < frames; frame++) {
                String time = Instant.parse("2026-06-01T08:00:00Z")
                        .plusSeconds(60L * frame)
                        .toString();
                double[] values = network.values(frame);
                for (int sensor = 0; sensor < values.length; sensor++) {
                    if (!Double.isNaN(values[sensor])) {
                        out.write(
                                network.name(sensor) + "," + time + "," + Math.rint(1e4 * values[sensor]) / 1e4 + "\n");
                    }
                }
            }
        }
        return file;
    }
}
