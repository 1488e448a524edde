package org.morsestreams.io.table.internal.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.text.Cells;

/** Columns that only their place in the line tells apart, because a cell may be blank or have spaces in it. */
final class FixedWidths {
    private static final int LONGEST_LINE = 10_000;

    private record Span(int from, int to) {
        static Span of(Cells cells, int word) {
            return new Span(cells.place(word), cells.place(word) + cells.length(word));
        }
    }

    private final List<Span> spans;
    private final List<String> headers;

    private FixedWidths(List<Span> spans, List<String> headers) {
        this.spans = spans;
        this.headers = headers;
    }

    /** Null unless the rows are padded so that they line up. */
    static @Nullable FixedWidths find(Row header, List<String> names, List<Row> sample) {
        List<Cells> rows = sample.stream().map(row -> Cells.of(row.cells())).toList();
        Cells top = Cells.of(header.cells());
        if (rows.size() < 2
                || Stream.concat(rows.stream(), Stream.of(top))
                        .anyMatch(cells -> cells.place(0) < 0 || Span.of(cells, cells.size() - 1).to > LONGEST_LINE)
                || rows.stream().noneMatch(FixedWidths::isPadded)) {
            return null;
        }
        FixedWidths aligned = underHeader(top, rows);
        if (aligned.fits(sample)) {
            return aligned;
        }
        FixedWidths counted = byCount(names, rows);
        return counted.spans.size() == names.size() && counted.fits(sample) ? counted : null;
    }

    private static boolean isPadded(Cells cells) {
        return IntStream.range(1, cells.size()).anyMatch(word -> cells.place(word) - Span.of(cells, word - 1).to > 1);
    }

    /** The stretches of the line in which some row has a character. */
    private static List<Span> occupied(List<Cells> rows) {
        BitSet filled = new BitSet();
        for (Cells cells : rows) {
            for (int word = 0; word < cells.size(); word++) {
                filled.set(cells.place(word), Span.of(cells, word).to);
            }
        }
        List<Span> spans = new ArrayList<>();
        for (int from = filled.nextSetBit(0); from >= 0; from = filled.nextSetBit(filled.nextClearBit(from))) {
            spans.add(new Span(from, filled.nextClearBit(from)));
        }
        return spans;
    }

    /** Where the header lines up too, a stretch with no name above it is the tail of the one before. */
    private static FixedWidths underHeader(Cells header, List<Cells> rows) {
        List<Span> spans = new ArrayList<>();
        List<String> names = new ArrayList<>();
        int word = 0;
        for (Span span :
                occupied(Stream.concat(rows.stream(), Stream.of(header)).toList())) {
            List<String> words = new ArrayList<>();
            while (word < header.size() && header.place(word) < span.to) {
                words.add(header.get(word++));
            }
            if (words.isEmpty() && !spans.isEmpty()) {
                spans.set(spans.size() - 1, new Span(spans.get(spans.size() - 1).from, span.to));
            } else {
                spans.add(span);
                names.add(String.join(" ", words).replaceFirst("^#+ *", ""));
            }
        }
        return new FixedWidths(spans, names);
    }

    /** Otherwise stretches of text that one space parts are joined, from the right, until each has a name. */
    private static FixedWidths byCount(List<String> names, List<Cells> rows) {
        List<Span> spans = occupied(rows);
        for (int i = spans.size() - 1; i > 0 && spans.size() > names.size(); i--) {
            Span left = spans.get(i - 1);
            if (spans.get(i).from - left.to == 1 && hasText(left, rows)) {
                spans.set(i - 1, new Span(left.from, spans.remove(i).to));
            }
        }
        return new FixedWidths(spans, names);
    }

    private static boolean hasText(Span span, List<Cells> rows) {
        return rows.stream()
                .anyMatch(cells -> IntStream.range(0, cells.size())
                        .anyMatch(word -> cells.place(word) >= span.from
                                && cells.place(word) < span.to
                                && !Decimals.isNumber(cells.get(word))));
    }

    /** A cell with several numbers in it shows that the columns are not where they seem. */
    private boolean fits(List<Row> sample) {
        for (Row row : sample) {
            Row cut = cut(row);
            if (cut == null || cut.cells().stream().anyMatch(FixedWidths::isSeveral)) {
                return false;
            }
        }
        return spans.size() > 1;
    }

    private static boolean isSeveral(String cell) {
        List<String> words = List.of(cell.split(" "));
        return words.size() > 1
                && (words.stream().allMatch(Decimals::isNumber)
                        || words.stream()
                                        .filter(word -> word.matches("-?\\d+[.,]\\d+"))
                                        .count()
                                > 1);
    }

    List<String> headers() {
        return headers;
    }

    /** Null if a word lies across two columns. A word between two belongs to the left one. */
    @Nullable
    Row cut(Row row) {
        Cells words = Cells.of(row.cells());
        List<String> cells = new ArrayList<>(Collections.nCopies(spans.size(), ""));
        int column = 0;
        for (int word = 0; word < words.size(); word++) {
            Span span = Span.of(words, word);
            while (column + 1 < spans.size() && span.to > spans.get(column + 1).from) {
                column++;
            }
            if (column > 0 && span.from < spans.get(column - 1).to) {
                return null;
            }
            cells.set(column, (cells.get(column) + " " + words.get(word)).strip());
        }
        return row.with(cells);
    }
}
