package org.morsestreams.production;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morsestreams.Waiting;

/** A process that can be killed and started again. Each life leaves a log under {@code target/nodes}. */
public final class Node implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(5);

    /** Short lives gain nothing from the optimising compiler, which would take a core from the others. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m";

    static {
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));
    }

    private final String name;
    private final ProcessBuilder builder;
    private Process process;
    private Path log;
    private int lives;

    private Node(String name, Map<String, String> environment, List<String> program, Object... arguments) {
        List<String> command = new ArrayList<>(program);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        this.name = name;
        builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(key -> key.matches("MORSE_.*|_?JAVA_TOOL_OPTIONS|JDK_JAVA_OPTIONS"));
        builder.environment().put("JAVA_OPTS", QUICK_START);
        // A killed process leaves RocksDB's library behind, which should not be in the system's temporary folder.
        builder.environment().put("ROCKSDB_SHAREDLIB_DIR", folder(name).toString());
        builder.environment().putAll(environment);
        start();
    }

    /** The packaged program, with a heap of 512 MiB. */
    public static Node morse(String name, Map<String, String> environment, Object... arguments) {
        return new Node(
                name, environment, List.of(Path.of("morse").toAbsolutePath().toString()), arguments);
    }

    /** One of {@link Servers}. */
    static Node server(String name, Object... arguments) {
        List<String> java = new ArrayList<>(List.of(QUICK_START.split(" ")));
        java.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        java.add(Servers.class.getName());
        return new Node(name, Map.of("CLASSPATH", System.getProperty("java.class.path")), java, arguments);
    }

    static Node python(String name, Object... arguments) {
        return new Node(name, Map.of(), List.of("/usr/bin/python3", "-u"), arguments);
    }

    /** Any other program. */
    public static Node of(String name, Map<String, String> environment, Object... command) {
        return new Node(name, environment, List.of(), command);
    }

    public static void await(String what, Callable<Boolean> condition) throws Exception {
        Waiting.until(what, PATIENCE, condition);
    }

    private static Path folder(String name) {
        return Path.of("target", "nodes", "jvm-" + ProcessHandle.current().pid(), name)
                .toAbsolutePath();
    }

    void start() {
        try {
            log = Files.createDirectories(folder(name)).resolve("%02d.log".formatted(++lives));
            process = builder.redirectOutput(log.toFile()).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String name() {
        return name;
    }

    long pid() {
        return process.pid();
    }

    /** What it printed, once it has ended well. */
    public String result() throws Exception {
        int status = exitStatus();
        assertThat(status).as(output()).isZero();
        return output();
    }

    /** The one line that it printed, once it has ended with that status. */
    String lastWords(int status) throws Exception {
        int actual = exitStatus();
        assertThat(actual).as(output()).isEqualTo(status);
        assertThat(output()).startsWith("morse: ").hasLineCount(1);
        return output();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** What this life has printed. */
    public String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    public Node awaitOutput(String text) throws Exception {
        await(text + " in " + log, () -> !isAlive() || output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    /** The first group of a pattern, once it has been printed. */
    public String awaitMatch(String pattern) throws Exception {
        Pattern wanted = Pattern.compile(pattern);
        await(
                pattern + " in " + log,
                () -> !isAlive() || wanted.matcher(output()).find());
        Matcher match = wanted.matcher(output());
        assertThat(match.find()).as("%s in %s", pattern, output()).isTrue();
        return match.group(1);
    }

    public int exitStatus() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("the end of " + log)
                .isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int terminate() throws InterruptedException {
        process.destroy();
        return exitStatus();
    }

    /** Sends SIGKILL to a process that must not have ended by itself. */
    public void kill() {
        assertThat(isAlive()).as("the process of %s is alive", log).isTrue();
        close();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
