package org.morsestreams.io.table;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Rows;
import org.morsestreams.io.Rows.Row;

/** The header and the data rows of a file, without the titles, comments and marker lines around them. */
final class Table {
    static final Notes.Kind NOT_DATA = new Notes.Kind("skipped {} with no data", "line", "lines");
    private static final Notes.Kind LEGACY =
            new Notes.Kind("read {} as Windows-1252; if names look wrong, save as UTF-8", "file", "files");
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CELLS = 200_000;
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}|\\d{8}");
    private static final Pattern CLOCK = Pattern.compile("(?i)\\d{1,2}:\\d\\d.*|[ap]m|utc");

    private final InputFile file;
    private final Path path;
    private final Rows rows;
    private final Notes notes;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private final List<Row> titles = new ArrayList<>();
    private List<String> headers = List.of();
    private long headerLine;
    private int width;

    Table(InputFile file, Notes notes) {
        this.file = file;
        path = file.path();
        rows = new Rows(file);
        this.notes = notes;
        long cells = 0;
        while (ahead.size() < SAMPLE_ROWS && (cells < SAMPLE_CELLS || ahead.size() < 3)) {
            Row row = rows.next();
            if (row == null) {
                break;
            }
            ahead.add(row);
            cells += row.cells().size();
        }
    }

    Path path() {
        return path;
    }

    /** Takes for the header the widest early row that passes a test, since a title may hold a header's word too. */
    boolean findHeader(Predicate<List<String>> test) {
        Row best = null;
        for (Row row : ahead) {
            if (isComment(row) && best != null) {
                continue;
            }
            boolean better = best == null || row.width() > best.width() || isComment(best);
            if (better && row.width() > 1 && test.test(uncommented(row))) {
                best = row;
            }
        }
        if (best != null) {
            startAfter(best);
        }
        return best != null;
    }

    /** Takes the row above the first data row for the header if it is as wide; otherwise there is none. */
    boolean findData(Predicate<Row> isData) {
        Row above = null;
        for (Row row : ahead) {
            if (!isComment(row) && isData.test(row)) {
                if (above != null && above.width() >= Math.max(2, row.width() - 1)) {
                    startAfter(above);
                } else {
                    skipTo(row);
                    width = row.cells().size();
                    headers = IntStream.rangeClosed(1, width)
                            .mapToObj(i -> "column " + i)
                            .toList();
                }
                return true;
            }
            above = isComment(row) ? above : row;
        }
        return false;
    }

    private void startAfter(Row header) {
        skipTo(header);
        ahead.removeFirst();
        headers = uncommented(header);
        headerLine = header.line();
        width = headers.size();
    }

    private void skipTo(Row row) {
        while (ahead.getFirst().line() < row.line()) {
            titles.add(ahead.removeFirst());
        }
    }

    private List<String> uncommented(Row row) {
        List<String> cells = new ArrayList<>(row.cells().subList(0, row.width()));
        cells.set(0, cells.get(0).replaceFirst("^#+ *", ""));
        return cells.get(0).isEmpty() && rows.separator() == ' ' ? cells.subList(1, cells.size()) : cells;
    }

    /** "#12" may be a sensor's name. */
    private static boolean isComment(Row row) {
        String first = row.cell(0);
        return first.startsWith("//")
                || (first.startsWith("#") && !(first.length() > 1 && Character.isDigit(first.charAt(1))));
    }

    List<String> headers() {
        return headers;
    }

    boolean hasHeader() {
        return headerLine > 0;
    }

    /** The first data rows, which {@link #next} has yet to give. */
    List<Row> sample() {
        return ahead.stream().filter(this::isData).map(this::rejoined).toList();
    }

    private boolean isData(Row row) {
        boolean repeatsHeader = row.width() == width
                && row.cell(0).equals(headers.get(0))
                && row.cells().subList(0, width).equals(headers);
        return !isComment(row) && !repeatsHeader && !row.isTotal();
    }

    @Nullable
    Row next() {
        // Counted only now, since a file that is passed over whole has no lines to count.
        titles.forEach(this::skip);
        titles.clear();
        while (true) {
            Row row = ahead.isEmpty() ? rows.next() : ahead.removeFirst();
            if (row == null) {
                file.guessedText().ifPresent(text -> notes.count(LEGACY, path, 0, text));
                return null;
            }
            if (isData(row)) {
                return rejoined(row);
            }
            skip(row);
        }
    }

    /** Where spaces separate cells, they also split a date from its time of day. */
    private Row rejoined(Row row) {
        if (rows.separator() != ' ' || row.width() <= width) {
            return row;
        }
        List<String> cells = new ArrayList<>();
        boolean inTime = false;
        for (String cell : row.cells()) {
            if (inTime && CLOCK.matcher(cell).matches()) {
                cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell);
            } else {
                cells.add(cell);
                inTime = DATE.matcher(cell).matches();
            }
        }
        return row.with(cells);
    }

    /** Refuses a row whose cells may have slipped into the wrong columns. */
    void checkWidth(Row row) {
        if (row.width() > width || (rows.separator() == ' ' && row.width() < width)) {
            String advice = rows.separator() == ' '
                    ? "; between spaces, a gap needs a word such as NA and a name with spaces needs quotes"
                    : "; a cell with a '" + rows.separator() + "' in it needs quotes";
            throw error(row, "has " + row.width() + " cells for " + width + " columns" + advice.replace("'\t'", "tab"));
        }
    }

    void skip(Row row) {
        notes.count(NOT_DATA, path, row.line(), String.join(" ", row.cells()).strip());
    }

    /** The one column that a flag names. */
    int named(String flag, String wanted) {
        int[] found = Heading.named(wanted, headers);
        if (found.length != 1) {
            throw error(flag + " " + Messages.quote(wanted) + " matches " + (found.length == 0 ? "none" : "several")
                    + " of the columns " + Messages.list(headers));
        }
        return found[0];
    }

    /** The only candidate, or a message that asks for the flag. */
    int only(int[] candidates, String what, String flag) {
        if (candidates.length == 1) {
            return candidates[0];
        }
        List<String> names = IntStream.of(candidates).mapToObj(headers::get).toList();
        throw error((names.isEmpty() ? "no column seems to hold " : "several columns could hold ") + what
                + "; choose with " + flag + " from " + Messages.list(names.isEmpty() ? headers : names));
    }

    InputException error(String reason) {
        return new InputException(path, headerLine, reason);
    }

    InputException error(Row row, String reason) {
        return new InputException(path, row.line(), reason);
    }
}
