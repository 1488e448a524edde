package org.morsestreams.io.table.internal.layout;

import java.util.Comparator;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Gaps;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.cells.Zones;

/** Chooses the columns that give the day and the time of day. */
final class TimeSearch {
    /** Spreadsheets and databases put their day zero before a time of day. */
    static final Pattern DAY_ZERO = Pattern.compile("(1899-12-3[01]|1900-01-0[01]|(30|12)[/.](12|30)[/.]1899)[ T]");

    /** A spreadsheet's time of day that has lost its format. With two decimals it could be hours and minutes. */
    static final Pattern DAY_FRACTION = Pattern.compile("0[.,]\\d{3,}(E-\\d)?|\\d[.,]\\d+E-\\d");

    private static final Pattern CLOCK = Pattern.compile("(?i)(" + DAY_ZERO + ")?\\d\\d?(:\\d\\d.*| ?[ap]m)");
    private static final int NONE = Headers.NONE;

    private final Columns columns;
    private final Headers headers;
    private final Predicate<String> isSite;
    private final Hints hints;

    TimeSearch(Columns columns, Predicate<String> isSite, Hints hints) {
        this.columns = columns;
        this.isSite = isSite;
        this.hints = hints;
        headers = columns.headers();
    }

    /** Whether a row has the header of a time. After a year and a day in figures, "UTC" is a row's zone. */
    static boolean namesTime(Headers headers) {
        int time = headers.first(Heading.TIME);
        long figuresBefore = headers.searched()
                .filter(column -> column < time && Decimals.isNumber(headers.name(column)))
                .count();
        // "Data" is a date only beside a time of day.
        return (time != NONE && figuresBefore < 2)
                || calendarParts(headers).length > 0
                || (headers.first(Heading.CLOCK) != NONE
                        && headers.searched()
                                .anyMatch(column -> headers.plain(column).equals("data")));
    }

    /** Year, month and day; or year and day of the year; or nothing. */
    static int[] calendarParts(Headers headers) {
        int year = headers.first(Heading.YEAR);
        if (year == NONE) {
            return new int[0];
        }
        int month = headers.first(Heading.MONTH);
        int day = headers.first(Heading.DAY);
        int ofYear = headers.first(Heading.DAY_OF_YEAR);
        if (month != NONE && day != NONE) {
            return new int[] {year, month, day};
        }
        return ofYear == NONE ? new int[0] : new int[] {year, ofYear};
    }

    /** The column of the date, which may have the time of day too, or the columns of its parts. */
    int[] date() {
        int[] parts = calendarParts(headers);
        String wanted = hints.timeColumn();
        if (wanted != null) {
            int named = columns.named("--time-column", wanted);
            if (IntStream.of(parts).anyMatch(part -> part == named)) {
                return parts;
            }
            int[] dates = isClock(named) && !hints.countsTime()
                    ? headers.searched()
                            .filter(this::isEvident)
                            .filter(date -> clockFor(date) == named)
                            .toArray()
                    : new int[0];
            return new int[] {dates.length == 1 ? dates[0] : named};
        }
        int[] found = headers.find(Heading.TIME);
        if (hints.countsTime() && found.length > 0 && columns.mostly(found[0], Decimals::isNumber)) {
            return only(found);
        }
        int[] complete = headers.find(Heading.TIME, this::isComplete);
        if (complete.length > 0) {
            return only(complete);
        }
        if (parts.length > 0 && (found.length == 0 || !isEvident(found[0]))) {
            return parts;
        }
        int[] unnamed = headers.searched()
                .filter(column -> isEvident(column) && !columns.mostly(column, isSite))
                .toArray();
        int[] better = IntStream.of(unnamed)
                .filter(this::isComplete)
                .filter(column -> !columns.mostly(column, Decimals::isNumber) || clockFor(column) != NONE)
                .toArray();
        return only(found.length == 0 ? unnamed : !isEvident(found[0]) && better.length > 0 ? better : found);
    }

    /** Of one time in several zones, that in UTC needs no flag. */
    private int[] only(int[] candidates) {
        int[] utc = IntStream.of(candidates).filter(this::isUtc).toArray();
        boolean oneTime = IntStream.of(candidates)
                        .mapToObj(column -> subject(column).replaceAll("utc|gmt|local|lst|[a-z]{1,2}[sde]t$", ""))
                        .distinct()
                        .count()
                == 1;
        return new int[] {columns.only(utc.length == 1 && oneTime ? utc : candidates, "the time", "--time-column")};
    }

    private boolean isUtc(int column) {
        return Zones.within(headers.name(column)).matches("UTC|GMT");
    }

    private boolean isEvident(int column) {
        return columns.mostly(
                column, cell -> Times.isEvident(cell) && !DAY_ZERO.matcher(cell).lookingAt());
    }

    private boolean isComplete(int column) {
        return isEvident(column) && (columns.mostly(column, Times::hasTimeOfDay) || clockFor(column) != NONE);
    }

    /** Another column that has times of day, where the chosen ones have none. */
    int finerThan(int date) {
        return headers.searched()
                .filter(column ->
                        column != date && columns.mostly(column, cell -> cell.contains(":") && Times.isEvident(cell)))
                .findFirst()
                .orElse(NONE);
    }

    private boolean isClock(int column) {
        if (columns.mostly(column, cell -> CLOCK.matcher(cell).matches())) {
            return true;
        }
        if (headers.name(column).equals(hints.timeColumn())
                && columns.always(column, cell -> cell.matches("[01]?\\d|2[0-4]"))) {
            return true;
        }
        // HR is also relative humidity.
        boolean humid = headers.plain(column).equals("hr")
                && columns.cells(column).stream()
                        .anyMatch(cell -> Numbers.parseEitherMark(cell) > 24 && cell.length() < 3);
        return headers.means(column, Heading.CLOCK)
                && !humid
                && columns.mostly(
                        column,
                        cell -> Gaps.hasDigit(cell)
                                && (cell.length() <= 12
                                        || DAY_FRACTION.matcher(cell).matches())
                                && !Times.isEvident(cell));
    }

    /** What a header says besides that it is a date or a time: "gmt" in "Date GMT". */
    private String subject(int column) {
        return headers.name(column)
                .toLowerCase(Locale.ROOT)
                .replaceAll("date|time|stamp|datum|uhrzeit|zeit|fecha|hora|heure|hour|[^\\p{L}]", "");
    }

    /** The time of day that goes with a date: one with the same subject or zone, and then the nearest. */
    int clockFor(int date) {
        boolean utc = isUtc(date);
        boolean local = Zones.isLocal(headers.name(date));
        int[] clocks = headers.searched()
                .filter(column ->
                        column != date && !headers.name(column).equals(hints.valueColumn()) && isClock(column))
                .toArray();
        return IntStream.of(clocks)
                .filter(clock -> !(utc && Zones.isLocal(headers.name(clock))) && !(local && isUtc(clock)))
                .boxed()
                .min(Comparator.comparing((Integer clock) -> !subject(clock).equals(subject(date)))
                        .thenComparing(clock -> !headers.means(clock, Heading.CLOCK))
                        .thenComparing(clock -> headers.means(clock, Heading.HOUR))
                        .thenComparing(clock -> Math.abs(clock - date - 0.25)))
                .orElse(NONE);
    }

    /** Whether any column has times of day. */
    boolean hasClock(int date) {
        return headers.searched()
                .anyMatch(column -> column != date
                        && headers.means(column, Heading.CLOCK)
                        && isClock(column)
                        && !headers.name(column).equals(hints.valueColumn()));
    }
}
