package org.morsestreams.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.morsestreams.production.Node;

class LauncherIT {
    private static final Path TARGET = Path.of("target").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void theArchiveRunsFromAPathWithSpacesThroughSymlinks() throws IOException {
        Path place = Files.createDirectory(folder.resolve("my programs"));
        new Program(Path.of("tar"), Map.of(), "-xzf", TARGET.resolve("morse-streams.tar.gz"), "-C", place)
                .finish()
                .succeeded();
        Path relative = Files.createSymbolicLink(folder.resolve("link"), Path.of("my programs/morse-streams/morse"));
        Path launcher = Files.createSymbolicLink(
                Files.createDirectory(folder.resolve("bin")).resolve("morse"), relative);
        Path temporary = Files.createDirectory(folder.resolve("temporary"));

        Outcome demo = new Program(
                        launcher, Map.of("JAVA_OPTS", Node.QUICK_START + " -Djava.io.tmpdir=" + temporary), "demo")
                .finish();
        assertThat(demo.succeeded().out())
                .contains("118 frames", "a fire that grows", "Found 5 of the 6 planted things", "0 false alarms");
        assertThat(demo.err()).hasLineCount(1);
        assertThat(temporary).isEmptyDirectory();
        assertThat(place.resolve("morse-streams/schemas/Readings.avsc")).isNotEmptyFile();
    }

    @Test
    void theLibraryJarBringsNoLoggingConfigurationAndNoClassPath() throws IOException {
        try (JarFile jar = new JarFile(TARGET.resolve("morse-streams.jar").toFile())) {
            assertThat(jar.stream().map(entry -> entry.getName()))
                    .noneMatch(name -> name.matches("log.*|.*services/.+"));
            assertThat(jar.getManifest().getMainAttributes().getValue("Class-Path"))
                    .isNull();
        }
    }

    @Test
    void exitStatusesAndJavaOptionsGetThrough() {
        Program.morse("analyze", Samples.write(folder, "broken.off", "OFF\n3 1 0\n0 0 0\n1 x 0\n"), "--field", "z")
                .failed(2, "broken.off", "line 4");
        Program.start(Map.of("JAVA_OPTS", "-Xmx16m -XX:+UseSerialGC"), "analyze", Samples.grid(folder, 500))
                .finish()
                .failed(1, "out of memory", "JAVA_OPTS");
        Program.start(Map.of("JAVA_HOME", folder.toString()), "--version")
                .finish()
                .failed(1, "install Java 17");
        assertThat(Program.morse("--version").succeeded().out()).matches("morse \\d+\\.\\d+.*\n");
    }

    @Test
    void analyzeStartsFromSavedClassesAndDoesWithoutDamagedOnes() throws IOException {
        // Java 17 saves no class from a jar whose path has a space, and there starts as slowly as without.
        Path home = Files.createDirectory(folder.resolve("unpacked"));
        Path launcher = Files.copy(Path.of("morse"), home.resolve("morse"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(TARGET.resolve("morse/morse-streams-cli.jar"), home.resolve("morse-streams-cli.jar"));
        Files.createSymbolicLink(home.resolve("lib"), TARGET.resolve("morse/lib"));
        String grid = Samples.grid(folder, 3);
        Path loaded = folder.resolve("loaded.txt");
        Map<String, String> logging = Map.of("JAVA_OPTS", Node.QUICK_START + " -Xlog:class+load:file=" + loaded);

        Outcome first = new Program(launcher, logging, "analyze", grid).finish().succeeded();
        assertThat(loaded).content().contains("org.morsestreams.cli.Main source: shared objects file");
        try (Stream<Path> files = Files.list(home)) {
            List<Path> saved =
                    files.filter(file -> file.toString().contains(".jar.")).toList();
            assertThat(saved).hasSize(1);
            Files.delete(saved.get(0));
            Files.writeString(saved.get(0), "damaged");
        }
        assertThat(new Program(launcher, logging, "analyze", grid).finish()).isEqualTo(first);
    }

    @Test
    void aClosedPipeEndsQuietly() {
        String script = "{ \"$0\" analyze \"$1\" --format json; echo \"status $?\" >&2; } | head -c 1";
        Outcome outcome = new Program(
                        Path.of("sh"),
                        Map.of(),
                        "-c",
                        script,
                        Path.of("morse").toAbsolutePath(),
                        Samples.grid(folder, 100))
                .finish();
        assertThat(outcome).isEqualTo(new Outcome(0, "{", "status 0\n"));
    }

    /** Maven is stood in for by a script that counts its runs and links the program that is already built. */
    @Test
    void aCheckoutIsBuiltOnceHoweverManyStartAndAgainAfterAChange() throws IOException {
        Path checkout = folder.resolve("a checkout");
        Files.createDirectories(checkout.resolve("src/main"));
        Files.createDirectories(checkout.resolve("schemas"));
        Path pom = Files.writeString(checkout.resolve("pom.xml"), "");
        Path launcher = Files.copy(Path.of("morse"), checkout.resolve("morse"), StandardCopyOption.COPY_ATTRIBUTES);
        Path mvn = Files.writeString(folder.resolve("mvn"), """
                #!/bin/sh
                echo run >>builds
                echo noise
                [ ! -s pom.xml ] || exit 1
                sleep 1
                mkdir -p target/morse
                ln -sfn "$BUILT/lib" target/morse/lib
                cp "$BUILT/morse-streams-cli.jar" target/morse
                """);
        assertThat(mvn.toFile().setExecutable(true)).isTrue();
        Map<String, String> environment = Map.of(
                "PATH",
                folder + ":" + System.getenv("PATH"),
                "BUILT",
                TARGET.resolve("morse").toString());

        List<Program> rivals = List.of(
                new Program(launcher, environment, "--version"), new Program(launcher, environment, "--version"));
        rivals.forEach(rival -> assertThat(rival.finish().succeeded().out())
                .startsWith("morse ")
                .hasLineCount(1));
        assertThat(new Program(launcher, environment, "--version").finish().err())
                .isEmpty();
        assertThat(checkout.resolve("builds")).hasContent("run");

        Files.writeString(pom, "broken");
        Files.setLastModifiedTime(pom, FileTime.fromMillis(System.currentTimeMillis() + 2_000));
        Outcome failed = new Program(launcher, environment, "--version").finish();
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).isEmpty();
        assertThat(failed.err()).contains("noise", "the build failed");
    }
}
