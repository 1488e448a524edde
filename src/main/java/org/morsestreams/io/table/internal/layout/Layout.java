package org.morsestreams.io.table.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.cells.Units;
import org.morsestreams.io.table.internal.cells.Values;
import org.morsestreams.io.table.internal.rows.HeaderRule;
import org.morsestreams.io.table.internal.rows.Table;

/** Where a block of readings has its times, its sensors and its values. */
public final class Layout {
    private static final int NONE = Headers.NONE;
    private static final List<Heading> NEVER_VALUES =
            List.of(Heading.LATITUDE, Heading.LONGITUDE, Heading.X, Heading.Y, Heading.HEIGHT, Heading.SENSOR);
    private static final List<Heading> SELDOM_VALUES = List.of(
            Heading.COUNTER,
            Heading.QUALITY,
            Heading.QUANTITY,
            Heading.UNIT,
            Heading.REMARK,
            Heading.ZONE,
            Heading.YEAR,
            Heading.MONTH,
            Heading.DAY,
            Heading.DAY_OF_YEAR,
            Heading.CLOCK);

    /**
     * A column of values.
     *
     * @param sensor the sensor that it is named after, in wide form; otherwise null
     * @param quantity its header, or the part of it that is not the sensor's name
     */
    public record ValueColumn(int column, @Nullable String sensor, String quantity, String unit) {}

    private final Columns columns;
    private final Headers headers;
    private final SiteNames sites;
    private final Hints hints;
    private final Preamble preamble;
    private final Where where;
    private final TimeColumns time;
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
        time = new TimeColumns(columns, sites::isSite, preamble, hints);
        findSensors();
        if (!wide) {
            int column = valueColumn();
            values = List.of(new ValueColumn(column, null, headers.name(column), unit(column)));
        }
    }

    /** Moves a table to its data, if it has times anywhere. */
    public static boolean findTimes(Table table, Hints hints) {
        String wanted = hints.timeColumn();
        HeaderRule usual =
                rule(headers -> headers.first(Heading.TIME) != NONE || TimeSearch.calendarParts(headers).length > 0);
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

    private IntStream others() {
        return headers.searched().filter(column -> !time.has(column));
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
        } else if (columns.table().hasHeader() && isWide() && (wanted != null || !names(hints.valueColumn()))) {
            takeWide(headers.matching(column -> !time.has(column) && isSensorsColumn(column)));
        } else if (!findSensorColumnOrPlate() && !takeMentions(1)) {
            findWithoutNames();
        }
    }

    private boolean isWide() {
        return IntStream.range(0, headers.names().size())
                        .anyMatch(column -> !time.has(column) && sites.isSite(headers.name(column)))
                && others().noneMatch(column -> headers.means(column, Heading.SENSOR)
                        && !sites.isSite(headers.name(column))
                        && columns.mostly(column, cell -> sites.isSite(cell) && !Decimals.isNumber(cell)));
    }

    private boolean isSensorsColumn(int column) {
        String header = headers.name(column);
        return sites.isSite(header)
                || (!header.isEmpty()
                        && (sites.isSite(unbracketed(header)) || isNumeric(column, Decimals::isNumber))
                        && !where.chooses(column)
                        && !headers.means(column, Heading.QUANTITY));
    }

    private static String unbracketed(String header) {
        return header.replaceFirst(" ?[(\\[][^()\\[\\]]*+[)\\]]$", "");
    }

    private void takeWide(int[] found) {
        wide = true;
        values = IntStream.of(found)
                .mapToObj(column -> {
                    String header = headers.name(column);
                    if (sites.isSite(header)) {
                        return new ValueColumn(column, header, "", unitUnder(column));
                    }
                    boolean site = sites.isSite(unbracketed(header));
                    return new ValueColumn(column, site ? unbracketed(header) : header, "", site ? unit(column) : "");
                })
                .toList();
    }

    /** The column that the sites' names bear out counts first, then the file's name, then the best header. */
    private boolean findSensorColumnOrPlate() {
        int[] known = others().filter(this::holdsSites).toArray();
        int[] likely = IntStream.of(known)
                .filter(column -> headers.means(column, Heading.SENSOR))
                .toArray();
        int[] named = headers.find(Heading.SENSOR, column -> !time.has(column));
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
            if (named.length == 0 && takeMentions(2)) {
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
                && columns.sample().stream().map(time::text).distinct().count()
                        == columns.sample().size();
    }

    /** A wide table whose headers say more than the site, such as "Alder temperature". */
    private boolean takeMentions(int leastSites) {
        List<ValueColumn> found = new ArrayList<>();
        for (int column : headers.matching(
                column -> !time.has(column) && !sites.isEmpty() && isNumeric(column, Values::isValue))) {
            List<SiteNames.Mention> mentions = sites.within(headers.name(column));
            if (mentions.size() == 1 && !Heading.QUALITY.matches(mentions.get(0).rest())) {
                String site = mentions.get(0).site();
                // "Channel 1" of a logger's file is no site.
                if (!site.matches("\\d{1,3}|.")
                        || mentions.get(0).rest().matches("(?i)(sensor|station|site|node|logger)\\W*")) {
                    found.add(new ValueColumn(column, site, mentions.get(0).rest(), unit(column)));
                }
            }
        }
        if (found.stream().map(ValueColumn::sensor).distinct().count() < leastSites) {
            return false;
        }
        String wanted = hints.valueColumn();
        List<String> choices = found.stream()
                .map(value -> value.quantity.replaceAll("^[\\W_&&[^(\\[°]]+|[\\W_&&[^)\\]%]]+$", ""))
                .distinct()
                .toList();
        found.removeIf(value -> wanted != null && !Quantities.of(value.quantity).equals(Quantities.of(wanted)));
        if (found.stream()
                        .map(value -> Quantities.of(value.quantity))
                        .distinct()
                        .count()
                != 1) {
            throw columns.table()
                    .error("the sensors' columns are of " + Messages.list(choices)
                            + "; choose one with --value-column");
        }
        wide = true;
        values = found;
        return true;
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

    private int valueColumn() {
        String wanted = hints.valueColumn();
        if (wanted != null) {
            int[] found = headers.named(wanted);
            if (found.length == 0 && !Quantities.of(wanted).isEmpty()) {
                found = others().filter(
                                column -> Quantities.of(headers.name(column)).equals(Quantities.of(wanted)))
                        .toArray();
            }
            if (found.length == 0) {
                throw new Unsuited(
                        "it has no column " + Messages.quote(wanted), columns.mismatch("--value-column", wanted, 0));
            } else if (found.length > 1) {
                throw columns.mismatch("--value-column", wanted, found.length);
            }
            return found[0];
        }
        IntPredicate free = column -> column != sensor && !time.has(column);
        int[] named = narrow(
                headers.find(Heading.VALUE, free),
                column -> columns.cells(column).stream().anyMatch(Values::isValue));
        int[] rest = others().filter(free).toArray();
        if (named.length > 0
                && (rest.length == 1
                        || IntStream.of(named)
                                .anyMatch(column -> isNumeric(column, Values::isValue)
                                        || columns.mostly(column, Gaps::hasDigit)))) {
            return columns.only(named, "the values", "--value-column");
        }
        if (rest.length > 1) {
            rest = IntStream.of(rest)
                    .filter(column -> !headers.name(column).isEmpty() && isNumeric(column, Values::isValue))
                    .filter(column -> NEVER_VALUES.stream().noneMatch(heading -> headers.means(column, heading))
                            || (headers.plain(column).equals("no") && !columns.counts(column)))
                    .toArray();
            rest = narrow(
                    rest,
                    column -> !where.chooses(column)
                            && SELDOM_VALUES.stream()
                                    .noneMatch(
                                            heading -> headers.means(column, heading) && !isMeasured(column, heading)));
        }
        return columns.only(rest.length == 0 ? named : rest, "the values", "--value-column");
    }

    /** NO is a gas, HR a humidity, and an index or "air quality" may be what is measured. */
    private boolean isMeasured(int column, Heading heading) {
        return switch (heading) {
            case COUNTER ->
                columns.cells(column).size() > 1
                        && !columns.counts(column)
                        && headers.plain(column).matches("no?|index");
            case CLOCK -> headers.plain(column).equals("hr");
            default -> columns.cells(column).stream().anyMatch(cell -> cell.matches("-?\\d+[.,]\\d+"));
        };
    }

    /** Those that pass, unless none does. */
    private static int[] narrow(int[] candidates, IntPredicate test) {
        int[] passed = IntStream.of(candidates).filter(test).toArray();
        return passed.length == 0 ? candidates : passed;
    }

    /** A column that starts with gaps may still turn out to hold numbers. */
    private boolean isNumeric(int column, Predicate<String> isNumber) {
        List<String> cells = columns.cells(column);
        return cells.stream().anyMatch(isNumber) || cells.stream().allMatch(Numbers::isGap);
    }

    private String unit(int column) {
        String unit = Units.within(headers.name(column));
        return unit.isEmpty() ? unitUnder(column) : unit;
    }

    private String unitUnder(int column) {
        return columns.table().under(column).stream()
                .map(cell -> cell.replaceAll("[()\\[\\]]", ""))
                .filter(Units::isKnown)
                .findFirst()
                .orElse("");
    }

    public TimeColumns time() {
        return time;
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
        String header = values.isEmpty() ? "" : values.get(0).quantity;
        Nameplate plate = nameplate;
        return plate == null
                ? header
                : sites.within(header).stream()
                        .filter(mention -> mention.site().equals(plate.sensor()) && plate.isDistinctive())
                        .map(SiteNames.Mention::rest)
                        .findFirst()
                        .orElse(header);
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
        List<String> found = Stream.of(Heading.LONGITUDE, Heading.LATITUDE)
                .flatMap(heading -> preamble.facts(heading)
                        .map(Preamble.Fact::value)
                        .filter(Gaps::hasDigit)
                        .limit(1))
                .toList();
        return found.size() == 2 ? found : List.of();
    }

    private IntStream unused() {
        Set<Integer> taken = values.stream().map(ValueColumn::column).collect(Collectors.toSet());
        return IntStream.range(0, headers.names().size())
                .filter(column -> column != sensor && !time.has(column) && !taken.contains(column));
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
        String valueHeader = wide ? "" : values.get(0).quantity;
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
