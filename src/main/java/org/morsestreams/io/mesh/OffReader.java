package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morsestreams.io.InputFile;

/** Geomview's Object File Format. Normals, colours and texture coordinates are passed over. */
final class OffReader {
    /** Some writers leave no space between the keyword and the first count. */
    static final Pattern KEYWORD = Pattern.compile("(?:st)?c?n?(4)?(n)?off(\\d*)");

    private OffReader() {}

    static MeshBuilder read(InputFile file) throws IOException {
        Tokens tokens = new Tokens(file);
        MeshBuilder mesh = new MeshBuilder(file.path(), tokens::line);
        int vertices = vertexCount(tokens);
        tokens.advance();
        int faces = tokens.count("the number of faces");
        tokens.endLine();
        mesh.listVertices(0, vertices);
        List<DoubleArrayList> axes = mesh.axes(3);
        for (int vertex = 0; vertex < vertices; vertex++) {
            tokens.advanceTo("vertices", vertex, vertices);
            for (DoubleArrayList axis : axes) {
                axis.add(tokens.coordinate());
            }
            tokens.endLine();
        }
        LongArrayList corners = new LongArrayList();
        for (int face = 0; face < faces; face++) {
            tokens.advanceTo("faces", face, faces);
            corners.elementsCount = 0;
            for (int left = tokens.count("the number of corners of a face"); left > 0; left--) {
                corners.add(tokens.integer("a vertex number"));
            }
            mesh.polygon(corners);
            tokens.endLine();
        }
        if (tokens.advance()) {
            mesh.warn("skipped everything from line " + tokens.line() + " on, after the faces that the header counts");
        }
        return mesh;
    }

    private static int vertexCount(Tokens tokens) throws IOException {
        tokens.advance();
        String word = tokens.keyword("OFF");
        Matcher keyword = KEYWORD.matcher(word);
        if (!keyword.matches()) {
            return tokens.count("OFF, or the number of vertices", word);
        }
        if (keyword.group(1) != null || keyword.group(2) != null) {
            throw tokens.error("only three-dimensional OFF files are read");
        }
        if (!keyword.group(3).isEmpty()) {
            return tokens.count("the number of vertices", keyword.group(3));
        }
        tokens.advance();
        word = tokens.keyword("the number of vertices");
        if (word.equals("binary")) {
            throw tokens.error("binary OFF is not read; save it as text or as PLY");
        }
        return tokens.count("the number of vertices", word);
    }
}
