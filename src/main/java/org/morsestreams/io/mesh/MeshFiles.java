package org.morsestreams.io.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.internal.container.Containers;

/**
 * Reads JSON, facet lists, OFF, OBJ, PLY, STL, Gmsh and VTK, each of which may be packed. What a file holds tells its
 * format before its name does.
 */
public final class MeshFiles {
    private static final Pattern JSON = Pattern.compile("\\{\\s*+[\"/].*", Pattern.DOTALL);
    private static final Pattern OBJ = Pattern.compile("(v|vn|vt|o|g|mtllib|usemtl)\\s.*");

    private MeshFiles() {}

    /**
     * Reads a complex file.
     *
     * @param warnings is told, a line at a time, what was left out
     * @throws InputException if the file cannot be read or is broken
     */
    public static Mesh read(Path path, Consumer<String> warnings) {
        return Containers.readOnlyFile(path, MeshFiles::parse).build(warnings);
    }

    private static MeshBuilder parse(InputFile file) throws IOException {
        String name = file.path().toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        String head = file.head().toLowerCase(Locale.ROOT).strip();
        String first = head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        String keyword = first.split("[\\s#]", 2)[0];
        if (head.isEmpty()) {
            throw new InputException(file.path(), "is empty");
        } else if (StlReader.fitsBinarySize(file)) {
            return new StlReader(file).readBinary();
        } else if (keyword.equals("$meshformat") || keyword.equals("$comments")) {
            return new GmshReader(file).read();
        } else if (head.startsWith(VtkReader.SIGNATURE)) {
            return new VtkReader(file).read();
        } else if (keyword.equals("ply")) {
            return new PlyReader(file).read();
        } else if (OffReader.KEYWORD.matcher(keyword).matches()) {
            return OffReader.read(file);
        } else if (JSON.matcher(head).matches()) {
            return JsonReader.read(file);
        } else if (OBJ.matcher(first).matches() || name.endsWith(".obj")) {
            return ObjReader.read(file);
        } else if (head.startsWith("<") && (head.contains("<vtkfile") || !name.endsWith(".stl"))) {
            return new VtkXmlReader(file).read();
        } else if (keyword.equals("solid") || name.endsWith(".stl")) {
            return file.isText() ? new StlReader(file).readText() : new StlReader(file).readBinary();
        } else if (name.endsWith(".msh")) {
            throw new InputException(file.path(), 1, "a Gmsh file of version 2.2 or 4.1 starts with '$MeshFormat'");
        } else if (name.endsWith(".off")) {
            return OffReader.read(file);
        } else if (name.endsWith(".ply")) {
            throw new InputException(file.path(), 1, "a PLY file starts with 'ply'");
        } else if (name.endsWith(".vtk")) {
            throw new InputException(file.path(), 1, "a legacy VTK file starts with '# vtk DataFile Version'");
        }
        return name.endsWith(".json") && !head.startsWith("[") ? JsonReader.read(file) : new FacetReader(file).read();
    }
}
