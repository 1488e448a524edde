package org.morsestreams.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.Predicate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Today's packaged program in the place of each release. */
class ReleasedProgramIT {
    private static final Path LAUNCHER = Path.of("morse").toAbsolutePath();

    @ParameterizedTest
    @MethodSource("org.morsestreams.release.Release#all")
    void takesOverAKilledReleasesDataAndKeepsItsWholeSurface(Release release, @TempDir Path folder) throws Exception {
        assertThat(Files.readAllLines(release.surface()))
                .isNotEmpty()
                .filteredOn(Predicate.not(takeOver(LAUNCHER, release, folder)::contains))
                .as("what %s had, and today's program lacks", release)
                .isEmpty();
    }

    /** Finishes the release's interrupted work, checks the events, and returns the program's surface. */
    static SortedSet<String> takeOver(Path launcher, Release release, Path folder) throws Exception {
        ProgramSurface surface = new ProgramSurface(launcher, folder);
        Path data = SparseArchive.unpack(release.dataFolder(), folder.resolve("data"));
        try (EmbeddedService service = EmbeddedService.start(launcher, data, Map.of())) {
            new InterruptedWork().finishOn(service.clients());
            surface.probeCommands();
            surface.probe(service);
        }
        return surface.facts();
    }
}
