package org.morsestreams.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What is kept of one release, in a folder that is never edited. docs/testing.md says how to record one. */
record Release(Path folder) {
    static final Path ALL = Path.of("src", "test", "resources", "releases");

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.sorted().map(Release::new).toList();
        }
    }

    /** See {@link Signatures}. */
    Path signatures() {
        return folder.resolve("signatures.jar");
    }

    /** See {@link ProgramSurface}. */
    Path surface() {
        return folder.resolve("surface.txt");
    }

    /** A {@link SparseArchive} of {@link InterruptedWork}. */
    Path dataFolder() {
        return folder.resolve("data-folder.zip");
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
