package org.morsestreams.io.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.morsestreams.io.Scratch;

/** Files of values, as tables and as libigl matrices. */
public final class ValuesFuzzer {
    private static final Mesh MESH = MeshFiles.read(Scratch.file("", "0 1 2 3"), Scratch::printable);
    private static final List<Path> FILES = List.of(Scratch.file(".csv", ""), Scratch.file(".dmat", ""));

    private ValuesFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        for (Path file : FILES) {
            Scratch.read(file, bytes, () -> {
                double[] values = MESH.values(file, Scratch::printable);
                Scratch.require(values.length == 4, "the values do not fit the vertices");
                Scratch.require(Arrays.stream(values).noneMatch(Double::isInfinite), "a value is infinite");
            });
        }
    }
}
