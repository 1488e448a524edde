package org.morsestreams.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.container.Containers;

/** A file of values for the vertices of a complex: a list, a table with ids, or a libigl matrix. */
final class ValuesReader {
    private static final Pattern ID_HEADER = Pattern.compile("(?i)((vertex|point|node)[ _-]?)?(id|index)?");
    private static final Pattern VALUE_HEADER = Pattern.compile("(?i)values?|val|f|scalars?");

    private final Path path;
    private final Vertices vertices;
    private final Consumer<String> warnings;
    private final List<Row> rows = new ArrayList<>();
    private List<String> header = List.of();

    private ValuesReader(Path path, Vertices vertices, Consumer<String> warnings) {
        this.path = path;
        this.vertices = vertices;
        this.warnings = warnings;
    }

    static double[] read(Path path, Vertices vertices, @Nullable String column, Consumer<String> warnings) {
        ValuesReader reader = new ValuesReader(path, vertices, warnings);
        boolean isMatrix = path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.dmat(\\.gz)?");
        double[] values = Containers.readOnlyFile(
                path, file -> isMatrix ? reader.readMatrix(file) : reader.readTable(file, column));
        long gaps = Arrays.stream(values).filter(Double::isNaN).count();
        if (gaps > 0) {
            reader.warn("has no data for " + Messages.count(gaps, "vertex", "vertices"));
        }
        return values;
    }

    /** The header gives columns, then rows. "0 0" announces a second header and binary data. */
    private double[] readMatrix(InputFile file) throws IOException {
        Tokens tokens = new Tokens(file);
        NumberType.Encoding encoding = NumberType.Encoding.TEXT;
        long size = readShape(tokens);
        if (size == 0) {
            size = readShape(tokens);
            encoding = NumberType.Encoding.LITTLE_ENDIAN;
        }
        checkCount(size);
        DoubleArrayList values = new DoubleArrayList();
        tokens.endLine();
        for (int i = 0; i < size; i++) {
            if (encoding == NumberType.Encoding.TEXT) {
                tokens.advanceTo("values", i, size);
            }
            values.add(NumberType.FLOAT64.read(tokens, encoding));
            if (Double.isInfinite(values.get(i))) {
                throw tokens.error("a value is infinite");
            }
        }
        if (tokens.advance()) {
            throw tokens.error("there are more values than the header counts");
        }
        return vertices.pick(values.buffer);
    }

    private static long readShape(Tokens tokens) throws IOException {
        tokens.advance();
        int columns = tokens.count("the number of columns");
        int rows = tokens.count("the number of rows");
        if (columns > 1 && rows > 1) {
            throw tokens.error("the matrix has " + columns + " columns, where one is needed");
        }
        return (long) columns * rows;
    }

    private double[] readTable(InputFile file, @Nullable String column) {
        Rows source = new Rows(file);
        gather(source);
        if (rows.isEmpty()) {
            throw new InputException(path, "has no values");
        }
        if (rows.size() == vertices.listed() + 1
                && rows.get(0).cells().equals(List.of("1", String.valueOf(vertices.listed())))
                && rows.get(1).width() == 1) {
            rows.remove(0);
        }
        if (source.separator() == ',' && header.size() < 2 && hasSplitDecimals()) {
            warn("read the commas as decimal marks, since the numbers before them are not the vertex ids");
            rows.replaceAll(row -> row.with(List.of(String.join(",", row.cells().subList(0, row.width())))));
        }
        int width = Math.max(header.size(), rows.get(0).width());
        for (Row row : rows) {
            if (row.width() > Math.max(width, header.isEmpty() && width == 1 ? 1 : 2)) {
                throw new InputException(path, row.line(), "has " + row.width() + " columns, not " + width);
            }
        }
        int idColumn = width == 1 ? -1 : idColumn(width);
        double[] values = numbers(valueColumn(width, idColumn, column));
        if (idColumn >= 0) {
            return byId(idColumn, values);
        }
        checkCount(rows.size());
        return vertices.pick(values);
    }

    private void gather(Rows source) {
        int skipped = 0;
        for (Row row = source.next(); row != null; row = source.next()) {
            List<String> cells = row.cells().stream()
                    .takeWhile(cell -> !cell.startsWith("#") || Numbers.isGap(cell))
                    .toList();
            Row kept = row.with(cells);
            if (kept.width() == 0) {
                continue;
            }
            if (rows.isEmpty() && !looksLikeData(kept)) {
                skipped += header.isEmpty() ? 0 : 1;
                header = cells.subList(0, kept.width());
            } else {
                rows.add(kept);
            }
        }
        if (!rows.isEmpty() && isMarker(rows.get(rows.size() - 1))) {
            rows.remove(rows.size() - 1);
            skipped++;
        }
        // Words between spaces above a narrower table are a title, or one name of several words.
        if (source.separator() == ' '
                && !rows.isEmpty()
                && header.size() > rows.get(0).width()) {
            header = List.of(String.join(" ", header));
        }
        if (skipped > 0) {
            warn("skipped " + Messages.count(skipped, "line", "lines") + " of text around the values");
        }
    }

    private static boolean isMarker(Row last) {
        return last.isTotal() || !looksLikeData(last);
    }

    private static boolean looksLikeData(Row row) {
        String first = row.cell(0);
        return (!first.isEmpty() && Numbers.isGap(first))
                || Numbers.isInfinity(first)
                || Decimals.isNumber(first)
                || 2 * row.cells().stream().filter(Decimals::isNumber).count() >= row.width();
    }

    /** "1,5" is a pair or one and a half. Ids never repeat and name every vertex, which whole parts hardly do. */
    private boolean hasSplitDecimals() {
        BitSet named = new BitSet();
        for (Row row : rows) {
            if (row.width() > 2 || !row.cell(1).matches("(\\d+([eE][-+]?\\d+)?)?")) {
                return false;
            }
            double whole = Numbers.parse(row.cell(0));
            int vertex = vertices.indexOf((long) whole);
            if (vertex >= 0 && !Double.isNaN(whole)) {
                named.set(vertex);
            }
        }
        return rows.size() == vertices.listed()
                && (!header.isEmpty() || 2 * named.cardinality() <= vertices.ids().length)
                && named.cardinality() < vertices.ids().length;
    }

    private int idColumn(int width) {
        if (header.size() < width) {
            header = List.of();
            return 0;
        }
        return IntStream.range(0, width)
                .filter(i -> !header.get(i).isEmpty()
                        && ID_HEADER.matcher(header.get(i)).matches())
                .findFirst()
                .orElse(header.get(0).isEmpty() || (width == 2 && isWhole(0)) ? 0 : -1);
    }

    private boolean isWhole(int column) {
        return rows.stream().allMatch(row -> row.cell(column).matches("-?\\d+"));
    }

    private int valueColumn(int width, int idColumn, @Nullable String wanted) {
        int[] others = IntStream.range(0, width).filter(i -> i != idColumn).toArray();
        if (others.length == 1 && wanted == null) {
            return others[0];
        }
        if (header.isEmpty()) {
            throw new InputException(
                    path, rows.get(0).line(), "needs one value or an id and a value a line, or else a header row");
        }
        int[] named = IntStream.of(others)
                .filter(i -> wanted == null
                        ? VALUE_HEADER.matcher(header.get(i)).matches()
                        : wanted.equalsIgnoreCase(header.get(i)))
                .toArray();
        if (named.length != 1) {
            throw new InputException(path, "name the column of values with --value-column: " + Messages.list(header));
        }
        return named[0];
    }

    private double[] byId(int idColumn, double[] valueOfRow) {
        long[] ids = vertices.ids();
        double[] values = new double[ids.length];
        BitSet given = new BitSet();
        long spare = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            int vertex = vertices.indexOf(id(row, idColumn));
            double value = valueOfRow[i];
            if (vertex < 0) {
                spare++;
            } else if (given.get(vertex) && Double.compare(values[vertex], value) != 0) {
                throw new InputException(path, row.line(), "vertex " + ids[vertex] + " has a second, different value");
            } else {
                given.set(vertex);
                values[vertex] = value;
            }
        }
        if (given.cardinality() < ids.length) {
            throw new InputException(
                    path,
                    "has no value for vertex " + ids[given.nextClearBit(0)] + " (the complex's ids run from " + ids[0]
                            + " to " + ids[ids.length - 1] + "); write NaN for no data");
        }
        if (spare > 0) {
            warn("skipped " + Messages.count(spare, "value", "values") + " of vertices that no cell uses");
        }
        return values;
    }

    private long id(Row row, int column) {
        String text = row.cell(column);
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            double number = Numbers.parse(text);
            if (number == Math.rint(number) && Math.abs(number) < 0x1p53) {
                return (long) number;
            }
            throw new InputException(path, row.line(), "expected a vertex id but found " + Messages.quote(text));
        }
    }

    private double[] numbers(int column) {
        DoubleArrayList numbers = new DoubleArrayList(rows.size());
        Decimals decimals = new Decimals(path, ".,", "write decimals with a point and thousands with no mark", numbers);
        for (Row row : rows) {
            String text = row.cell(column);
            if (Numbers.isGap(text)) {
                numbers.add(Double.NaN);
            } else if (!decimals.add(text, row.line())) {
                throw new InputException(
                        path, row.line(), "expected a finite number or NaN but found " + Messages.quote(text));
            }
        }
        decimals.finish();
        return numbers.toArray();
    }

    private void checkCount(long count) {
        if (count != vertices.listed()) {
            throw new InputException(
                    path,
                    "has " + Messages.count(count, "value", "values") + ", but the complex's file has "
                            + Messages.count(vertices.listed(), "vertex", "vertices"));
        }
    }

    private void warn(String note) {
        warnings.accept(Messages.at(path, 0, note));
    }
}
