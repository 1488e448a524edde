package org.morsestreams.io.table.internal.layout;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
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
    private final WideColumns byHeader;
    private int counter = NONE;
    private int sensor = NONE;
    private @Nullable Nameplate nameplate;
    private List<ValueColumn> values = List.of();
    private boolean wide;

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
        byHeader = new WideColumns(
                columns,
                sites,
                column -> !isTime(column) && (!where.chooses(column) || sites.isSite(headers.name(column))),
                hints);
        findSensors();
        if (!wide) {
            int column = new ValueSearch(
                            columns,
                            sensor,
                            other -> other != sensor && other != counter && !isTime(other),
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

    private IntStream others() {
        return headers.searched().filter(column -> !isTime(column));
    }

    private boolean holdsSites(int column) {
        return columns.mostly(column, sites::isSite);
    }

    private boolean names(@Nullable String flag) {
        return flag != null && headers.named(flag).length > 0;
    }

    private void findSensors() {
        String wanted = hints.sensorColumn();
        if (wanted != null && names(wanted)) {
            sensor = columns.named("--sensor-column", wanted);
        } else if (columns.table().hasHeader() && byHeader.headsCounter()) {
            nameplate = new Nameplate(headers.name(0), "the first header");
            counter = 0;
        } else if (columns.table().hasHeader()
                && byHeader.isWide()
                && (wanted != null || !names(hints.valueColumn()))) {
            takeWide(byHeader.byName());
        } else if (!findSensorColumnOrPlate() && !takeWide(byHeader.byMention(1))) {
            findWithoutNames();
        }
    }

    /** The column that the sites' names bear out counts first, then the file's name, then the best header. */
    private boolean findSensorColumnOrPlate() {
        int[] known = others().filter(this::holdsSites).toArray();
        int[] likely = IntStream.of(known)
                .filter(column -> headers.means(column, Heading.SENSOR))
                .toArray();
        int[] named = orForeignKey(headers.find(Heading.SENSOR, column -> !isTime(column)), known);
        int[] worded = IntStream.of(known)
                .filter(column -> !columns.mostly(column, Decimals::isNumber))
                .toArray();
        int[] found = likely.length == 1
                ? likely
                : likely.length > 1
                        ? headers.find(Heading.SENSOR, this::holdsSites)
                        : worded.length == 1 ? worded : named.length > 0 ? named : known;
        boolean borneOut = worded.length > 0 || IntStream.of(likely).anyMatch(column -> !numbersRows(column));
        if (!borneOut && !sites.isEmpty()) {
            if (named.length == 0 && takeWide(byHeader.byMention(2))) {
                return true;
            }
            boolean mayBeNames = IntStream.of(named)
                    .anyMatch(column -> !numbersRows(column)
                            && columns.cells(column).stream().distinct().count() > 1);
            Nameplate plate = mayBeNames
                            && headers.find(Heading.SENSOR, column -> Heading.SENSOR.rank(headers.plain(column)) == 0)
                                            .length
                                    > 0
                    ? null
                    : Nameplate.find(columns.table(), preamble, sites);
            if (plate != null && (!mayBeNames || plate.isDistinctive())) {
                nameplate = plate;
                return true;
            }
        }
        if (hints.sensorColumn() != null) {
            throw new Unsuited(
                    "it has no column " + Messages.quote(hints.sensorColumn()),
                    columns.mismatch("--sensor-column", hints.sensorColumn(), 0));
        }
        if (found.length == 0 || (found.length == 1 && !holdsNames(found[0]))) {
            return false;
        }
        sensor = columns.only(found, "the sensors' names", "--sensor-column");
        return true;
    }

    /** A bare "id" that holds no sites is the row's own, if a column such as "src_id" holds them. */
    private int[] orForeignKey(int[] named, int[] holdingSites) {
        int[] keys = IntStream.of(holdingSites)
                .filter(column -> headers.plain(column).matches(".+(id|code|key)")
                        && !headers.means(column, Heading.QUANTITY)
                        && !headers.means(column, Heading.QUALITY))
                .toArray();
        return keys.length == 1 && named.length == 1 && headers.plain(named[0]).equals("id") ? keys : named;
    }

    /** A table's only column of numbers is its values, even if they are sites' numbers too. */
    private boolean holdsNames(int column) {
        return headers.means(column, Heading.SENSOR)
                ? !(headers.means(column, Heading.COUNTER) && numbersRows(column))
                : others().count() > 1
                        && !(headers.means(column, Heading.COUNTER)
                                && columns.table().hasHeader()
                                && numbersRows(column));
    }

    /** Sensors 1, 2 and 3 may count up too, but then they share a time. */
    private boolean numbersRows(int column) {
        return columns.counts(column)
                && columns.sample().stream().map(time()::text).distinct().count()
                        == columns.sample().size();
    }

    private boolean takeWide(List<ValueColumn> found) {
        values = found;
        wide = !found.isEmpty();
        return wide;
    }

    /** With no list of sites, a sensor is known by its position, in the rows or in the preamble. */
    private void findWithoutNames() {
        if (!sites.isEmpty()) {
            throw new Unsuited(
                    "nothing in it or in its name is a site's name",
                    columns.table()
                            .error(
                                    "no column is named after a site, none holds the sites' names, and the file's name and preamble"
                                            + " have none; choose a column with --sensor-column from "
                                            + Messages.list(headers.names())));
        }
        if (position() == null) {
            nameplate = Nameplate.unlisted(columns.table(), preamble);
        }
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
        return sensor == NONE || holdsSites(sensor);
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
