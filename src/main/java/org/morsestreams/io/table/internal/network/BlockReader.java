package org.morsestreams.io.table.internal.network;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.text.Cells;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.layout.Headers;
import org.morsestreams.io.table.internal.layout.LabelColumn;
import org.morsestreams.io.table.internal.layout.LabelColumn.Role;
import org.morsestreams.io.table.internal.layout.Layout;
import org.morsestreams.io.table.internal.layout.Layout.ValueColumn;
import org.morsestreams.io.table.internal.layout.Nameplate;
import org.morsestreams.io.table.internal.layout.PositionColumns;
import org.morsestreams.io.table.internal.layout.SiteNames;
import org.morsestreams.io.table.internal.layout.TimeColumns;
import org.morsestreams.io.table.internal.layout.Where;
import org.morsestreams.io.table.internal.rows.Table;

/** Turns the rows under one header into readings. */
final class BlockReader {
    private static final Notes.Kind NAMELESS = new Notes.Kind("skipped {} with no sensor", "row", "rows");
    private static final Notes.Kind TIMELESS = new Notes.Kind("skipped {} with no time", "row", "rows");
    private static final Notes.Kind TEXT_COLUMN =
            new Notes.Kind("skipped {} of text or without a name", "column", "columns");
    private static final int UNNUMBERED = -1;

    private final Table table;
    private final Layout layout;
    private final SiteNames sites;
    private final ReadingList list;
    private final @Nullable CarriedSites carried;
    private final @Nullable PositionColumns position;
    private final ValueColumn[] values;
    private final int[] sensorOfColumn;
    private final List<LabelColumn> labelColumns;
    private final List<Labels> labels;
    private final Map<String, Set<String>> leftOut;
    private @Nullable Nameplate nameplate;
    private @Nullable Cells previous;
    private long time;

    /**
     * Prepares for the table's current block.
     *
     * @param carried takes the readings' positions, if there is no file of sites
     * @param leftOut is given some texts of each column that {@code --where} tests, from rows that fail
     */
    BlockReader(
            Table table,
            Layout layout,
            SiteNames sites,
            ReadingList list,
            @Nullable CarriedSites carried,
            Map<String, Set<String>> leftOut) {
        this.table = table;
        this.layout = layout;
        this.sites = sites;
        this.list = list;
        this.carried = carried;
        this.leftOut = leftOut;
        position = carried == null ? null : layout.position();
        nameplate = layout.nameplate();
        values = layout.values().toArray(ValueColumn[]::new);
        sensorOfColumn = new int[values.length];
        Arrays.fill(sensorOfColumn, UNNUMBERED);
        labelColumns = layout.labels();
        labels = labelColumns.stream()
                .map(column -> list.field.labels(column.header(), column.role(), table.path()))
                .toList();
    }

    void read(List<Row> sample) {
        layout.skippedColumns().forEach(header -> list.notes.count(TEXT_COLUMN, table.path(), 0, header));
        list.clock.startColumn(sample.stream().map(layout.time()::text).toList());
        list.values.pointsElsewhere(layout.hasPointsElsewhere());
        int first = list.size();
        for (Row row = table.next(); row != null; row = table.next()) {
            Cells cells = Cells.of(row.cells());
            if (!readTime(row, cells)) {
                continue;
            }
            if (nameplate != null && !table.interlude().isEmpty()) {
                nameplate = nameplate.after(table.interlude(), sites);
            }
            if (!layout.where().passes(row, cells)) {
                noteLeftOut(row);
            } else if (layout.sensorColumn() != Headers.NONE && cells.length(layout.sensorColumn()) == 0) {
                list.notes.count(NAMELESS, table.path(), row.line(), "");
            } else {
                table.checkWidth(row);
                addRow(row, cells);
            }
        }
        if (list.size() > first) {
            describe(first, sample.isEmpty() ? 0 : sample.get(0).line());
        }
    }

    private void describe(int firstReading, long line) {
        for (ValueColumn value : values) {
            list.values.inUnit(value.unit(), line);
        }
        if (!layout.where().choosesFiles()) {
            list.field
                    .labels(Where.FILE, Role.FILE, table.path())
                    .add(table.path().toString(), firstReading, list.size());
        }
        if (carried != null && position == null && nameplate != null) {
            carried.add(nameplate.sensor(), table, 0, layout.positionInPreamble(), true);
        }
    }

    /** Sets the row's time, or deals with a row that has none and returns false. */
    private boolean readTime(Row row, Cells cells) {
        TimeColumns columns = layout.time();
        if (previous != null && cells.agrees(previous, columns.columns())) {
            return true;
        }
        String text = columns.text(row);
        // A line such as "EOF" or "744 rows", as against a time with no values after it.
        boolean marker = row.width() == 1 && !Times.isEvident(text);
        time = marker ? Times.NONE : list.clock.read(text, columns.zone(row), table.path(), row.line());
        previous = time == Times.NONE ? null : cells;
        if (time != Times.NONE || table.passOver(layout.isWideForm() && namesSites(row))) {
            return time != Times.NONE;
        }
        if (Gaps.hasDigit(text) && layout.where().passes(row, cells)) {
            throw list.clock.refusal(text, table.path(), row.line());
        }
        list.notes.count(TIMELESS, table.path(), row.line(), text);
        return false;
    }

    private boolean namesSites(Row row) {
        return row.cells().stream().noneMatch(Decimals::isNumber)
                && row.cells().stream().anyMatch(sites::isSite);
    }

    private void noteLeftOut(Row row) {
        for (int column : layout.where().columns()) {
            Set<String> texts = leftOut.computeIfAbsent(table.headers().get(column), unused -> new LinkedHashSet<>());
            if (texts.size() < 30) {
                texts.add(row.cell(column));
            }
        }
    }

    private void addRow(Row row, Cells cells) {
        int first = list.size();
        for (int i = 0; i < values.length; i++) {
            int column = values[i].column();
            if (list.values.add(cells, column, table.headers().get(column), row.line())) {
                list.add(sensor(i, row, cells), time);
            }
        }
        for (int i = 0; i < labels.size() && list.size() > first; i++) {
            labels.get(i).add(cells, labelColumns.get(i).column(), first, list.size());
        }
    }

    private int sensor(int value, Row row, Cells cells) {
        String ofColumn = values[value].sensor();
        if (ofColumn != null) {
            if (sensorOfColumn[value] == UNNUMBERED) {
                sensorOfColumn[value] = list.names.number(ofColumn, sites, table.path(), row.line());
            }
            return sensorOfColumn[value];
        }
        int sensor = layout.sensorColumn() != Headers.NONE
                ? list.names.number(cells, layout.sensorColumn(), sites, table.path(), row.line())
                : list.names.number(
                        nameplate != null ? nameplate.sensor() : nameByPosition(row), sites, table.path(), row.line());
        if (carried != null && position != null) {
            carried.add(list.names.all().get(sensor), table, row, cells, position);
        }
        return sensor;
    }

    private String nameByPosition(Row row) {
        PositionColumns at = Objects.requireNonNull(position);
        List<String> texts = IntStream.of(at.axes()).mapToObj(row::cell).toList();
        return at.geographic() ? texts.get(1) + " " + texts.get(0) : String.join(" ", texts);
    }
}
