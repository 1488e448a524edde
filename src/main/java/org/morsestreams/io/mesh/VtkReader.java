package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.mesh.NumberType.Encoding;

/** Legacy VTK up to version 5.1, as text or binary: all five kinds of data set, with the arrays on their points. */
final class VtkReader {
    static final String SIGNATURE = "# vtk datafile";
    private static final Pattern WITH_OFFSETS = Pattern.compile("(?i)\\s*+# vtk datafile version +[5-9]");
    static final int MOST_COMPONENTS = 16;

    private final Tokens tokens;
    private final MeshBuilder mesh;
    private final VtkCells cells;
    private final boolean withOffsets;
    private final List<DoubleArrayList> axes;
    private final VtkGrid grid = new VtkGrid();
    private final IntArrayList offsets = new IntArrayList();
    private final IntArrayList connectivity = new IntArrayList();
    private Encoding encoding = Encoding.TEXT;
    private int points = -1;
    private int tuples;
    private boolean onPoints;
    private boolean hasPointData;

    VtkReader(InputFile file) {
        tokens = new Tokens(file);
        mesh = new MeshBuilder(file.path(), tokens::line);
        cells = new VtkCells(mesh);
        withOffsets = WITH_OFFSETS.matcher(file.head()).lookingAt();
        axes = mesh.axes(3);
    }

    MeshBuilder read() throws IOException {
        mesh.listVertices(0, 0);
        while (!tokens.onLine() && tokens.peek() != '#' && tokens.peek() != Tokens.END) {
            tokens.endLine();
        }
        tokens.endLine();
        tokens.endLine();
        tokens.advance();
        String format = tokens.keyword("ASCII or BINARY");
        if (!format.equals("ascii") && !format.equals("binary")) {
            throw tokens.unexpected("ASCII or BINARY", format);
        }
        encoding = format.equals("ascii") ? Encoding.TEXT : Encoding.BIG_ENDIAN;
        while (tokens.advance()) {
            readSection(tokens.keyword("a section"));
        }
        if (!offsets.isEmpty()) {
            throw tokens.error("CELLS has no CELL_TYPES after it");
        }
        grid.finish(tokens, axes, hasPointData, cells);
        return mesh;
    }

    private void readSection(String keyword) throws IOException {
        switch (keyword) {
            case "dataset" -> tokens.endLine();
            case "points" -> readPoints();
            case "dimensions" -> setPoints(grid.readSizes(tokens));
            case "origin" -> grid.readOrigin(tokens);
            case "spacing", "aspect_ratio" -> grid.readSpacing(tokens);
            case "x_coordinates", "y_coordinates", "z_coordinates" -> {
                int count = tokens.count("a count");
                readNumbers(count, 1, type(), List.of(grid.ticks(keyword.charAt(0) - 'x')));
            }
            case "cells" -> readCorners();
            case "cell_types" -> {
                IntArrayList types = new IntArrayList();
                readIntegers(tokens.count("the number of cells"), NumberType.INT32, types);
                if (types.size() != offsets.size() - 1) {
                    throw tokens.error("CELL_TYPES and CELLS differ in their number of cells");
                }
                addCells(types::get);
            }
            case "vertices" -> readPolyData(VtkCells.POLY_VERTEX);
            case "lines" -> readPolyData(VtkCells.POLY_LINE);
            case "polygons" -> readPolyData(VtkCells.POLYGON);
            case "triangle_strips" -> readPolyData(VtkCells.TRIANGLE_STRIP);
            case "point_data", "cell_data" -> {
                tuples = tokens.count("a count");
                onPoints = keyword.equals("point_data");
                if (onPoints && tuples != points) {
                    throw tokens.error("POINT_DATA counts " + tuples + " points, not " + Math.max(0, points));
                }
            }
            case "field" -> readField();
            case "metadata" -> skipMetadata();
            default -> readAttribute(keyword);
        }
    }

    private void setPoints(int count) {
        if (points >= 0 && points != count) {
            throw tokens.error("there are " + count + " points here and " + points + " before");
        }
        points = count;
        mesh.listVertices(0, count);
    }

    private void readPoints() throws IOException {
        setPoints(tokens.count("the number of points"));
        readNumbers(points, 3, type(), axes);
    }

    private void readAttribute(String keyword) throws IOException {
        NumberType colour = encoding == Encoding.TEXT ? NumberType.FLOAT32 : NumberType.UINT8;
        switch (keyword) {
            case "scalars" -> readScalars();
            case "vectors", "normals" -> readArray(name(), 3, tuples, type());
            case "tensors" -> readArray(name(), 9, tuples, type());
            case "tensors6" -> readArray(name(), 6, tuples, type());
            case "global_ids", "pedigree_ids", "edge_flags" -> readArray(name(), 1, tuples, type());
            case "texture_coordinates" -> readArray(name(), tokens.count("a dimension"), tuples, type());
            case "color_scalars" -> readArray(name(), tokens.count("a count"), tuples, colour);
            case "lookup_table" -> {
                name();
                readNumbers(tokens.count("a count"), 4, colour, List.of());
            }
            default -> throw tokens.unexpected("a section such as POINTS, CELLS or SCALARS", keyword);
        }
    }

    private void readScalars() throws IOException {
        String name = name();
        NumberType type = type();
        int components = tokens.onLine() ? tokens.count("the number of components") : 1;
        tokens.advance();
        if (encoding != Encoding.TEXT || Character.toLowerCase(tokens.peek()) == 'l') {
            expect("lookup_table");
            name();
        }
        readArray(name, components, tuples, type);
    }

    private void readField() throws IOException {
        name();
        int arrays = tokens.count("the number of arrays");
        for (int array = 0; array < arrays; array++) {
            tokens.advanceTo("arrays", array, arrays);
            String name = name();
            if (name.equalsIgnoreCase("metadata") && !tokens.onLine()) {
                skipMetadata();
                array--;
            } else if (!name.equals("NULL_ARRAY")) {
                int components = tokens.count("the number of components");
                int count = tokens.count("the number of tuples");
                String type = tokens.keyword("a type");
                if (type.endsWith("string")) {
                    skipStrings((long) components * count);
                } else {
                    readArray(name, components, count, NumberType.named(type, tokens));
                }
            }
        }
    }

    private void skipStrings(long count) throws IOException {
        tokens.endLine();
        for (long i = 0; i < count && tokens.peek() != Tokens.END; i++) {
            if (encoding == Encoding.TEXT) {
                tokens.endLine();
                continue;
            }
            // The two top bits say whether the length takes 8, 4, 2 or 1 bytes.
            int first = tokens.nextByte();
            long length = first & 0x3F;
            for (int left = (8 >> (first >> 6)) - 1; left > 0; left--) {
                length = (length << 8) | tokens.nextByte();
            }
            for (; length > 0; length--) {
                tokens.nextByte();
            }
        }
    }

    private void skipMetadata() throws IOException {
        do {
            tokens.endLine();
        } while (tokens.onLine());
    }

    private void readArray(String name, int components, int count, NumberType type) throws IOException {
        List<DoubleArrayList> columns = new ArrayList<>();
        if (onPoints && count == points && components <= MOST_COMPONENTS) {
            for (int i = 0; i < components; i++) {
                columns.add(mesh.field(components == 1 ? name : name + "_" + i));
                hasPointData = true;
            }
        } else if (tuples > 0) {
            mesh.warn("skipped the array " + Messages.quote(name) + ", which is not a field on the points");
        }
        readNumbers(count, components, type, columns);
    }

    private void readNumbers(int count, int components, NumberType type, List<DoubleArrayList> columns)
            throws IOException {
        startData();
        long total = (long) count * components;
        for (long i = 0; i < total; i++) {
            advanceTo(i, total);
            double number = type.read(tokens, encoding);
            if (!columns.isEmpty()) {
                columns.get((int) (i % components)).add(number);
            }
        }
    }

    private void readIntegers(int count, NumberType type, IntArrayList into) throws IOException {
        startData();
        for (int i = 0; i < count; i++) {
            advanceTo(i, count);
            into.add(type.readInt(tokens, encoding));
        }
    }

    private void startData() throws IOException {
        if (encoding != Encoding.TEXT) {
            tokens.endLine();
        }
    }

    private void advanceTo(long found, long promised) throws IOException {
        if (encoding == Encoding.TEXT) {
            tokens.advanceTo("numbers", found, promised);
        }
    }

    private void readPolyData(int type) throws IOException {
        readCorners();
        addCells(cell -> type);
    }

    private void readCorners() throws IOException {
        if (!offsets.isEmpty()) {
            throw tokens.error("CELLS has no CELL_TYPES after it");
        }
        int count = tokens.count("the number of cells");
        int size = tokens.count("the size of the cell list");
        if (withOffsets) {
            expect("offsets");
            readIntegers(count, type(), offsets);
            expect("connectivity");
            readIntegers(size, type(), connectivity);
            return;
        }
        startData();
        offsets.add(0);
        for (int cell = 0; cell < count; cell++) {
            advanceTo((long) cell + connectivity.size(), size);
            for (int left = NumberType.INT32.readInt(tokens, encoding); left > 0; left--) {
                advanceTo(cell + 1L + connectivity.size(), size);
                int corner = NumberType.INT32.readInt(tokens, encoding);
                if (corner < 0 || (points >= 0 && corner >= points)) {
                    throw tokens.error(
                            "there is no vertex " + corner + ": the file has " + points + ", numbered from 0");
                }
                connectivity.add(corner);
            }
            offsets.add(connectivity.size());
        }
    }

    private void addCells(IntUnaryOperator typeOfCell) {
        cells.addAll(offsets, connectivity, typeOfCell, 0);
        offsets.release();
        connectivity.release();
    }

    private void expect(String keyword) throws IOException {
        tokens.advance();
        String found = tokens.keyword(keyword);
        if (!found.equals(keyword)) {
            throw tokens.unexpected(keyword, found);
        }
    }

    private NumberType type() throws IOException {
        return NumberType.named(tokens.keyword("a type"), tokens);
    }

    /** VTK writes a space in a name as %20. */
    private String name() throws IOException {
        String name = tokens.word("a name");
        try {
            return URLDecoder.decode(name.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return name;
        }
    }
}
