package org.morsestreams.io;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.FilterReader;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.internal.text.CellCollector;
import org.morsestreams.io.internal.text.Cells;
import org.morsestreams.io.internal.text.Separators;

/** The rows of a text table, whose cells are separated by commas, semicolons, tabs, bars or runs of spaces. */
public final class Rows {
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([,;|\t ])\"?[\r\n]");
    private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum|summe|average|mean):?");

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
            if (cells instanceof Cells packed) {
                return packed.width();
            }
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
    private final CellCollector collector;
    private final Iterator<Cells> records;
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
        separator = declared ? declaration.group(1).charAt(0) : Separators.likeliest(file.head());
        collector = new CellCollector(separator == ' ', file::decode);
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.NONE)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .build(collector, new FilterReader(file.reader()) {
                    @Override
                    public int read(char[] buffer, int offset, int length) throws IOException {
                        int count = super.read(buffer, offset, length);
                        int last = offset + count - 1;
                        while (last >= offset && buffer[last] <= ' ') {
                            last--;
                        }
                        lastVisible = last >= offset ? buffer[last] : lastVisible;
                        return count;
                    }
                })
                .iterator();
        upcoming = read();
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
                Cells cells = records.next();
                line = collector.line();
                checkQuoteIsClosed();
                Row row = new Row(line, cells, false);
                if (row.width() > 0 && !(declared && line == 1)) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            if (cause instanceof InputException fromBelow) {
                throw fromBelow;
            }
            throw new InputException(file.path(), line + 1, "not a table row: " + cause.getMessage());
        }
    }

    /** FastCSV lets an open quote run to the end of the file, which would swallow every row after it. */
    private void checkQuoteIsClosed() {
        if (collector.endsOnLaterLine() && !records.hasNext() && lastVisible != '"') {
            throw new InputException(file.path(), line, "a quote is opened and never closed");
        }
    }
}
