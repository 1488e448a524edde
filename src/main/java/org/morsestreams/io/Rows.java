package org.morsestreams.io;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.FilterReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a text table, whose cells are separated by commas, semicolons, tabs, bars or runs of spaces. */
public final class Rows {
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([,;|\t ])\"?[\r\n]");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d+,\\d+([eE][-+]?\\d+)?");
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|average|mean):?");
    private static final int MOST_COLUMNS = 1_000_000;
    private static final int SAMPLE_LINES = 200;

    /** A row's cells, decoded and trimmed, with the line where it starts. */
    public record Row(long line, List<String> cells, boolean last) {
        /** Whether this is the sum or mean that a spreadsheet puts under a table. */
        public boolean isTotal() {
            return last && TOTAL.matcher(cell(0)).matches();
        }

        /** The same row, cut into cells in another way. */
        public Row with(List<String> others) {
            return new Row(line, others, last);
        }

        /** One cell; empty beyond the end of the row. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** The number of cells up to the last that is not empty. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    private final InputFile file;
    private final boolean declared;
    private final char separator;
    private final Iterator<CsvRecord> records;
    private long line;
    private char lastVisible;
    private @Nullable Row upcoming;

    /** Finds the separator from the start of the file. */
    public Rows(InputFile file) {
        this.file = file;
        if (!file.isText()) {
            throw new InputException(file.path(), "is not a text file");
        }
        Matcher declaration = DECLARED.matcher(file.head());
        declared = declaration.lookingAt();
        separator = declared ? declaration.group(1).charAt(0) : likeliestSeparator(file.head());
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.NONE)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .build(
                        CsvRecordHandler.of(handler -> handler.maxFields(MOST_COLUMNS)),
                        new FilterReader(file.reader()) {
                            @Override
                            public int read(char[] buffer, int offset, int length) throws IOException {
                                int count = super.read(buffer, offset, length);
                                for (int i = offset; i < offset + count; i++) {
                                    lastVisible = buffer[i] > ' ' ? buffer[i] : lastVisible;
                                }
                                return count;
                            }
                        })
                .iterator();
        upcoming = read();
    }

    private static char likeliestSeparator(String head) {
        List<String> lines = head.lines()
                .map(String::strip)
                .filter(text -> !text.isEmpty() && !text.startsWith("#"))
                .limit(SAMPLE_LINES)
                .map(text -> text.replaceAll("\"[^\"]*+\"", "q"))
                .toList();
        char best = ' ';
        long most = 0;
        // The comma comes last and loses a tie, since it is also a decimal mark.
        for (char candidate : new char[] {';', '\t', '|', ','}) {
            long split = lines.stream().filter(text -> splits(text, candidate)).count();
            if (split > most) {
                best = candidate;
                most = split;
            }
        }
        return 2 * most >= lines.size() || (most >= 2 && 4 * most >= lines.size()) ? best : ' ';
    }

    private static boolean splits(String text, char candidate) {
        if (text.indexOf(candidate) < 0) {
            return false;
        }
        String[] words = text.split(" +", -1);
        return candidate != ','
                || words.length == 1
                || Arrays.stream(words)
                        .anyMatch(word -> word.contains(",")
                                && !DECIMAL_COMMA.matcher(word).matches());
    }

    /** The character between cells; a space stands for any run of them. */
    public char separator() {
        return separator;
    }

    /** The next row that has anything in it, or null at the end. Comments are rows like any other. */
    public @Nullable Row next() {
        Row row = upcoming;
        upcoming = row == null ? null : read();
        return row != null && upcoming == null ? new Row(row.line, row.cells, true) : row;
    }

    private @Nullable Row read() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                checkQuoteIsClosed(record);
                Row row = new Row(line, cells(record), false);
                if (row.width() > 0 && !(declared && line == 1)) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new InputException(file.path(), line + 1, "not a table row: " + cause.getMessage());
        }
    }

    /** FastCSV lets an open quote run to the end of the file, which would swallow every row after it. */
    private void checkQuoteIsClosed(CsvRecord record) {
        String cell = record.getField(record.getFieldCount() - 1);
        if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) && !records.hasNext() && lastVisible != '"') {
            throw new InputException(file.path(), line, "a quote is opened and never closed");
        }
    }

    private List<String> cells(CsvRecord record) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
            // DOS programs end a file with Ctrl-Z, which trim() takes for a space.
            String cell = file.decode(record.getField(i)).trim();
            if (separator != ' ' || !cell.isEmpty()) {
                cells.add(cell);
            }
        }
        return cells;
    }
}
