package org.morsestreams.io.table;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputFile;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;

/** Reads one table of sensor names and positions. */
final class SitesReader {
    private static final Notes.Kind UNPLACED = new Notes.Kind("skipped {} with no position", "site", "sites");
    private static final Notes.Kind REPEATED = new Notes.Kind("skipped {} listed before", "site", "sites");

    private final Table table;
    private final TableOptions options;
    private final Notes notes;
    private final Gaps gaps;
    private final DoubleArrayList coordinates = new DoubleArrayList();
    private final Decimals decimals;

    SitesReader(InputFile file, TableOptions options, Notes notes) {
        table = new Table(file, notes);
        this.options = options;
        this.notes = notes;
        gaps = new Gaps(options.missing());
        decimals = options.decimals(file.path(), coordinates);
    }

    private static boolean has(Heading first, Heading second, List<String> headers) {
        return first.first(headers) >= 0 && second.first(headers) >= 0;
    }

    SiteTable read() {
        boolean geographic = table.findHeader(row -> has(Heading.LONGITUDE, Heading.LATITUDE, row));
        if (!geographic && !table.findHeader(row -> has(Heading.X, Heading.Y, row))) {
            throw table.error("needs a header row that says which column is which, such as "
                    + "'sensor,latitude,longitude' or 'sensor,x,y'");
        }
        int east = coordinateColumn(geographic ? Heading.LONGITUDE : Heading.X);
        int north = coordinateColumn(geographic ? Heading.LATITUDE : Heading.Y);
        int name = nameColumn(east, north);
        List<Row> placed = new ArrayList<>();
        for (Row row = table.next(); row != null; row = table.next()) {
            if (isPlaced(row, name, east, north)) {
                addCoordinate(row, east, geographic ? "EW" : "");
                addCoordinate(row, north, geographic ? "NS" : "");
                placed.add(row);
            }
        }
        decimals.finish();
        if (placed.isEmpty()) {
            throw table.error("has no sites under its header");
        }
        SortedMap<String, double[]> sites = new TreeMap<>();
        for (int i = 0; i < placed.size(); i++) {
            Row row = placed.get(i);
            double[] position = {coordinates.get(2 * i), coordinates.get(2 * i + 1)};
            double[] earlier = sites.put(row.cell(name), position);
            if (earlier != null && !Arrays.equals(earlier, position)) {
                throw table.error(row, Messages.quote(row.cell(name)) + " is listed before at another position");
            } else if (earlier != null) {
                notes.count(REPEATED, table.path(), row.line(), row.cell(name));
            }
        }
        return new SiteTable(sites, geographic);
    }

    private boolean isPlaced(Row row, int name, int east, int north) {
        if (row.width() == 1 || !(Gaps.hasDigit(row.cell(east)) || Gaps.hasDigit(row.cell(north)))) {
            notes.count(row.width() == 1 ? Table.NOT_DATA : UNPLACED, table.path(), row.line(), row.cell(0));
            return false;
        }
        table.checkWidth(row);
        if (row.cell(name).isEmpty()) {
            throw table.error(
                    row,
                    "the site has no name in the column "
                            + Messages.quote(table.headers().get(name)));
        }
        if (IntStream.of(east, north)
                .mapToObj(row::cell)
                .anyMatch(cell -> Numbers.isGap(cell) || gaps.isDeclared(cell))) {
            notes.count(UNPLACED, table.path(), row.line(), row.cell(name));
            return false;
        }
        return true;
    }

    private int coordinateColumn(Heading heading) {
        int[] found = heading.find(table.headers());
        if (found.length > 1) {
            throw table.error("the columns " + Messages.quote(table.headers().get(found[0])) + " and "
                    + Messages.quote(table.headers().get(found[1])) + " give the same coordinate; rename one");
        }
        return found[0];
    }

    /** The flag is mainly for the readings, so here it counts only if this file has such a column. */
    private int nameColumn(int east, int north) {
        String wanted = options.sensorColumn();
        int[] found = wanted == null ? new int[0] : Heading.named(wanted, table.headers());
        if (found.length == 0) {
            found = Heading.SENSOR.find(table.headers());
        }
        if (found.length == 0) {
            found = IntStream.range(0, table.headers().size())
                    .filter(i -> i != east
                            && i != north
                            && !Heading.HEIGHT.matches(table.headers().get(i)))
                    .toArray();
        }
        return table.only(found, "the sensors' names", "--sensor-column");
    }

    private void addCoordinate(Row row, int column, String compass) {
        String text = row.cell(column);
        if (compass.isEmpty()) {
            if (!decimals.add(text, row.line())) {
                throw table.error(row, "expected a coordinate but found " + Messages.quote(text));
            }
            return;
        }
        double degrees = Degrees.parse(text, compass);
        boolean latitude = compass.equals("NS");
        if (Double.isNaN(degrees) || degrees < (latitude ? -90 : -180) || degrees > (latitude ? 90 : 360)) {
            String expected = latitude
                    ? "a latitude from -90 to 90, such as 48.855 or 48°51'18N,"
                    : "a longitude from -180 to 360, such as -3.003 or 3°00'12W,";
            throw table.error(row, "expected " + expected + " but found " + Messages.quote(text));
        }
        coordinates.add(degrees);
    }
}
