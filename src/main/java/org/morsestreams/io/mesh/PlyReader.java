package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.mesh.NumberType.Encoding;

/** Stanford PLY, as text or binary. Each single-valued property of the vertices is a field. */
final class PlyReader {
    /** A list has a type for its length too. */
    private record Property(
            String name, NumberType type, @Nullable NumberType lengthType) {
        boolean isCorners() {
            return lengthType != null && name.matches("(?i)vertex_ind(ex|ices)");
        }

        boolean isEdgeEnd() {
            return lengthType == null && name.matches("(?i)vertex[12]");
        }
    }

    private record Element(String name, int count, List<Property> properties) {}

    private final Tokens tokens;
    private final MeshBuilder mesh;
    private Encoding encoding = Encoding.TEXT;

    PlyReader(InputFile file) {
        tokens = new Tokens(file);
        mesh = new MeshBuilder(file.path(), tokens::line);
    }

    MeshBuilder read() throws IOException {
        List<Element> elements = readHeader();
        List<Element> vertices = elements.stream()
                .filter(element -> element.name.equals("vertex"))
                .toList();
        if (vertices.size() != 1) {
            throw tokens.error("the header needs exactly one 'element vertex'");
        }
        tokens.endLine();
        mesh.listVertices(0, vertices.get(0).count);
        for (Element element : elements) {
            if (element.name.equals("vertex")) {
                readVertices(element);
            } else {
                readCells(element);
            }
        }
        if (tokens.advance()) {
            mesh.warn("skipped what follows the elements that the header counts");
        }
        return mesh;
    }

    private List<Element> readHeader() throws IOException {
        List<Element> elements = new ArrayList<>();
        for (; ; tokens.endLine()) {
            tokens.advance();
            String keyword = tokens.keyword("end_header");
            switch (keyword) {
                case "ply", "comment", "obj_info" -> {}
                case "format" -> encoding = readEncoding();
                case "element" ->
                    elements.add(new Element(tokens.keyword("a name"), tokens.count("a count"), new ArrayList<>()));
                case "property" -> {
                    if (elements.isEmpty()) {
                        throw tokens.error("a property comes before any element");
                    }
                    elements.get(elements.size() - 1).properties.add(readProperty());
                }
                case "end_header" -> {
                    return elements;
                }
                default -> throw tokens.unexpected("format, element, property, comment or end_header", keyword);
            }
        }
    }

    private Encoding readEncoding() throws IOException {
        String name = tokens.keyword("a format");
        return switch (name) {
            case "ascii" -> Encoding.TEXT;
            case "binary_big_endian" -> Encoding.BIG_ENDIAN;
            case "binary_little_endian" -> Encoding.LITTLE_ENDIAN;
            default -> throw tokens.unexpected("ascii, binary_little_endian or binary_big_endian", name);
        };
    }

    private Property readProperty() throws IOException {
        String type = tokens.keyword("a type");
        NumberType lengthType = null;
        if (type.equals("list")) {
            lengthType = NumberType.named(tokens.keyword("a type"), tokens);
            type = tokens.keyword("a type");
        }
        NumberType itemType = NumberType.named(type, tokens);
        String name = tokens.word("a name");
        String lower = name.toLowerCase(Locale.ROOT);
        return new Property(Mesh.AXES.contains(lower) ? lower : name, itemType, lengthType);
    }

    private void readVertices(Element element) throws IOException {
        List<DoubleArrayList> columns = element.properties.stream()
                .map(property -> property.lengthType == null ? mesh.field(property.name) : new DoubleArrayList())
                .toList();
        for (int vertex = 0; startRow(element, vertex); vertex++) {
            for (int i = 0; i < columns.size(); i++) {
                Property property = element.properties.get(i);
                if (property.lengthType == null) {
                    columns.get(i).add(property.type.read(tokens, encoding));
                } else {
                    skip(property);
                }
            }
            endRow();
        }
    }

    private void readCells(Element element) throws IOException {
        boolean[] holdsCorners = new boolean[element.properties.size()];
        boolean isCell = false;
        for (int i = 0; i < holdsCorners.length; i++) {
            holdsCorners[i] = switch (element.name) {
                case "face", "tristrips" -> element.properties.get(i).isCorners();
                case "edge" -> element.properties.get(i).isEdgeEnd();
                default -> false;
            };
            isCell |= holdsCorners[i];
        }
        if (!isCell && element.count > 0) {
            mesh.warn(
                    "skipped " + Messages.count(element.count, "element ", "elements ") + Messages.quote(element.name));
        }
        LongArrayList corners = new LongArrayList();
        for (int row = 0; startRow(element, row); row++) {
            corners.elementsCount = 0;
            for (int i = 0; i < holdsCorners.length; i++) {
                Property property = element.properties.get(i);
                if (holdsCorners[i]) {
                    for (int left = length(property); left > 0; left--) {
                        corners.add(property.type.readInt(tokens, encoding));
                    }
                } else {
                    skip(property);
                }
            }
            if (element.name.equals("tristrips")) {
                addStrips(corners);
            } else if (isCell) {
                mesh.polygon(corners);
            }
            endRow();
        }
    }

    /** -1 starts a new strip. */
    private void addStrips(LongArrayList corners) {
        for (int i = 2; i < corners.size(); i++) {
            if (corners.get(i - 2) != -1 && corners.get(i - 1) != -1 && corners.get(i) != -1) {
                mesh.cell(corners.get(i - 2), corners.get(i - 1), corners.get(i));
            }
        }
    }

    private int length(Property property) throws IOException {
        int length = property.lengthType == null ? 1 : property.lengthType.readInt(tokens, encoding);
        if (length < 0) {
            throw tokens.error("a list has the length " + length);
        }
        return length;
    }

    private void skip(Property property) throws IOException {
        for (int left = length(property); left > 0; left--) {
            property.type.read(tokens, encoding);
        }
    }

    private boolean startRow(Element element, int row) throws IOException {
        if (row == element.count || element.properties.isEmpty()) {
            return false;
        }
        if (encoding == Encoding.TEXT) {
            tokens.advanceTo(element.name.equals("vertex") ? "vertices" : "elements", row, element.count);
        }
        return true;
    }

    private void endRow() throws IOException {
        if (encoding == Encoding.TEXT && tokens.onLine()) {
            throw tokens.error("the line has more numbers than the header has properties");
        }
    }
}
