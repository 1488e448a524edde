package org.morsestreams.io.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.morsestreams.io.Scratch;
import org.morsestreams.io.mesh.internal.MeshField;

/** Every format of complex file. */
public final class MeshFuzzer {
    private static final Path FILE = Scratch.file("", "");

    private MeshFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Scratch.read(FILE, bytes, () -> {
            Mesh mesh = MeshFiles.read(FILE, Scratch::printable);
            long[] ids = mesh.vertexIds();
            for (int i = 0; i < mesh.simplices().size(); i++) {
                for (long id : mesh.simplices().get(i)) {
                    Scratch.require(Arrays.binarySearch(ids, id) >= 0, "a simplex has an unknown vertex");
                }
            }
            double[] numbers = LongStream.of(ids).asDoubleStream().toArray();
            MeshField merged = mesh.hasPositions() ? MeshField.merged(mesh, numbers, FILE, Scratch::printable) : null;
            Scratch.require(merged == null || merged.vertexIds().length <= ids.length, "merging made points");
            for (String field : mesh.fieldNames()) {
                Scratch.require(mesh.values(field).length == ids.length, "a field does not fit the vertices");
            }
        });
    }
}
