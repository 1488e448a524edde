package org.morsestreams.io.mesh;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;

/** Reads JSON, facet lists, OFF, OBJ, PLY and legacy VTK. What a file holds tells its format before its name does. */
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
        return InputFile.read(path, file -> parse(file).build(warnings));
    }

    private static MeshBuilder parse(InputFile file) throws IOException {
        String name = file.path().toString().toLowerCase(Locale.ROOT);
        String head = file.head().toLowerCase(Locale.ROOT).strip();
        String first = head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        String keyword = first.split("[\\s#]", 2)[0];
        if (head.isEmpty()) {
            throw new InputException(file.path(), "is empty");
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
        } else if (head.startsWith("<") || keyword.equals("solid") || name.endsWith(".stl")) {
            throw new InputException(file.path(), "STL and XML files are not read; save it as PLY or legacy VTK");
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
