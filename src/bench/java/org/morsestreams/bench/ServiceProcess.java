package org.morsestreams.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.morsestreams.embedded.EmbeddedStack;

/** {@code morse serve} in a JVM of its own with 4 GiB of heap, so that it can be weighed and killed. */
final class ServiceProcess implements AutoCloseable {
    private static final Pattern AFTER_COLLECTION = Pattern.compile("\\d+M->(\\d+)M");
    private static final Pattern TOTAL = Pattern.compile("Total +\\d+ +(\\d+)");

    private final Process process;
    private final Path collections;

    ServiceProcess(EmbeddedStack stack, Path folder) throws IOException {
        Path settings = Files.writeString(
                folder.resolve("service.properties"),
                "morse.partitions=1\nstate.dir=" + folder.resolve("state") + "\n");
        collections = Files.createTempFile(folder, "gc", ".log");
        process = new ProcessBuilder(
                        tool("java"),
                        "-Xmx4g",
                        "-Xlog:gc:file=" + collections + "::filecount=0",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.morsestreams.cli.Main",
                        "serve",
                        "--bootstrap-server=" + stack.bootstrapServers(),
                        "--schema-registry-url=" + stack.registryUrl(),
                        "--config=" + settings)
                .inheritIO()
                .start();
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    double cpuSeconds() {
        return process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    /** What a full collection leaves. */
    long liveMebibytes() throws IOException {
        Process histogram = new ProcessBuilder(List.of(tool("jcmd"), "" + process.pid(), "GC.class_histogram")).start();
        String table = new String(histogram.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return Long.parseLong(
                        TOTAL.matcher(table).results().findFirst().orElseThrow().group(1))
                >> 20;
    }

    /** The most that any collection has left, old garbage included. */
    long peakMebibytes() throws IOException {
        return AFTER_COLLECTION
                .matcher(Files.readString(collections))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .max()
                .orElse(0);
    }

    /** By SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
