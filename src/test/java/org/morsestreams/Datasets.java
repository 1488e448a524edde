package org.morsestreams;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The folder of public meshes and sensor records that {@code MORSE_DATASETS} names. */
public final class Datasets {
    private Datasets() {}

    /** A file in that folder. Skips the calling test if the variable is not set. */
    public static Path file(String relative) {
        String folder = System.getenv("MORSE_DATASETS");
        assumeTrue(folder != null && !folder.isEmpty(), "MORSE_DATASETS is not set");
        return Path.of(folder, relative).toAbsolutePath();
    }
}
