package org.morsestreams.io.table.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Rows.Row;

/** Fits rows that were split at spaces to their header, since a space may also lie within a cell, or be an empty one. */
record SpacedCells(List<String> headers, @Nullable FixedWidths widths) {
    private static final Pattern DATE = Pattern.compile("\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}|\\d{8}");
    private static final Pattern CLOCK =
            Pattern.compile("(?i:\\d{1,2}:\\d\\d.*|[ap]m|utc)|[A-Z]{2,4}T|MES?Z|[-+]\\d\\d:?[03]0");

    /** Looks for fixed widths only if splitting at spaces does not fit the data to the header. */
    static SpacedCells under(Row header, List<String> names, Stream<Row> upcoming) {
        SpacedCells plain = new SpacedCells(names, null);
        List<Row> data = upcoming.filter(row -> row.width() > 2).toList();
        boolean fits = data.stream().allMatch(row -> plain.cut(row).width() == names.size());
        if (!fits
                && IntStream.range(0, data.size())
                        .allMatch(i -> data.get(i).cell(0).equals(String.valueOf(i + 1))
                                && plain.cut(data.get(i)).width() == names.size() + 1)) {
            // R numbers the rows in a column that has no header.
            return new SpacedCells(Stream.concat(Stream.of(""), names.stream()).toList(), null);
        }
        FixedWidths widths = fits ? null : FixedWidths.find(header, names, data);
        return widths == null ? plain : new SpacedCells(widths.headers(), widths);
    }

    boolean hasFixedWidths() {
        return widths != null;
    }

    Row cut(Row row) {
        Row cut = widths == null || row.width() == 1 ? null : widths.cut(row);
        return cut != null ? cut : rejoined(row);
    }

    /** Spaces also split a date from its time of day and its zone. */
    private Row rejoined(Row row) {
        if (row.width() <= headers.size()) {
            return row;
        }
        List<String> cells = new ArrayList<>();
        int surplus = row.width() - headers.size();
        boolean inTime = false;
        for (String cell : row.cells()) {
            if (inTime && surplus > 0 && CLOCK.matcher(cell).matches()) {
                cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell);
                surplus--;
            } else {
                cells.add(cell);
                inTime = DATE.matcher(cell).matches();
            }
        }
        return row.with(cells);
    }
}
