package org.morsestreams.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Maven project of its own depends on the installed jar, and gets no more than the jar's pom brings. */
@Tag("interop")
class LibraryUserIT {
    private static final Map<String, String> QUICK = Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");

    @Test
    void buildsRecordsBeforeAnySerdeIsMade(@TempDir Path project) throws Exception {
        Path source = Path.of("src/test/interop/library");
        for (String file : new String[] {"pom.xml", "src/main/java/example/User.java"}) {
            Files.createDirectories(project.resolve(file).getParent());
            Files.copy(source.resolve(file), project.resolve(file));
        }
        // A version of its own, so that what the user has installed stays as it is.
        String version = "0-test-" + ProcessHandle.current().pid();
        Path jar = Path.of("target/morse-streams.jar").toAbsolutePath();
        Path classPath = project.resolve("class-path");
        String pom = "--file=" + project.resolve("pom.xml");
        String installed = Node.of(
                        "library-install",
                        QUICK,
                        "mvn",
                        "--batch-mode",
                        pom,
                        "-Dmorse.version=" + version,
                        "org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file",
                        "-Dfile=" + jar,
                        "-DpomFile=" + Path.of("pom.xml").toAbsolutePath(),
                        "-Dversion=" + version,
                        "compiler:compile",
                        "dependency:build-classpath",
                        "-Dmdep.outputFile=" + classPath)
                .result();
        String libraries = Files.readString(classPath);
        try {
            assertThat(libraries).as(installed).contains(version).doesNotContain("kafka_2.13", "picocli", "logback");
            Path java = Path.of(System.getProperty("java.home"), "bin", "java");
            String all = project.resolve("target/classes") + File.pathSeparator + libraries;
            assertThat(Node.of("library-user", Map.of(), java, "-cp", all, "example.User")
                            .result()
                            .lines()
                            .filter(line -> !line.startsWith("SLF4J")))
                    .containsExactly("RIGHT_CHILD", "true", "7", "false");
        } finally {
            for (String library : libraries.split(File.pathSeparator)) {
                if (library.endsWith("morse-streams-" + version + ".jar")) {
                    Utils.delete(Path.of(library).getParent().toFile());
                }
            }
        }
    }
}
