package org.morsestreams.io.table.internal.rows;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.text.Cells;

/** The rows of a file or sheet, with some read ahead so that they can be looked at before they are taken. */
final class RowQueue {
    private static final int ROWS_AHEAD = 200;
    private static final int COMMENTS_AHEAD = 20_000;
    private static final int CELLS_AHEAD = 200_000;

    private final Supplier<@Nullable Row> source;
    private final Deque<Row> ahead = new ArrayDeque<>();
    private int comments;
    private long cells;

    RowQueue(Supplier<@Nullable Row> source) {
        this.source = source;
    }

    /** "#12" may be a sensor's name. */
    static boolean isComment(Row row) {
        if (row.cells() instanceof Cells packed
                && (packed.length(0) == 0 || "#/".indexOf(packed.chars()[packed.start(0)]) < 0)) {
            return false;
        }
        String first = row.cell(0);
        return first.startsWith("//")
                || (first.startsWith("#") && !(first.length() > 1 && Character.isDigit(first.charAt(1))));
    }

    /** The next rows, which stay in the queue. */
    List<Row> peek() {
        while (comments < COMMENTS_AHEAD
                && ahead.size() - comments < ROWS_AHEAD
                && (cells < CELLS_AHEAD || ahead.size() < 3)) {
            Row row = source.get();
            if (row == null) {
                break;
            }
            ahead.add(row);
            count(row, 1);
        }
        return List.copyOf(ahead);
    }

    @Nullable
    Row take() {
        if (ahead.isEmpty()) {
            return source.get();
        }
        count(ahead.getFirst(), -1);
        return ahead.removeFirst();
    }

    void putBack(Row row) {
        ahead.addFirst(row);
        count(row, 1);
    }

    private void count(Row row, int sign) {
        comments += isComment(row) ? sign : 0;
        cells += (long) sign * row.cells().size();
    }
}
