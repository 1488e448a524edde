package org.morsestreams.io;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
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
    private static final int SAMPLE_LINES = 200;

    /** A row's cells, decoded and trimmed, with the line where it starts. */
    public record Row(long line, List<String> cells) {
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
                .ofCsvRecord(file.reader())
                .iterator();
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
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                Row row = new Row(line, cells(record));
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
