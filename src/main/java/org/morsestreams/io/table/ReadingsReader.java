package org.morsestreams.io.table;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Rows.Row;

/** Gathers the readings of any number of files. */
final class ReadingsReader {
    private static final Notes.Kind EMPTY = new Notes.Kind("skipped {}", "empty value", "empty values");
    private static final Notes.Kind GAP = new Notes.Kind("skipped {} written as a word or marker", "gap", "gaps");
    private static final Notes.Kind NAMELESS = new Notes.Kind("skipped {} with no sensor", "row", "rows");
    private static final Notes.Kind TIMELESS = new Notes.Kind("skipped {} with no time", "row", "rows");
    private static final Notes.Kind TEXT_COLUMN =
            new Notes.Kind("skipped {} of text or without a name", "column", "columns");
    private static final Notes.Kind SUSPECT = new Notes.Kind(
            "kept {} like a marker for no data; --missing skips such a value", "value that looks", "values that look");
    private static final Notes.Kind TWICE = new Notes.Kind(
            "placed {} from the hour that comes twice when clocks go back by the order of the rows",
            "reading",
            "readings");
    private static final double[] USUAL_MARKERS = {-999, -999.9, -9999, -9999.9, -99999};

    private record Occurrence(int sensor, ZonedDateTime time) {}

    private final TableOptions options;
    private final Notes notes;
    private final SensorNames names;
    private final Times clock;
    private final Gaps gaps;
    private final IntArrayList sensors = new IntArrayList();
    private final LongArrayList times = new LongArrayList();
    private final DoubleArrayList values = new DoubleArrayList();

    ReadingsReader(SiteTable sites, TableOptions options, Notes notes) {
        this.options = options;
        this.notes = notes;
        names = new SensorNames(sites, notes);
        clock = new Times(options);
        gaps = new Gaps(options.missing());
    }

    /** Adds a file that must hold readings, and returns it. */
    InputFile add(InputFile file) {
        Table table = new Table(file, notes);
        if (!Layout.findTimes(table, options)) {
            throw table.error("has no column of times; it needs a header such as 'sensor,time,value' or 'time' and a"
                    + " column for each sensor, or --time-column with the header of the times");
        }
        addRows(table);
        return file;
    }

    /** Adds a file if it is a table with times, and tells whether it is. */
    boolean addIfReadings(InputFile file) {
        if (!file.isText()) {
            return false;
        }
        Table table = new Table(file, notes);
        boolean found = Layout.findTimes(table, options) && holdsFigures(table);
        if (found) {
            addRows(table);
        }
        return found;
    }

    /** A description of the columns has their names in it too, but no time and value in row after row. */
    private static boolean holdsFigures(Table table) {
        List<Row> rows = table.sample().stream().filter(row -> row.width() > 1).toList();
        long figures = rows.stream()
                .filter(row -> row.cells().stream().anyMatch(Times::isEvident)
                        || row.cells().stream().filter(Gaps::hasDigit).count() > 1)
                .count();
        return 2 * figures > rows.size();
    }

    private void addRows(Table table) {
        Layout layout = new Layout(table, names, options);
        layout.skippedColumns().forEach(header -> notes.count(TEXT_COLUMN, table.path(), 0, header));
        clock.startColumn(table.sample().stream().map(layout::time).toList());
        Decimals decimals = options.decimals(table.path(), values);
        for (Row row = table.next(); row != null; row = table.next()) {
            String time = layout.time(row);
            if (isMarker(row, time)) {
                table.skip(row);
            } else if (!Gaps.hasDigit(time)) {
                notes.count(TIMELESS, table.path(), row.line(), time);
            } else if (layout.sensor() != Layout.NONE
                    && row.cell(layout.sensor()).isEmpty()) {
                notes.count(NAMELESS, table.path(), row.line(), "");
            } else {
                table.checkWidth(row);
                addRow(table, layout, row, clock.read(time, table.path(), row.line()), decimals);
            }
        }
        decimals.finish();
    }

    /** A line such as "EOF" or "744 rows", as against a time with no values after it. */
    private static boolean isMarker(Row row, String time) {
        return row.width() == 1 && !Times.isEvident(time);
    }

    private void addRow(Table table, Layout layout, Row row, long time, Decimals decimals) {
        for (int column : layout.values()) {
            String text = row.cell(column);
            if (gaps.isGap(text)) {
                notes.count(text.isEmpty() ? EMPTY : GAP, table.path(), row.line(), text);
                continue;
            }
            if (!decimals.add(text, row.line())) {
                throw table.error(
                        row,
                        "expected a finite number under "
                                + Messages.quote(table.headers().get(column)) + " but found " + Messages.quote(text)
                                + "; if it means no reading, name it with --missing");
            }
            for (double marker : USUAL_MARKERS) {
                if (values.get(values.size() - 1) == marker) {
                    notes.count(SUSPECT, table.path(), row.line(), text);
                }
            }
            String name = layout.sensor() == Layout.NONE ? table.headers().get(column) : row.cell(layout.sensor());
            sensors.add(names.number(name, table.path(), row.line()));
            times.add(time);
        }
    }

    ReadingLog finish() {
        clock.finish();
        redeemTickets();
        List<String> all = names.all();
        int[] byName =
                IndirectSort.mergesort(0, all.size(), (a, b) -> all.get(a).compareTo(all.get(b)));
        int[] rank = new int[byName.length];
        for (int i = 0; i < byName.length; i++) {
            rank[byName[i]] = i;
        }
        int[] order = IndirectSort.mergesort(0, times.size(), (a, b) -> {
            int byTime = Long.compare(times.get(a), times.get(b));
            return byTime != 0 ? byTime : Integer.compare(rank[sensors.get(a)], rank[sensors.get(b)]);
        });
        int[] sortedSensors = Arrays.stream(order).map(sensors::get).toArray();
        sensors.release();
        long[] sortedTimes = Arrays.stream(order).mapToLong(times::get).toArray();
        times.release();
        return new ReadingLog(
                all,
                sortedSensors,
                sortedTimes,
                Arrays.stream(order).mapToDouble(values::get).toArray());
    }

    /** When clocks go back, a sensor's second reading at one local time is the later of the two. */
    private void redeemTickets() {
        Set<Occurrence> seen = new HashSet<>();
        for (int reading = 0; reading < times.size(); reading++) {
            long ticket = times.get(reading);
            if (Times.isTicket(ticket)) {
                ZonedDateTime time = clock.redeem(ticket);
                ZonedDateTime later = time.withLaterOffsetAtOverlap();
                if (!later.equals(time)) {
                    clock.note(ticket, TWICE, notes);
                    time = seen.add(new Occurrence(sensors.get(reading), time)) ? time : later;
                }
                times.set(reading, time.toInstant().toEpochMilli());
            }
        }
    }
}
