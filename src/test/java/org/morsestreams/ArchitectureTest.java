package org.morsestreams;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.morsestreams.complex.HasseDiagram;

/** Holds the table of packages in docs/architecture.md. */
class ArchitectureTest {
    /** A package may use those before it. */
    private static final List<String> LAYERS = List.of(
            "complex",
            "gradient",
            "persistence",
            "sensor",
            "events",
            "analysis",
            "registry",
            "streams",
            "io",
            "gateway",
            "embedded",
            "web",
            "cli");

    /** The same within {@code streams.internal}. */
    private static final List<String> STREAMS_LAYERS = List.of(
            "config",
            "format",
            "store",
            "kafka",
            "consumer",
            "topics",
            "health",
            "output",
            "lifecycle",
            "intake",
            "order",
            "publish",
            "processor",
            "client");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(HasseDiagram.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] layers(String first, String last) {
        return LAYERS.subList(LAYERS.indexOf(first), LAYERS.indexOf(last) + 1).stream()
                .map(name -> "org.morsestreams." + name + "..")
                .toArray(String[]::new);
    }

    private static void forbid(String[] users, String... used) {
        noClasses()
                .that()
                .resideInAnyPackage(users)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .check(PRODUCT);
    }

    @Test
    void everyClassIsInAListedPackage() {
        classes().should().resideInAnyPackage(layers("complex", "cli")).check(PRODUCT);
    }

    @Test
    void importsPointUpTheList() {
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            forbid(layers(LAYERS.get(i), LAYERS.get(i)), layers(LAYERS.get(i + 1), "cli"));
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.morsestreams.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void thePackagesOfStreamsUseOnlyThoseBeforeThemAndNeverThePublicFront() {
        String[] packages = STREAMS_LAYERS.stream()
                .map(name -> "org.morsestreams.streams.internal." + name)
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("org.morsestreams.streams.internal..")
                .should()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
        forbid(packages, "org.morsestreams.streams");
        for (int i = 0; i + 1 < packages.length; i++) {
            forbid(new String[] {packages[i]}, Arrays.copyOfRange(packages, i + 1, packages.length));
        }
    }

    @Test
    void theMathematicsKnowsNoAvro() {
        forbid(layers("complex", "sensor"), "org.apache.avro..");
    }

    @Test
    void analysisKnowsNoKafka() {
        forbid(layers("complex", "analysis"), "org.apache.kafka..");
    }

    @Test
    void theLibraryNeedsNothingThatOnlyTheProgramBrings() {
        forbid(layers("complex", "streams"), "kafka..", "scala..", "picocli..", "io.javalin..", "ch.qos.logback..");
    }
}
