package org.morsestreams.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morsestreams.production.Node;

/** The packaged program as a process, started through a launcher. */
final class Program implements AutoCloseable {
    private static final Path LAUNCHER = Path.of("morse").toAbsolutePath();
    private static final int LONGEST_WAIT_SECONDS = 240;

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path launcher, Map<String, String> environment, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(Samples.words(arguments)));
        command.add(0, launcher.toString());
        try {
            Path scratch =
                    Files.createDirectories(Path.of("target", "program-output")).toAbsolutePath();
            out = Files.createTempFile(scratch, "", ".out");
            err = Files.createTempFile(scratch, "", ".err");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(scratch.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment()
                    .keySet()
                    .removeIf(name -> name.matches("MORSE_.*|_?JAVA_(TOOL_)?OPT.*|JDK_JAVA_OPT.*"));
            builder.environment().put("JAVA_OPTS", Node.QUICK_START);
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Program start(Map<String, String> environment, Object... arguments) {
        return new Program(LAUNCHER, environment, arguments);
    }

    /** Runs a command to its end. */
    static Outcome morse(Object... arguments) {
        return start(Map.of(), arguments).finish();
    }

    /** Starts an embedded service on free ports, and waits until it is ready. */
    static Program serve(Map<String, String> environment, Object... more) {
        Program service = start(
                environment,
                "serve",
                "--embedded",
                "--kafka-port",
                0,
                "--registry-port",
                0,
                "--http-port",
                0,
                List.of(more));
        try {
            service.await("morse: ready");
            return service;
        } catch (AssertionError e) {
            service.close();
            throw e;
        }
    }

    /** The flags that lead to this embedded service. */
    List<String> addresses() {
        return List.of(
                "--bootstrap-server", await("Kafka: +(\\S+)").group(1),
                "--schema-registry-url", await("Schema registry: +(\\S+)").group(1));
    }

    /** Writes to its standard input, which stays open. */
    void type(String text) throws IOException {
        process.getOutputStream().write(text.getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    void endInput() throws IOException {
        process.getOutputStream().close();
    }

    /** Waits until the output or the errors hold a pattern. */
    Matcher await(String pattern) {
        for (int tenths = 0; ; tenths++) {
            boolean hopeless = !process.isAlive() || tenths > 10 * LONGEST_WAIT_SECONDS;
            String printed = read(out) + read(err);
            Matcher match = Pattern.compile(pattern).matcher(printed);
            if (match.find()) {
                return match;
            }
            assertThat(hopeless).as("no %s in: %s", pattern, printed).isFalse();
            try {
                Thread.sleep(100);
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    Outcome finish() {
        try {
            assertThat(process.waitFor(LONGEST_WAIT_SECONDS, SECONDS))
                    .as("ended: %s", read(err))
                    .isTrue();
            return new Outcome(process.exitValue(), read(out), read(err));
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        } finally {
            close();
        }
    }

    /** Sends SIGTERM. */
    Outcome terminate() {
        process.destroy();
        return finish();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends SIGKILL, if it still runs. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        out.toFile().delete();
        err.toFile().delete();
    }
}
