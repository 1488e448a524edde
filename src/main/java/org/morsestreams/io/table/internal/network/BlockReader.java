package org.morsestreams.io.table.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.morsestreams.io.table.internal.layout.Nameplate;
import org.morsestreams.io.table.internal.layout.PositionColumns;
import org.morsestreams.io.table.internal.layout.SiteNames;
import org.morsestreams.io.table.internal.layout.TimeColumns;
import org.morsestreams.io.table.internal.layout.ValueColumn;
import org.morsestreams.io.table.internal.layout.Where;
import org.morsestreams.io.table.internal.rows.Table;

/** Turns the rows under one header into readings. */
final class BlockReader {
    private static final Notes.Kind NAMELESS = new Notes.Kind("skipped {} with no sensor", "row", "rows");
    private static final Notes.Kind TIMELESS = new Notes.Kind("skipped {} with no time", "row", "rows");
    private static final Notes.Kind TEXT_COLUMN =
            new Notes.Kind("skipped {} of text or without a name", "column", "columns");
    private static final Notes.Kind LATE_ZONE =
            new Notes.Kind("did not follow {} named among the rows; split the file there", "zone", "zones");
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
    private final List<Labels> labels = new ArrayList<>();
    private final boolean flagsFollowValues;
    private final List<TimeColumns> timeOfColumn;
    private final Map<String, Set<String>> leftOut;
    private @Nullable Nameplate nameplate;
    private @Nullable Cells previous;
    private @Nullable TimeColumns timed;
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
        timeOfColumn =
                Stream.of(values).map(value -> layout.timeOf(value.column())).toList();
        labelColumns = layout.labels();
        List<LabelColumn> flags = labelColumns.stream()
                .filter(column -> column.role() == Role.QUALITY)
                .toList();
        flagsFollowValues = layout.isWideForm() && flags.size() > 1;
        Set<String> seen = new HashSet<>();
        for (LabelColumn column : labelColumns) {
            String header = seen.add(column.header()) ? column.header() : column.header() + " " + (column.column() + 1);
            labels.add(
                    list.field.labels(isOwnFlag(column) ? flags.get(0).header() : header, column.role(), table.path()));
        }
    }

    /** In wide form each sensor may have its flags after it. They are counted together. */
    private boolean isOwnFlag(LabelColumn column) {
        return flagsFollowValues && column.role() == Role.QUALITY;
    }

    void read(List<Row> sample) {
        layout.skippedColumns().forEach(header -> list.notes.count(TEXT_COLUMN, table.path(), 0, header));
        list.clock.startColumn(sample.stream().map(layout.time()::text).toList());
        list.clock.state(layout.time().statedOrder());
        list.values.pointsElsewhere(layout.hasPointsElsewhere());
        int first = list.size();
        for (Row row = table.next(); row != null; row = table.next()) {
            Cells cells = Cells.of(row.cells());
            // Of exports that stand side by side, the first may end before the others.
            TimeColumns leading = layout.times().size() == 1 ? layout.time() : firstWithTime(row);
            if (!readTime(row, cells, leading)) {
                continue;
            }
            if (nameplate != null && !table.interlude().isEmpty()) {
                nameplate = nameplate.after(table.interlude(), sites);
            }
            if (!table.interlude().isEmpty()) {
                noteOtherZone(row);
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

    private void noteOtherZone(Row row) {
        String named = Layout.zoneIn(table.interlude());
        if (!named.isEmpty() && !named.equals(layout.time().zone(row))) {
            list.notes.count(LATE_ZONE, table.path(), row.line(), named);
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

    private TimeColumns firstWithTime(Row row) {
        return layout.times().stream()
                .filter(columns -> !columns.text(row).isEmpty())
                .findFirst()
                .orElse(layout.time());
    }

    /** Sets the row's time, or deals with a row that has none and returns false. */
    private boolean readTime(Row row, Cells cells, TimeColumns columns) {
        if (previous != null && columns.equals(timed) && cells.agrees(previous, columns.columns())) {
            return true;
        }
        timed = columns;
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
            if (!list.values.add(cells, column, table.headers().get(column), row.line())) {
                continue;
            }
            TimeColumns own = timeOfColumn.get(i);
            list.add(sensor(i, row, cells), own.equals(timed) ? time : ownTime(row, own));
            for (int label = 0; flagsFollowValues && label < labels.size(); label++) {
                if (isOwnFlag(labelColumns.get(label))
                        && labelColumns.get(label).column() == column + 1) {
                    labels.get(label).add(cells, column + 1, list.size() - 1, list.size());
                }
            }
        }
        for (int i = 0; i < labels.size() && list.size() > first; i++) {
            if (!isOwnFlag(labelColumns.get(i))) {
                labels.get(i).add(cells, labelColumns.get(i).column(), first, list.size());
            }
        }
    }

    private long ownTime(Row row, TimeColumns columns) {
        long own = list.clock.read(columns.text(row), columns.zone(row), table.path(), row.line());
        if (own == Times.NONE) {
            throw list.clock.refusal(columns.text(row), table.path(), row.line());
        }
        return own;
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
