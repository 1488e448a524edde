package org.morsestreams.io.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;

/** Which columns of a table of readings hold the time, the sensor and the values. */
final class Layout {
    static final int NONE = -1;
    private static final List<Heading> NEVER_VALUES =
            List.of(Heading.LATITUDE, Heading.LONGITUDE, Heading.X, Heading.Y, Heading.HEIGHT, Heading.SENSOR);

    private final Table table;
    private final List<String> headers;
    private final List<Row> sample;
    private final SensorNames names;

    /** One column; a date and a time of day; or year, month, day and perhaps hour and minute. */
    private final int[] time;

    private final int sensor;
    private final int[] values;

    Layout(Table table, SensorNames names, TableOptions options) {
        this.table = table;
        this.names = names;
        headers = table.headers();
        sample = table.sample();
        time = timeColumns(options);
        String sensorColumn = options.sensorColumn();
        String valueColumn = options.valueColumn();
        boolean wide = table.hasHeader() && isWide();
        // The same flag names the sites' column, so a wide table may well lack it.
        if (sensorColumn != null && !(wide && Heading.named(sensorColumn, headers).length == 0)) {
            sensor = table.named("--sensor-column", sensorColumn);
        } else {
            sensor = wide && (valueColumn == null || Heading.named(valueColumn, headers).length == 0)
                    ? NONE
                    : sensorColumn();
        }
        if (sensor == NONE) {
            values = others().filter(this::isSensorsColumn).toArray();
        } else {
            values = new int[] {valueColumn == null ? valueColumn() : table.named("--value-column", valueColumn)};
        }
    }

    /** Moves the table to its data, if it has times anywhere. */
    static boolean findTimes(Table table, TableOptions options) {
        String wanted = options.timeColumn();
        return (wanted != null && table.findHeader(row -> Heading.named(wanted, row).length > 0))
                || table.findHeader(row -> (Heading.TIME.first(row) >= 0 || calendarParts(row).length > 0)
                        && row.stream().noneMatch(cell -> !cell.matches("\\d+") && Times.isEvident(cell)))
                || table.findData(row -> row.width() > 1 && row.cells().stream().anyMatch(Times::isEvident));
    }

    private static int[] calendarParts(List<String> headers) {
        int[] parts = List.of(Heading.YEAR, Heading.MONTH, Heading.DAY, Heading.CLOCK, Heading.MINUTE).stream()
                .mapToInt(part -> part.first(headers))
                .takeWhile(column -> column >= 0)
                .toArray();
        return parts.length < 3 ? new int[0] : parts;
    }

    private int[] timeColumns(TableOptions options) {
        String wanted = options.timeColumn();
        int[] found = wanted == null ? Heading.TIME.find(headers) : new int[] {table.named("--time-column", wanted)};
        int[] parts = calendarParts(headers);
        if (wanted == null && parts.length > 0 && (found.length == 0 || !mostly(found[0], Times::isEvident))) {
            return parts;
        }
        if (found.length == 0) {
            found = IntStream.range(0, headers.size())
                    .filter(column -> mostly(column, Times::isEvident) && !mostly(column, names::isSite))
                    .toArray();
        }
        int date = table.only(found, "the time", "--time-column");
        if (mostly(date, cell -> cell.contains(":") || cell.matches("\\d{9,}.*"))) {
            return new int[] {date};
        }
        return IntStream.range(0, headers.size())
                .filter(column -> column != date)
                .filter(column -> mostly(column, cell -> cell.matches("\\d\\d?:\\d\\d.*"))
                        || (Heading.CLOCK.matches(headers.get(column))
                                && mostly(column, cell -> cell.matches("[\\d.h]{1,8}"))))
                .limit(1)
                .mapToObj(clock -> new int[] {date, clock})
                .findFirst()
                .orElse(new int[] {date});
    }

    private boolean mostly(int column, Predicate<String> test) {
        List<String> cells = cells(column);
        return 2 * cells.stream().filter(test).count() > cells.size();
    }

    private List<String> cells(int column) {
        return sample.stream()
                .filter(row -> row.width() > 1)
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    private IntStream others() {
        return IntStream.range(0, headers.size())
                .filter(column -> IntStream.of(time).noneMatch(part -> part == column));
    }

    private boolean isWide() {
        return others().anyMatch(column -> names.isSite(headers.get(column)))
                && others().noneMatch(column -> Heading.SENSOR.matches(headers.get(column))
                        && !names.isSite(headers.get(column))
                        && mostly(column, cell -> names.isSite(cell) && !Decimals.isNumber(cell)));
    }

    /** The column that the sites' names bear out counts before the one that is best named. */
    private int sensorColumn() {
        int[] known = others().filter(column -> mostly(column, names::isSite)).toArray();
        int[] likely = IntStream.of(known)
                .filter(column -> Heading.SENSOR.matches(headers.get(column)))
                .toArray();
        int[] named = Heading.SENSOR.find(headers);
        int[] found = likely.length == 1 ? likely : named.length > 0 ? named : known;
        if (found.length == 0) {
            throw table.error("no column is named after a site, and none holds the sites' names; choose one with"
                    + " --sensor-column from " + Messages.list(headers));
        }
        return table.only(found, "the sensors' names", "--sensor-column");
    }

    private int valueColumn() {
        int[] named = Heading.VALUE.find(headers);
        int[] rest = others().filter(column -> column != sensor).toArray();
        if (named.length == 0 && rest.length > 1) {
            rest = IntStream.of(rest)
                    .filter(column -> !headers.get(column).isEmpty() && isNumeric(column))
                    .filter(column -> NEVER_VALUES.stream().noneMatch(heading -> heading.matches(headers.get(column))))
                    .toArray();
        }
        return table.only(named.length > 0 ? named : rest, "the values", "--value-column");
    }

    /** A column that starts with gaps may still turn out to hold numbers. */
    private boolean isNumeric(int column) {
        List<String> cells = cells(column);
        return cells.stream().anyMatch(Decimals::isNumber) || cells.stream().allMatch(Numbers::isGap);
    }

    private boolean isSensorsColumn(int column) {
        String header = headers.get(column);
        return names.isSite(header) || (!header.isEmpty() && isNumeric(column));
    }

    /** {@link #NONE} in wide form, where each value column is named after its sensor. */
    int sensor() {
        return sensor;
    }

    int[] values() {
        return values;
    }

    /** The columns of a wide table that are neither a time nor a sensor. */
    List<String> skippedColumns() {
        return sensor != NONE
                ? List.of()
                : others().filter(column -> !isSensorsColumn(column))
                        .mapToObj(headers::get)
                        .toList();
    }

    /** A row's time as one text. */
    String time(Row row) {
        String date = row.cell(time[0]);
        if (time.length == 1 || date.isEmpty()) {
            return date;
        }
        if (time.length == 2) {
            return (date + " " + clock(row.cell(time[1]))).strip();
        }
        date += "-" + row.cell(time[1]) + "-" + row.cell(time[2]);
        if (time.length == 5) {
            String minute = row.cell(time[4]);
            return date + " " + row.cell(time[3]) + (minute.length() == 1 ? ":0" : ":") + minute;
        }
        return time.length == 3 ? date : date + " " + clock(row.cell(time[3]));
    }

    /** A bare number is an hour, or hours and minutes run together. */
    private static String clock(String text) {
        if (!text.matches("\\d{1,6}")) {
            return text;
        }
        String even = text.length() % 2 == 0 ? text : "0" + text;
        return even.replaceAll("(\\d\\d)(?=\\d)", "$1:");
    }
}
