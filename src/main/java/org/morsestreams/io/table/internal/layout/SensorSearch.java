package org.morsestreams.io.table.internal.layout;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.table.internal.Hints;

/** Finds what says whose readings a block has: a column, the headers, one name for all rows, or else their positions. */
final class SensorSearch {
    private final Columns columns;
    private final Headers headers;
    private final SiteNames sites;
    private final Hints hints;
    private final Preamble preamble;
    private final TimeColumns time;
    private final IntPredicate isTime;
    private final WideColumns byHeader;
    private int counter = Headers.NONE;
    private int sensor = Headers.NONE;
    private @Nullable Nameplate nameplate;
    private List<ValueColumn> wideColumns = List.of();

    SensorSearch(
            Columns columns,
            SiteNames sites,
            Hints hints,
            Preamble preamble,
            TimeColumns time,
            IntPredicate isTime,
            WideColumns byHeader) {
        this.columns = columns;
        this.headers = columns.headers();
        this.sites = sites;
        this.hints = hints;
        this.preamble = preamble;
        this.time = time;
        this.isTime = isTime;
        this.byHeader = byHeader;
        find();
    }

    /** The column of the sensors' names, or {@link Headers#NONE}. */
    int column() {
        return sensor;
    }

    /** The column of row numbers that is headed by the sensor's name, or {@link Headers#NONE}. */
    int counter() {
        return counter;
    }

    @Nullable
    Nameplate nameplate() {
        return nameplate;
    }

    /** Each sensor's own column; none in a long table. */
    List<ValueColumn> wideColumns() {
        return wideColumns;
    }

    private IntStream others() {
        return headers.searched().filter(isTime.negate());
    }

    private boolean holdsSites(int column) {
        return columns.mostly(column, sites::isSite);
    }

    private boolean names(@Nullable String flag) {
        return flag != null && headers.named(flag).length > 0;
    }

    private void find() {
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
        int[] named = orForeignKey(headers.find(Heading.SENSOR, isTime.negate()), known);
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
                && columns.sample().stream().map(time::text).distinct().count()
                        == columns.sample().size();
    }

    private boolean takeWide(List<ValueColumn> found) {
        wideColumns = found;
        return !found.isEmpty();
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
        if (PositionColumns.find(columns.table(), headers, hints) == null) {
            nameplate = Nameplate.unlisted(columns.table(), preamble);
        }
    }
}
