package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectIntHashMap;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputFile;

/** STL, as text or binary. It gives each triangle its own corners, so equal corners are one vertex. */
final class StlReader {
    private static final int TITLE_BYTES = 80;
    private static final int TRIANGLE_BYTES = 50;

    private record Point(double x, double y, double z) {
        // The default hash is poor for round coordinates, which differ only in their top bits.
        @Override
        public int hashCode() {
            long hash = BitMixer.mix64(Double.doubleToLongBits(x));
            hash = BitMixer.mix64(hash + Double.doubleToLongBits(y));
            return (int) BitMixer.mix64(hash + Double.doubleToLongBits(z));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Point point && x == point.x && y == point.y && z == point.z;
        }
    }

    private final Tokens tokens;
    private final MeshBuilder mesh;
    private final List<DoubleArrayList> axes;
    private final ObjectIntHashMap<Point> numbers = new ObjectIntHashMap<>();
    private final LongArrayList corners = new LongArrayList();

    StlReader(InputFile file) {
        tokens = new Tokens(file);
        mesh = new MeshBuilder(file.path(), tokens::line);
        axes = mesh.axes(3);
    }

    /** The binary form has no signature, and its title may start like any other format. */
    static boolean fitsBinarySize(InputFile file) throws IOException {
        String head = file.head();
        if (file.isText() || head.length() < TITLE_BYTES + 4) {
            return false;
        }
        long triangles = 0;
        for (int i = 3; i >= 0; i--) {
            triangles = (triangles << 8) | head.charAt(TITLE_BYTES + i);
        }
        long size = TITLE_BYTES + 4 + TRIANGLE_BYTES * triangles;
        return size == head.length() || (Files.isRegularFile(file.path()) && size == Files.size(file.path()));
    }

    MeshBuilder readBinary() throws IOException {
        for (int i = 0; i < TITLE_BYTES; i++) {
            tokens.nextByte();
        }
        for (long left = (long) binary(NumberType.UINT32); left > 0; left--) {
            for (int normal = 0; normal < 3; normal++) {
                binary(NumberType.FLOAT32);
            }
            for (int corner = 0; corner < 3; corner++) {
                addCorner(binary(NumberType.FLOAT32), binary(NumberType.FLOAT32), binary(NumberType.FLOAT32));
            }
            binary(NumberType.UINT16);
            endFacet();
        }
        if (tokens.peek() != Tokens.END) {
            mesh.warn("skipped the bytes after the triangles that the header counts");
        }
        return mesh;
    }

    private double binary(NumberType type) throws IOException {
        return type.read(tokens, NumberType.Encoding.LITTLE_ENDIAN);
    }

    MeshBuilder readText() throws IOException {
        String keyword = "";
        while (tokens.advance()) {
            keyword = tokens.keyword("a keyword");
            switch (keyword) {
                case "solid", "endsolid", "color" -> tokens.endLine();
                case "normal" -> {
                    // Writers spell the normal of a flat triangle in many ways, such as -1.#IND00.
                    tokens.endLine();
                }
                case "vertex" -> addCorner(tokens.coordinate(), tokens.coordinate(), tokens.coordinate());
                case "endloop" -> endFacet();
                case "facet", "outer", "loop", "endfacet" -> {}
                default -> throw tokens.unexpected("a keyword of STL, such as facet or vertex,", keyword);
            }
        }
        if (!corners.isEmpty()) {
            throw tokens.error("the file ends inside a facet");
        }
        if (!keyword.equals("endsolid")) {
            mesh.warn("has no 'endsolid' at its end, so it may be cut short");
        }
        return mesh;
    }

    private void addCorner(double x, double y, double z) {
        if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
            throw tokens.error("a coordinate is not a finite number");
        }
        Point point = new Point(x + 0.0, y + 0.0, z + 0.0);
        int number = numbers.getOrDefault(point, numbers.size());
        if (number == numbers.size()) {
            numbers.put(point, number);
            axes.get(0).add(point.x);
            axes.get(1).add(point.y);
            axes.get(2).add(point.z);
            mesh.listVertices(0, numbers.size());
        }
        corners.add(number);
    }

    private void endFacet() {
        if (corners.size() < 3) {
            throw tokens.error("a facet has fewer than three corners");
        }
        mesh.polygon(corners);
        corners.elementsCount = 0;
    }
}
