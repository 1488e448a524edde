package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;

/** Wavefront OBJ: vertices, numbered from 1, with the faces, lines and points on them. */
final class ObjReader {
    private static final Set<String> APPEARANCE = Set.of("vt", "vn", "vp", "o", "g", "s", "mg", "mtllib", "usemtl");

    private ObjReader() {}

    static MeshBuilder read(InputFile file) throws IOException {
        Tokens tokens = new Tokens(file);
        MeshBuilder mesh = new MeshBuilder(file.path(), tokens::line);
        List<DoubleArrayList> axes = mesh.axes(3);
        mesh.listVertices(1, 0);
        int vertices = 0;
        long unknown = 0;
        long firstUnknown = 0;
        for (; tokens.advance(); tokens.endLine()) {
            String statement = tokens.keyword("a statement");
            switch (statement) {
                case "v" -> {
                    for (DoubleArrayList axis : axes) {
                        hasMore(tokens);
                        axis.add(tokens.coordinate());
                    }
                    mesh.listVertices(1, ++vertices);
                }
                case "f", "fo" -> mesh.polygon(corners(tokens, vertices));
                case "l" -> mesh.chain(corners(tokens, vertices), 2);
                case "p" -> mesh.chain(corners(tokens, vertices), 1);
                default -> {
                    if (!APPEARANCE.contains(statement) && unknown++ == 0) {
                        firstUnknown = tokens.line();
                    }
                }
            }
        }
        if (unknown > 0) {
            mesh.warn("skipped " + Messages.count(unknown, "line", "lines")
                    + " with no vertex, face, line or point, first at line " + firstUnknown);
        }
        return mesh;
    }

    /** Whether the statement goes on, here or after a backslash on the next line. */
    private static boolean hasMore(Tokens tokens) throws IOException {
        while (tokens.onLine() && tokens.peek() == '\\') {
            tokens.endLine();
        }
        return tokens.onLine();
    }

    private static LongArrayList corners(Tokens tokens, int verticesSoFar) throws IOException {
        LongArrayList corners = new LongArrayList();
        while (hasMore(tokens)) {
            String corner = tokens.word("a vertex number", "\\");
            int slash = corner.indexOf('/');
            long id = tokens.integer("a vertex number", slash < 0 ? corner : corner.substring(0, slash));
            if (id < -verticesSoFar) {
                throw tokens.error("vertex " + id + " counts back past the first vertex");
            }
            corners.add(id < 0 ? verticesSoFar + 1 + id : id);
        }
        return corners;
    }
}
