package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.mesh.GmshElements.Shape;
import org.morsestreams.io.mesh.NumberType.Encoding;

/** Gmsh's MSH 2.2 and 4.1, as text or binary, with the fields on their nodes. */
final class GmshReader {
    /** A short section of a few values still takes a column for all nodes. */
    private static final int MOST_EMPTY_VALUES = 1 << 24;

    private record View(String name, long step, int components) {}

    private final Tokens tokens;
    private final MeshBuilder mesh;
    private final List<DoubleArrayList> axes;
    private final GmshElements elements;
    private final LongIntHashMap places = new LongIntHashMap();
    private final Map<View, List<DoubleArrayList>> views = new HashMap<>();
    private final Map<String, Long> firstSteps = new HashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private Encoding encoding = Encoding.TEXT;
    private NumberType sizeType = NumberType.UINT64;
    private boolean inBlocks;
    private long emptyValues;

    GmshReader(InputFile file) {
        tokens = new Tokens(file);
        mesh = new MeshBuilder(file.path(), tokens::line);
        axes = mesh.axes(3);
        elements = new GmshElements(mesh);
    }

    MeshBuilder read() throws IOException {
        while (tokens.advance()) {
            String section = tokens.keyword("a section");
            if (!section.startsWith("$")) {
                throw tokens.unexpected("a section such as $Nodes", section);
            }
            String end = "$end" + section.substring(1);
            switch (section) {
                case "$meshformat" -> readFormat();
                case "$nodes" -> readNodes();
                case "$elements" -> readElements();
                case "$nodedata" -> readNodeData();
                default -> {
                    if (section.equals("$elementdata") || section.equals("$elementnodedata")) {
                        remarks.add("skipped the array " + Messages.quote(viewName())
                                + ", which is not a field on the nodes");
                    }
                    skipPast(end);
                    continue;
                }
            }
            String found = tokens.advance() ? tokens.keyword(end) : "";
            if (!found.equals(end)) {
                throw tokens.unexpected(end + ", after all that the section counts,", found);
            }
        }
        mesh.listVertices(places);
        elements.finish();
        remarks.forEach(mesh::warn);
        return mesh;
    }

    private void skipPast(String end) throws IOException {
        int matched = 0;
        while (matched < end.length()) {
            int next = tokens.peek();
            if (next == Tokens.END) {
                throw tokens.error("the file ends before " + Messages.quote(end));
            }
            matched = Character.toLowerCase(next) == end.charAt(matched) ? matched + 1 : next == '$' ? 1 : 0;
            if (next == '\n' || next == '\r') {
                tokens.endLine();
            } else {
                tokens.skip();
            }
        }
    }

    private void readFormat() throws IOException {
        tokens.advance();
        double version = tokens.number("a version");
        if (version != 4.1 && !(version >= 2 && version < 3)) {
            throw tokens.error("version " + version + " is not read; save it as version 4.1 or 2.2");
        }
        inBlocks = version > 4;
        boolean binary = tokens.count("0 for text or 1 for binary") == 1;
        sizeType = tokens.count("a size in bytes") == 4 || !inBlocks ? NumberType.UINT32 : NumberType.UINT64;
        if (binary) {
            tokens.endLine();
            boolean little = NumberType.INT32.read(tokens, Encoding.LITTLE_ENDIAN) == 1;
            encoding = little ? Encoding.LITTLE_ENDIAN : Encoding.BIG_ENDIAN;
        }
    }

    private double number(NumberType type) throws IOException {
        if (encoding == Encoding.TEXT) {
            tokens.advance();
        }
        return type.read(tokens, encoding);
    }

    private long whole(NumberType type) throws IOException {
        double number = number(type);
        if (number != Math.rint(number) || Math.abs(number) >= 0x1p53) {
            throw tokens.unexpected("a count or a tag", String.valueOf(number));
        }
        return (long) number;
    }

    private int integer() throws IOException {
        return (int) whole(NumberType.INT32);
    }

    private long size() throws IOException {
        return whole(sizeType);
    }

    /** A count that is text even in a binary file. */
    private int countOnLine() throws IOException {
        tokens.advance();
        int count = tokens.count("a count");
        tokens.endLine();
        return count;
    }

    private long blockCount() throws IOException {
        tokens.endLine();
        long blocks = size();
        for (int totalAndTagRange = 0; totalAndTagRange < 3; totalAndTagRange++) {
            size();
        }
        return blocks;
    }

    private void readNodes() throws IOException {
        if (!views.isEmpty()) {
            throw tokens.error("there are more nodes after the fields; save one mesh a file");
        }
        if (!inBlocks) {
            for (int left = countOnLine(); left > 0; left--) {
                addTag(size());
                readPosition(0);
            }
            return;
        }
        for (long blocks = blockCount(); blocks > 0; blocks--) {
            int dimension = integer();
            integer();
            int parameters = integer() == 0 ? 0 : dimension;
            long count = size();
            for (long node = 0; node < count; node++) {
                addTag(size());
            }
            for (long node = 0; node < count; node++) {
                readPosition(parameters);
            }
        }
    }

    private void addTag(long tag) {
        if (!places.putIfAbsent(tag, places.size())) {
            throw tokens.error("node " + tag + " is listed twice");
        }
    }

    private void readPosition(int parameters) throws IOException {
        for (DoubleArrayList axis : axes) {
            axis.add(number(NumberType.FLOAT64));
        }
        for (int i = 0; i < parameters; i++) {
            number(NumberType.FLOAT64);
        }
    }

    private void readElements() throws IOException {
        if (inBlocks) {
            for (long blocks = blockCount(); blocks > 0; blocks--) {
                integer();
                integer();
                Shape shape = elements.shape(integer());
                for (long left = size(); left > 0; left--) {
                    size();
                    readElement(shape, 0);
                }
            }
            return;
        }
        for (long left = countOnLine(); left > 0; ) {
            if (encoding == Encoding.TEXT) {
                size();
                readElement(elements.shape(integer()), integer());
                left--;
                continue;
            }
            Shape shape = elements.shape(integer());
            long run = size();
            int tags = integer();
            for (; run > 0; run--, left--) {
                size();
                readElement(shape, tags);
            }
        }
    }

    private void readElement(Shape shape, int tags) throws IOException {
        for (int i = 0; i < tags; i++) {
            integer();
        }
        long[] nodes = new long[shape.nodes()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = size();
        }
        elements.add(shape, nodes);
    }

    private String viewName() throws IOException {
        String name = "";
        int strings = countOnLine();
        for (int i = 0; i < strings; i++) {
            tokens.advanceTo("names", i, strings);
            String text = tokens.restOfLine().replace("\"", "");
            name = i == 0 ? text : name;
        }
        return name.isEmpty() ? "data" : name;
    }

    private void readNodeData() throws IOException {
        String name = viewName();
        for (int times = countOnLine(); times > 0; times--) {
            tokens.advance();
            tokens.number("a time");
        }
        int integers = countOnLine();
        if (integers < 3) {
            throw tokens.error("a field needs its time step, its number of components and its number of nodes");
        }
        View view = new View(name, countOnLine(), countOnLine());
        int count = countOnLine();
        for (int i = 3; i < integers; i++) {
            countOnLine();
        }
        List<DoubleArrayList> columns = views.computeIfAbsent(view, unused -> newColumns(view, count));
        for (int i = 0; i < count; i++) {
            long tag = whole(NumberType.INT32);
            if (!places.containsKey(tag)) {
                throw tokens.error(
                        Messages.quote(name) + " has a value for node " + tag + ", which is not listed before");
            }
            for (DoubleArrayList column : columns) {
                column.set(places.get(tag), number(NumberType.FLOAT64));
            }
        }
    }

    private List<DoubleArrayList> newColumns(View view, int count) {
        emptyValues += (long) view.components * Math.max(0, places.size() - count);
        if (view.components < 1 || view.components > VtkReader.MOST_COMPONENTS || emptyValues > MOST_EMPTY_VALUES) {
            throw tokens.error("the field " + Messages.quote(view.name) + " has too many components or too few values");
        }
        String name = view.name;
        if (firstSteps.computeIfAbsent(name, unused -> view.step) != view.step) {
            remarks.add(Messages.quote(name) + " is the first of several time steps; a later one is "
                    + Messages.quote(name + "@STEP"));
            name += "@" + view.step;
        }
        List<DoubleArrayList> columns = new ArrayList<>();
        for (int i = 0; i < view.components; i++) {
            DoubleArrayList column = mesh.field(view.components == 1 ? name : name + "_" + i);
            column.resize(places.size());
            Arrays.fill(column.buffer, Double.NaN);
            columns.add(column);
        }
        return columns;
    }
}
