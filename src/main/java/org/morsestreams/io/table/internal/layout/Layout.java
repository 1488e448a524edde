package org.morsestreams.io.table.internal.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.cells.Units;
import org.morsestreams.io.table.internal.rows.HeaderRule;
import org.morsestreams.io.table.internal.rows.Table;

/** Where a block of readings has its times, its sensors and its values. */
public final class Layout {
    private static final int NONE = Headers.NONE;

    private final Columns columns;
    private final Headers headers;
    private final SiteNames sites;
    private final Hints hints;
    private final Preamble preamble;
    private final Where where;
    private final List<TimeColumns> times;
    private final int sensor;
    private final @Nullable Nameplate nameplate;
    private final List<ValueColumn> values;
    private final boolean wide;

    /**
     * Judges the table's current block.
     *
     * @param sites empty if the readings themselves say where their sensors are
     * @throws Unsuited if it lacks a column that a flag names, or does not say whose readings it has
     */
    public Layout(Columns columns, SiteNames sites, Hints hints) {
        this.columns = columns;
        this.sites = sites;
        this.hints = hints;
        headers = columns.headers();
        preamble = new Preamble(columns.table().preamble());
        where = new Where(columns, hints.where());
        int[] dates = hints.timeColumn() == null ? WideColumns.ownDates(columns, sites) : new int[0];
        TimeSearch search = new TimeSearch(columns, sites::isSite, hints);
        times = (dates.length == 0
                        ? Stream.of(search.date())
                        : IntStream.of(dates).mapToObj(date -> new int[] {date}))
                .map(date -> new TimeColumns(columns, search, date, preamble, hints))
                .toList();
        WideColumns byHeader = new WideColumns(
                columns,
                sites,
                column -> !isTime(column) && (!where.chooses(column) || sites.isSite(headers.name(column))),
                hints);
        SensorSearch found = new SensorSearch(columns, sites, hints, preamble, time(), this::isTime, byHeader);
        sensor = found.column();
        nameplate = found.nameplate();
        wide = !found.wideColumns().isEmpty();
        if (wide) {
            values = found.wideColumns();
        } else {
            int column = new ValueSearch(
                            columns,
                            sensor,
                            other -> other != sensor && other != found.counter() && !isTime(other),
                            where::chooses,
                            hints)
                    .find();
            String unit = columns.unit(column);
            String stated = preamble.only(Heading.UNIT);
            values = List.of(new ValueColumn(
                    column, null, headers.name(column), unit.isEmpty() && Units.isKnown(stated) ? stated : unit));
        }
    }

    /** Moves a table to its data, if it has times anywhere. */
    public static boolean findTimes(Table table, Hints hints) {
        String wanted = hints.timeColumn();
        HeaderRule usual = rule(TimeSearch::namesTime);
        return (wanted != null && table.findHeader(rule(headers -> headers.named(wanted).length > 0)))
                || table.findHeader(usual)
                || table.findData(usual);
    }

    private static HeaderRule rule(Predicate<Headers> namesTime) {
        return new HeaderRule() {
            @Override
            public boolean isHeader(List<String> cells) {
                Headers headers = new Headers(cells);
                return namesTime.test(headers)
                        && headers.searched()
                                .mapToObj(cells::get)
                                .noneMatch(cell -> !cell.matches("\\d+") && Times.isEvident(cell));
            }

            @Override
            public boolean isData(Row row) {
                Headers cells = new Headers(row.cells());
                return row.width() > 1 && cells.searched().mapToObj(row::cell).anyMatch(Times::isEvident);
            }
        };
    }

    /** The zone that some lines give for times, or empty. */
    public static String zoneIn(List<Row> lines) {
        return new Preamble(lines).zone();
    }

    /** The time of the rows, or of the first export where several stand side by side. */
    public TimeColumns time() {
        return times.get(0);
    }

    /** One time, or one for each export from left to right. */
    public List<TimeColumns> times() {
        return times;
    }

    /** The time that holds for a column. */
    public TimeColumns timeOf(int column) {
        return times.stream()
                .filter(time -> time.columns()[0] < column)
                .reduce((left, right) -> right)
                .orElse(time());
    }

    private boolean isTime(int column) {
        for (TimeColumns time : times) {
            if (time.has(column)) {
                return true;
            }
        }
        return false;
    }

    public Where where() {
        return where;
    }

    /** The column of the sensors' names, or {@link Headers#NONE}. */
    public int sensorColumn() {
        return sensor;
    }

    /** The sensor of all rows, if they have one. With neither this nor a column, a long table's rows go by position. */
    public @Nullable Nameplate nameplate() {
        return nameplate;
    }

    public boolean isWideForm() {
        return wide;
    }

    public List<ValueColumn> values() {
        return values;
    }

    /** The header of the values, without the name of the sensor that it may have in it. */
    public String quantity() {
        String header = values.isEmpty() ? "" : values.get(0).quantity();
        Nameplate plate = nameplate;
        return plate == null
                ? header
                : sites.within(header).stream()
                        .filter(mention -> mention.site().equals(plate.sensor()) && plate.isDistinctive())
                        .map(SiteNames.Mention::rest)
                        .findFirst()
                        .orElse(header);
    }

    /** What the preamble says is measured, or empty. */
    public String statedQuantity() {
        return preamble.only(Heading.QUANTITY);
    }

    /** Whether the readings name sites, rather than only sensors that are unknown. */
    public boolean meetsSites() {
        return sensor == NONE || columns.mostly(sensor, sites::isSite);
    }

    /** The columns of each row's position, if there are any. */
    public @Nullable PositionColumns position() {
        return PositionColumns.find(columns.table(), headers, hints);
    }

    /** The longitude and latitude that the preamble gives; empty if it does not. */
    public List<String> positionInPreamble() {
        return PositionColumns.inPreamble(preamble);
    }

    private IntStream unused() {
        Set<Integer> taken = values.stream().map(ValueColumn::column).collect(Collectors.toSet());
        return IntStream.range(0, headers.names().size())
                .filter(column -> column != sensor && !isTime(column) && !taken.contains(column));
    }

    /** The columns of a wide table that are neither a time nor a sensor. */
    public List<String> skippedColumns() {
        return wide && hints.valueColumn() == null
                ? unused().filter(column -> !where.chooses(column))
                        .mapToObj(headers::name)
                        .toList()
                : List.of();
    }

    /** The columns that may tell several series apart, and that the user has not chosen from. */
    public List<LabelColumn> labels() {
        String valueHeader = wide ? "" : values.get(0).quantity();
        return unused().limit(100)
                .filter(column -> !where.chooses(column))
                .mapToObj(column -> Optional.ofNullable(LabelColumn.of(columns, column, valueHeader)))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Whether commas separate the cells and another column has decimal points, so that no comma is a decimal mark. */
    public boolean hasPointsElsewhere() {
        return columns.table().isCommaSeparated()
                && unused().limit(100)
                        .anyMatch(column -> !columns.cells(column).isEmpty()
                                && columns.always(column, cell -> cell.matches("-?\\d+\\.(\\d\\d?|\\d{4,})")));
    }
}
