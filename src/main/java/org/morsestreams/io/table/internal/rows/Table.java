package org.morsestreams.io.table.internal.rows;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Rows;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.container.Part;
import org.morsestreams.io.table.internal.Notes;

/**
 * A file or sheet as blocks, each a preamble, a header, perhaps rows of units, and data. Most have one block. The
 * methods speak of the current one.
 */
public final class Table {
    public static final Notes.Kind NOT_DATA = new Notes.Kind("skipped {} with no data", "line", "lines");
    private static final Notes.Kind LEGACY =
            new Notes.Kind("read {} as Windows-1252; if names look wrong, save as UTF-8", "file", "files");
    private static final int LONGEST_PREAMBLE = 20_000;
    private static final char NO_SEPARATOR = 0;

    private final Path path;
    private final @Nullable InputFile file;
    private final char separator;
    private final RowQueue rows;
    private final Notes notes;
    private final List<Row> uncounted = new ArrayList<>();
    private final List<Row> interlude = new ArrayList<>();
    private Predicate<Row> isHeader = row -> false;
    private @Nullable HeaderRule rule;
    private List<Row> preamble = List.of();
    private List<Row> unitRows = List.of();
    private List<String> headers = List.of();
    private @Nullable Row header;
    private @Nullable SpacedCells spaced;
    private @Nullable Row latest;
    private boolean atHeader;
    private boolean afterData;

    private Table(Path path, @Nullable InputFile file, char separator, Supplier<@Nullable Row> source, Notes notes) {
        this.path = path;
        this.file = file;
        this.separator = separator;
        this.notes = notes;
        rows = new RowQueue(source);
    }

    /**
     * Opens a part.
     *
     * @param isCoordinate tells the names of coordinates, which in GeoJSON give way to the geometry
     */
    public static Table of(Part part, Predicate<String> isCoordinate, Notes notes) {
        if (part instanceof Part.Sheet sheet) {
            return new Table(sheet.path(), null, NO_SEPARATOR, sheet.rows(), notes);
        }
        InputFile file = ((Part.File) part).file();
        if (GeoJson.isJson(file)) {
            Deque<Row> features = new ArrayDeque<>(GeoJson.rows(file, isCoordinate));
            return new Table(file.path(), null, NO_SEPARATOR, features::poll, notes);
        }
        Rows text = new Rows(file);
        return new Table(file.path(), file, text.separator(), text::next, notes);
    }

    public Path path() {
        return path;
    }

    /** Whether the source has numbers as numbers, so that no decimal mark is in question. */
    public boolean isTyped() {
        return separator == NO_SEPARATOR;
    }

    public boolean isCommaSeparated() {
        return separator == ',';
    }

    private boolean isSpaced() {
        return separator == ' ';
    }

    private HeaderSearch search(HeaderRule chosen) {
        rule = chosen;
        isHeader = row -> row.width() > 1
                && (!chosen.isData(row) || cellsOf(row).equals(headers))
                && (chosen.isHeader(cellsOf(row)) || reordersHeader(row));
        return new HeaderSearch(rows.peek(), chosen, isSpaced());
    }

    private List<String> cellsOf(Row row) {
        return HeaderSearch.uncommented(row, isSpaced());
    }

    private boolean reordersHeader(Row row) {
        List<String> names =
                cellsOf(row).stream().filter(cell -> !cell.isEmpty()).toList();
        Set<String> known = new HashSet<>(headers);
        long again = names.stream().filter(known::contains).distinct().count();
        return again >= 2 && (again == names.size() || names.stream().noneMatch(Decimals::isNumber));
    }

    /** Moves to the data under the first header that the rule knows, if there is one. */
    public boolean findHeader(HeaderRule chosen) {
        HeaderSearch search = search(chosen);
        int found = search.byNames();
        if (found != HeaderSearch.NONE) {
            startAt(found, search.unitRowsUnder(found));
        }
        return found != HeaderSearch.NONE;
    }

    /** Moves to the first data row, if there is one, and takes a row above it for the header if one is as wide. */
    public boolean findData(HeaderRule chosen) {
        HeaderSearch search = search(chosen);
        int data = search.firstData();
        int above = data == HeaderSearch.NONE ? data : search.above(data);
        if (above != HeaderSearch.NONE) {
            startAt(above, search.unitRowsUnder(above));
        } else if (data != HeaderSearch.NONE) {
            preamble = take(data);
            uncounted.addAll(preamble);
            headers = IntStream.rangeClosed(1, rows.peek().get(0).cells().size())
                    .mapToObj(i -> "column " + i)
                    .toList();
            spaced = isSpaced() ? new SpacedCells(headers, null) : null;
        }
        return data != HeaderSearch.NONE;
    }

    private List<Row> take(int count) {
        return Stream.generate(() -> Objects.requireNonNull(rows.take()))
                .limit(count)
                .toList();
    }

    private void startAt(int row, int units) {
        List<Row> titles = take(row);
        uncounted.addAll(titles);
        if (!titles.isEmpty() || !interlude.isEmpty()) {
            preamble = Stream.concat(interlude.stream(), titles.stream()).toList();
        }
        interlude.clear();
        Row names = take(1).get(0);
        header = names;
        headers = cellsOf(names);
        unitRows = take(units);
        uncounted.addAll(unitRows);
        if (isSpaced()) {
            spaced = SpacedCells.under(names, headers, upcomingData());
            headers = spaced.headers();
        }
    }

    /** Once {@link #next} has given null, moves to the block under the next header, if there is one. */
    public boolean nextBlock() {
        if (!atHeader) {
            return false;
        }
        atHeader = false;
        startAt(0, new HeaderSearch(rows.peek(), Objects.requireNonNull(rule), isSpaced()).unitRowsUnder(0));
        return true;
    }

    public List<String> headers() {
        return headers;
    }

    public boolean hasHeader() {
        return header != null;
    }

    /** The next rows as they stand, whatever they are. */
    public List<Row> upcoming() {
        return rows.peek();
    }

    /** The titles and comments above this block's header, or else above an earlier one. */
    public List<Row> preamble() {
        return preamble;
    }

    /** The lines that were skipped just before the latest data row. */
    public List<Row> interlude() {
        return interlude;
    }

    /** What stands between a column's header and its data, such as its unit. */
    public List<String> under(int column) {
        return unitRows.stream()
                .filter(row -> !HeaderSearch.isRule(row))
                .map(row -> spaced != null && spaced.hasFixedWidths() ? spaced.cut(row) : row.with(cellsOf(row)))
                .map(row -> row.cell(column))
                .toList();
    }

    /** The block's first data rows, which {@link #next} has yet to give. */
    public List<Row> sample() {
        return upcomingData().map(this::shaped).toList();
    }

    private Stream<Row> upcomingData() {
        return rows.peek().stream()
                .takeWhile(row -> !startsBlock(row) || cellsOf(row).equals(headers))
                .filter(row -> !RowQueue.isComment(row) && !row.isTotal() && !repeatsHeader(row));
    }

    private boolean repeatsHeader(Row row) {
        return header != null
                && row.cell(0).equals(header.cell(0))
                && cellsOf(row).equals(cellsOf(header));
    }

    private boolean startsBlock(Row row) {
        return (!RowQueue.isComment(row) || (header != null && RowQueue.isComment(header))) && isHeader.test(row);
    }

    /** The block's next row that may be data, or null at its end. One that is not must go to {@link #passOver}. */
    public @Nullable Row next() {
        // Counted only now, since a file that is passed over whole has no lines to count.
        if (!uncounted.isEmpty()) {
            uncounted.forEach(this::count);
            uncounted.clear();
        }
        if (afterData) {
            interlude.clear();
        }
        while (!atHeader) {
            Row row = rows.take();
            if (row == null) {
                if (file != null) {
                    file.guessedText().ifPresent(text -> notes.count(LEGACY, path, 0, text));
                }
                return null;
            }
            if (!RowQueue.isComment(row) && !row.isTotal()) {
                afterData = true;
                latest = row;
                return shaped(row);
            }
            if (!endsBlock(row, false)) {
                skip(row);
            }
        }
        return null;
    }

    /**
     * Takes back the latest row, which is no data, if it is a header or a title above one.
     *
     * @param known whether the caller knows it for a header
     * @return false if it is neither, and so is the caller's to count or to refuse
     */
    public boolean passOver(boolean known) {
        Row row = Objects.requireNonNull(latest);
        if (endsBlock(row, known)) {
            afterData = false;
            return true;
        }
        HeaderRule chosen = Objects.requireNonNull(rule);
        boolean title = row.width() == 1
                || (row.width() != headers.size()
                        && rows.peek().stream()
                                .limit(50)
                                .takeWhile(under -> !chosen.isData(under))
                                .anyMatch(this::startsBlock));
        if (title) {
            afterData = false;
            skip(row);
        }
        return title;
    }

    /** Moves past the rest of the block. */
    public void skipBlock() {
        uncounted.clear();
        interlude.clear();
        HeaderRule chosen = Objects.requireNonNull(rule);
        while (!atHeader) {
            Row row = rows.take();
            if (row == null) {
                return;
            }
            if (!RowQueue.isComment(row)
                    && (chosen.isData(row) || (row.width() == headers.size() && Decimals.isNumber(row.cell(0))))) {
                interlude.clear();
            } else if (startsBlock(row)) {
                atHeader = true;
                rows.putBack(row);
            } else if (interlude.size() < LONGEST_PREAMBLE) {
                interlude.add(row);
            }
        }
    }

    private boolean endsBlock(Row row, boolean known) {
        if (repeatsHeader(row) && interlude.isEmpty() && unitRows.isEmpty()) {
            count(row);
            return true;
        }
        atHeader = known || repeatsHeader(row) || startsBlock(row);
        if (atHeader) {
            rows.putBack(row);
        }
        return atHeader;
    }

    private void skip(Row row) {
        if (interlude.size() < LONGEST_PREAMBLE) {
            interlude.add(row);
        }
        count(row);
    }

    private void count(Row row) {
        notes.count(NOT_DATA, path, row.line(), String.join(" ", row.cells()).strip());
    }

    private Row shaped(Row row) {
        return spaced == null ? row : spaced.cut(row);
    }

    /** Refuses a row whose cells may have slipped into the wrong columns. */
    public void checkWidth(Row row) {
        int width = headers.size();
        if (row.width() > width || (isSpaced() && row.cells().size() < width)) {
            String advice = isSpaced()
                    ? "; between spaces, a gap needs a word such as NA and a name with spaces needs quotes"
                    : isTyped() ? "" : "; a cell with a '" + separator + "' in it needs quotes";
            throw error(row, "has " + row.width() + " cells for " + width + " columns" + advice.replace("'\t'", "tab"));
        }
    }

    /** A fault of the header. */
    public InputException error(String reason) {
        return new InputException(path, header == null ? 0 : header.line(), reason);
    }

    public InputException error(Row row, String reason) {
        return new InputException(path, row.line(), reason);
    }
}
