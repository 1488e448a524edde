package org.morsestreams.cli.internal.options;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Submission;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.internal.values.FillValues;
import org.morsestreams.io.mesh.Mesh;
import org.morsestreams.io.mesh.MeshFiles;
import org.morsestreams.io.mesh.internal.MeshField;
import org.morsestreams.sensor.Sites;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A mesh file, and where its values are. */
final class MeshFileOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A mesh or complex: JSON, a facet list, OFF, OBJ, PLY, STL, Gmsh or VTK, packed or not.")
    @Nullable
    Path file;

    @Option(
            names = "--field",
            paramLabel = "NAME",
            description = "The values in FILE: a vertex property, x, y, z or id.")
    @Nullable
    String field;

    @Option(
            names = "--values",
            paramLabel = "FILE",
            description = "The values in another file: one a line in vertex order, or id and value.")
    @Nullable
    Path values;

    @Option(names = "--merge-points", description = "Join the points of FILE that have the same position.")
    boolean mergePoints;

    Input read(Path path, @Nullable String valueColumn, List<String> missing, Consumer<String> warnings) {
        Mesh mesh = MeshFiles.read(path, warnings);
        double[] given = values != null
                ? mesh.values(values, valueColumn, warnings)
                : mesh.values(field != null ? field : mesh.defaultField().orElseThrow(() -> noValues(path, mesh)));
        new FillValues(missing).clear(given, values != null ? values : path, warnings);
        MeshField frame = mergePoints
                ? MeshField.merged(mesh, given, path, warnings)
                : MeshField.asWritten(mesh, given, path, warnings);
        long[] vertices = frame.vertexIds();
        Sites sites = new Sites();
        for (int vertex = 0; vertex < vertices.length && mesh.hasPositions(); vertex++) {
            try {
                sites.add(vertices[vertex], null, mesh.position(vertices[vertex]));
            } catch (IllegalArgumentException e) {
                warnings.accept(Messages.at(path, 0, "positions are left out, because " + e.getMessage()));
                sites = new Sites();
                break;
            }
        }
        Sites positions = sites;
        return new Input(
                path,
                null,
                seal -> new Submission(seal, frame.simplices(), positions).addFrame(0, vertices, frame.values()));
    }

    private static InputException noValues(Path path, Mesh mesh) {
        return new InputException(
                path,
                "choose the values with --values FILE, or with --field and one of " + Messages.list(mesh.fieldNames()));
    }
}
