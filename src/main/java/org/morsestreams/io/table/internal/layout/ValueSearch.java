package org.morsestreams.io.table.internal.layout;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Messages;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.cells.Values;

/** Chooses the one column of values in a long table. */
final class ValueSearch {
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

    private final Columns columns;
    private final Headers headers;
    private final int sensor;
    private final IntPredicate free;
    private final IntPredicate chosen;
    private final @Nullable String wanted;

    /**
     * Prepares the search.
     *
     * @param sensor the column of the sensors' names, if there is one
     * @param free the columns that are neither the time nor the sensor
     * @param chosen the columns that {@code --where} chooses from
     */
    ValueSearch(Columns columns, int sensor, IntPredicate free, IntPredicate chosen, Hints hints) {
        this.columns = columns;
        this.sensor = sensor;
        this.free = free;
        this.chosen = chosen;
        headers = columns.headers();
        wanted = hints.valueColumn();
    }

    /** The column that the flag names, or else the only likely one. */
    int find() {
        if (wanted != null) {
            int[] found = headers.named(wanted);
            if (found.length == 0 && !Quantities.of(wanted).isEmpty()) {
                found = headers.searched()
                        .filter(free)
                        .filter(column -> Quantities.of(headers.name(column)).equals(Quantities.of(wanted)))
                        .filter(column -> headers.fitsBracket(column, wanted))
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
        int[] named = narrow(
                headers.find(Heading.VALUE, free),
                column -> columns.cells(column).stream().anyMatch(Values::isValue));
        int[] rest = headers.searched().filter(free).toArray();
        if (named.length > 0
                && (rest.length == 1
                        || IntStream.of(named)
                                .anyMatch(column -> columns.isNumeric(column, Values::isValue)
                                        || columns.mostly(column, Gaps::hasDigit)))) {
            return columns.only(named, "the values", "--value-column");
        }
        if (rest.length > 1) {
            rest = IntStream.of(rest)
                    .filter(column -> !headers.name(column).isEmpty() && columns.isNumeric(column, Values::isValue))
                    .filter(column -> NEVER_VALUES.stream().noneMatch(heading -> headers.means(column, heading))
                            || (headers.plain(column).equals("no") && !columns.counts(column))
                            || isLevel(column))
                    .toArray();
            rest = narrow(
                    rest,
                    column -> !chosen.test(column)
                            && SELDOM_VALUES.stream()
                                    .noneMatch(
                                            heading -> headers.means(column, heading) && !isMeasured(column, heading)));
        }
        return columns.only(rest.length == 0 ? named : rest, "the values", "--value-column");
    }

    /** A height that changes at one sensor may be a water level. Beside a latitude it is where a receiver thinks it is. */
    private boolean isLevel(int column) {
        return headers.means(column, Heading.HEIGHT)
                && headers.first(Heading.LATITUDE) == Headers.NONE
                && headers.first(Heading.X) == Headers.NONE
                && isMeasured(column, Heading.HEIGHT)
                && distinct(column) > (sensor == Headers.NONE ? 1 : distinct(sensor));
    }

    private long distinct(int column) {
        return columns.cells(column).stream().distinct().count();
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
}
