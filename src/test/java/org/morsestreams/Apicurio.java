package org.morsestreams;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real, empty Apicurio registry in a process of its own, on loopback. The interop profile unpacks it. */
public final class Apicurio implements AutoCloseable {
    private static final Path HOME = Path.of("target", "apicurio").toAbsolutePath();
    private static final Pattern LISTENING = Pattern.compile("Listening on: (http://127\\.0\\.0\\.1:\\d+)\\s");
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final String url;

    private Apicurio(Process process, String url) {
        this.process = process;
        this.url = url;
    }

    /** Returns once it serves. */
    public static Apicurio start() throws IOException, InterruptedException {
        Path jar = runner();
        Path log = Files.createTempFile(HOME, "apicurio-", ".log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-XX:TieredStopAtLevel=1",
                        "-Dquarkus.http.host=127.0.0.1",
                        "-Dquarkus.http.port=0",
                        "-jar",
                        jar.toString())
                .directory(HOME.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (process.isAlive() && System.nanoTime() < deadline) {
            Matcher listening = LISTENING.matcher(Files.readString(log));
            if (listening.find()) {
                return new Apicurio(process, listening.group(1) + "/apis/ccompat/v6");
            }
            Thread.sleep(100);
        }
        process.destroyForcibly();
        throw new IOException("Apicurio did not start: see " + log);
    }

    private static Path runner() throws IOException {
        if (!Files.isDirectory(HOME)) {
            throw new IOException(HOME + " is missing: run mvn verify -Pinterop");
        }
        try (Stream<Path> files = Files.list(HOME)) {
            return files.filter(file -> file.toString().endsWith("-runner.jar"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    /** The value for {@code schema.registry.url}. */
    public String url() {
        return url;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
