package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.Ports;
import org.morsestreams.Waiting;
import org.morsestreams.production.Node;

/**
 * Runs the README's first block of commands as it stands, and expects the output in its second. Only the ports are
 * moved, from outside: by a wrapper around the launcher, and by curl's own file of settings.
 */
@Tag("interop")
class ReadmeIT {

    @Test
    void theFirstLinesLeadFromNothingToAnAlarm(@TempDir Path folder) throws Exception {
        List<String> blocks = Pattern.compile("(?s)```\\w*\n(.*?)```")
                .matcher(Files.readString(Path.of("README.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        int http = Ports.free();
        Files.writeString(
                folder.resolve(".curlrc"), "noproxy = *\nconnect-to = 127.0.0.1:8080:127.0.0.1:" + http + "\n");
        Path wrapper = Files.writeString(folder.resolve("morse"), """
                #!/bin/sh
                [ "$1" != serve ] || exec '%1$s' "$@" --kafka-port %2$d --registry-port %3$d --http-port %4$d
                exec '%1$s' "$@" --bootstrap-server 127.0.0.1:%2$d --schema-registry-url http://127.0.0.1:%3$d
                """.formatted(
                        Path.of("morse").toAbsolutePath(), Ports.free(), Ports.free(), http));
        assertThat(wrapper.toFile().setExecutable(true)).isTrue();
        Path output = folder.resolve("output");
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", blocks.get(0))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("MORSE_"));
        builder.environment().put("CURL_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", Node.QUICK_START);
        Process shell = builder.start();
        try {
            Waiting.until(
                    "a spot",
                    Duration.ofMinutes(5),
                    () -> !shell.isAlive()
                            || Pattern.compile("started.*\n")
                                    .matcher(Files.readString(output))
                                    .find());
            assertThat(Files.readString(output)).contains(blocks.get(1));
        } finally {
            List<ProcessHandle> started = shell.descendants().toList();
            started.forEach(ProcessHandle::destroy);
            shell.destroy();
            started.forEach(process -> process.onExit().join());
        }
    }
}
