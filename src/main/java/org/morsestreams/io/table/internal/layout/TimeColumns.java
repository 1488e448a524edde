package org.morsestreams.io.table.internal.layout;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.TimeFormat;
import org.morsestreams.io.table.internal.cells.TimeSpans;
import org.morsestreams.io.table.internal.cells.Times;

/** Puts a row's time together from all the columns that have a piece of it. */
public final class TimeColumns {
    private static final int NONE = Headers.NONE;
    private static final Pattern DATE_AND_CLOCK =
            Pattern.compile("(.{6,30}?)[T ]++(\\d\\d?:\\d\\d.*)|(\\d{8})(\\d\\d)|(.{8,10})[T ](\\d\\d?)");
    private static final Pattern MIDNIGHT = Pattern.compile("(?i)|0?0:00(:00(\\.0++)?)?|12:00(:00)? ?AM");
    private static final Pattern CLOCK_PARTS = Pattern.compile("(\\d\\d?)(?::(\\d\\d))?(?::(\\d\\d))?([.,]\\d++)?(.*)");
    private static final Pattern RUN_TOGETHER = Pattern.compile("(\\d{1,6})(?:\\.0)?( ?[A-Za-z]{1,5})?");
    private static final Pattern HALF = Pattern.compile("(?i)[ap]\\.? ?m\\.?");

    private final Columns columns;
    private final Headers headers;
    private final int[] date;
    private final int clock;
    private final int minute;
    private final int second;
    private final int millisecond;
    private final int half;
    private final TableZone zone;
    private final int[] all;
    private final boolean spans;

    /** The seconds in one unit of a time of day that is a decimal number; 0 if it is none. */
    private final int decimalSeconds;

    private final int finer;

    /** How many digits a time of day has that is written as one number, such as 930 for 09:30; 2 for hours. */
    private int clockDigits;

    private boolean sawBareHour;

    TimeColumns(Columns columns, TimeSearch search, int[] date, Preamble preamble, Hints hints) {
        this.columns = columns;
        headers = columns.headers();
        this.date = date;

        int last = date[date.length - 1];
        boolean counted = date.length == 1
                && columns.mostly(
                        last,
                        cell -> Decimals.isNumber(cell)
                                && (hints.countsTime() || (cell.matches("1\\d{9}.*") && !cell.startsWith("19"))));
        boolean dayOnly = !counted
                && (date.length > 1
                        || columns.cells(last).stream()
                                .allMatch(cell ->
                                        MIDNIGHT.matcher(split(cell)[1]).matches() && !cell.matches("\\d{9,}.*")));
        clock = dayOnly ? search.clockFor(last) : NONE;
        boolean timed = clock != NONE || (date.length == 1 && columns.mostly(last, Times::hasTimeOfDay));
        if (!timed && !counted && search.hasClock(last)) {
            throw columns.table()
                    .error("the time of day is in another zone than " + Messages.quote(headers.name(last))
                            + "; choose a date that goes with it by --time-column");
        }
        finer = timed || counted || hints.timeColumn() != null ? NONE : search.finerThan(last);
        int hour = clock == NONE ? last : clock;
        boolean inPieces = timed && !counted;
        minute = inPieces ? piece(Heading.MINUTE, hour, 60, hints) : NONE;
        second = inPieces ? piece(Heading.SECOND, minute == NONE ? hour : minute, 61, hints) : NONE;
        millisecond = inPieces ? piece(Heading.MILLISECOND, Math.max(hour, second), 1000, hints) : NONE;
        half = inPieces
                ? headers.nearest(
                        hour,
                        column -> columns.always(
                                column, cell -> HALF.matcher(cell).matches()))
                : NONE;
        int lastPiece = Math.max(Math.max(hour, half), Math.max(minute, second));
        zone = new TableZone(columns, preamble, new int[] {hour, last}, lastPiece);
        spans = hasSpans(hour, hints);
        all = IntStream.concat(
                        IntStream.of(date), IntStream.of(clock, minute, second, millisecond, half, zone.column()))
                .filter(column -> column != NONE)
                .toArray();
        List<String> clocks = clock == NONE ? List.of() : columns.cells(clock);
        decimalSeconds = clock == NONE ? 0 : decimalSeconds(clocks);
        clockDigits = clock == NONE ? 2 : digitsOf(headers.name(clock), clocks);
    }

    /** The start of a span in the user's zone is also right for an offset, which must be that zone's. */
    private boolean hasSpans(int column, Hints hints) {
        TimeSpans.Verdict verdict = TimeSpans.judge(columns.cells(column));
        if (verdict == TimeSpans.Verdict.EITHER && hints.zone() == null) {
            throw columns.table()
                    .error(Messages.quote(columns.cells(column).get(0))
                            + " may be a span of time, or have an offset from UTC; give the zone with --zone");
        }
        return verdict != TimeSpans.Verdict.NO_SPANS;
    }

    private int decimalSeconds(List<String> clocks) {
        if (headers.means(clock, Heading.HOUR)) {
            return clocks.stream().anyMatch(cell -> cell.matches("\\d\\d?([.,](\\d|[6-9]\\d|\\d{3,}))?")) ? 3600 : 0;
        }
        // In text they could as well be hours.
        boolean fractions = columns.table().isTyped()
                && clocks.stream().anyMatch(TimeSearch.DAY_FRACTION.asMatchPredicate())
                && clocks.stream().allMatch(cell -> Numbers.parseEitherMark(cell) <= 1);
        return fractions ? 86_400 : 0;
    }

    private static int digitsOf(String header, List<String> clocks) {
        String spelled = header.toLowerCase(Locale.ROOT);
        int digits = spelled.contains("hhmmss") ? 6 : spelled.matches(".*(hhmm|hrmn).*") ? 4 : 2;
        for (String cell : clocks) {
            Matcher number = RUN_TOGETHER.matcher(cell);
            if (number.matches()) {
                digits = Math.max(digits, (number.group(1).length() + 1) / 2 * 2);
            }
        }
        return digits;
    }

    /** "min" and "mm" also head minima and millimetres, so a short name counts only beside the coarser piece. */
    private int piece(Heading heading, int coarser, int bound, Hints hints) {
        boolean extremes =
                headers.searched().anyMatch(column -> headers.plain(column).equals("max"));
        return headers.first(heading, column -> {
            boolean sure = heading.rank(headers.plain(column)) == 0 && heading != Heading.MILLISECOND;
            boolean beside =
                    column == coarser + 1 && !(extremes && headers.plain(column).equals("min"));
            boolean isValue = headers.name(column).equals(hints.valueColumn())
                    || (!sure && column == headers.names().size() - 1 && headers.first(Heading.VALUE) == NONE);
            return (sure || beside)
                    && !isValue
                    && IntStream.of(date).noneMatch(part -> part == column)
                    && columns.always(
                            column,
                            cell -> cell.matches(heading == Heading.SECOND ? "\\d\\d?(\\.\\d+)?" : "\\d{1,3}(\\.0)?")
                                    && Double.parseDouble(cell) < bound);
        });
    }

    /** Every column that has a piece of the time. */
    public int[] columns() {
        return all;
    }

    boolean has(int column) {
        for (int piece : all) {
            if (piece == column) {
                return true;
            }
        }
        return false;
    }

    /** Whether the header or the preamble suggests that the times are local, and nothing says where. */
    public boolean isLocalSomewhere() {
        return zone.isOnlyHinted(all);
    }

    /** The header of a column with times of day that goes unused though the time has none, or empty. */
    public String finerColumn() {
        return finer == NONE ? "" : headers.name(finer);
    }

    /** The order of day and month that the header spells out, as in "Time (DD/MM/YYYY)". */
    public @Nullable TimeFormat statedOrder() {
        String header = headers.name(date[0]).toLowerCase(Locale.ROOT);
        return header.matches(".*\\bdd?[-/.]mm?[-/.]yy.*")
                ? TimeFormat.DMY
                : header.matches(".*\\bmm?[-/.]dd?[-/.]yy.*") ? TimeFormat.MDY : null;
    }

    /** The zone that the table gives for a row, or empty. */
    public String zone(Row row) {
        return zone.of(row);
    }

    /** A row's time as one text; empty if a piece is missing. */
    public String text(Row row) {
        String day = day(row);
        if (day.isEmpty() || all.length == date.length + (zone.column() == NONE ? 0 : 1)) {
            return day;
        }
        String[] halves = split(day);
        String time = halves[1];
        if (clock != NONE && MIDNIGHT.matcher(time).matches()) {
            if (row.cell(clock).isEmpty()) {
                return time.isEmpty() ? "" : day;
            }
            time = clock(start(row.cell(clock)));
        }
        Matcher parts = CLOCK_PARTS.matcher(time);
        if ((minute != NONE || second != NONE || millisecond != NONE) && parts.matches()) {
            String seconds = fill(parts.group(3), row, second, 2);
            String fraction = parts.group(4) != null
                    ? parts.group(4)
                    : seconds.contains(".") ? "" : "." + fill(null, row, millisecond, 3);
            time = parts.group(1) + ":" + fill(parts.group(2), row, minute, 2) + ":" + seconds + fraction
                    + parts.group(5);
        }
        if (half != NONE && !HALF.matcher(time).find() && !time.matches("(1[3-9]|2\\d).*")) {
            time += " " + row.cell(half);
        }
        return (halves[0] + " " + time).strip();
    }

    /** A piece that the time of day lacks, or has as zero, comes from its own column. */
    private static String fill(@Nullable String written, Row row, int column, int digits) {
        if (written != null && !written.equals("00")) {
            return written;
        }
        String cell = column == NONE ? "" : whole(row.cell(column));
        int length = cell.contains(".") ? cell.indexOf('.') : cell.length();
        return "0".repeat(Math.max(0, digits - length)) + cell;
    }

    private static String whole(String number) {
        return number.endsWith(".0") ? number.substring(0, number.length() - 2) : number;
    }

    private static String[] split(String text) {
        Matcher parts = DATE_AND_CLOCK.matcher(text);
        boolean matches = parts.matches();
        for (int group = 1; matches && group < 6; group += 2) {
            if (parts.group(group) != null && Times.isEvident(parts.group(group))) {
                return new String[] {parts.group(group), parts.group(group + 1)};
            }
        }
        return new String[] {text, ""};
    }

    private String start(String cell) {
        return spans ? TimeSpans.start(cell) : cell;
    }

    private String day(Row row) {
        String first = start(row.cell(date[0]));
        if (date.length == 1 || first.isEmpty()) {
            return first;
        }
        String year = whole(first);
        if (year.matches("\\d\\d")) {
            year = (year.charAt(0) < '7' ? "20" : "19") + year;
        }
        String rest = whole(row.cell(date[1]));
        if (date.length == 3) {
            return year + "-" + rest + "-" + whole(row.cell(date[2]));
        }
        if (!year.matches("\\d{4}") || !rest.matches("\\d{1,3}")) {
            return year + " " + rest;
        }
        LocalDate day = LocalDate.of(Integer.parseInt(year), 1, 1).plusDays(Integer.parseInt(rest) - 1L);
        return day.getYear() == Integer.parseInt(year) ? day.toString() : year + " day " + rest;
    }

    private String clock(String cell) {
        boolean isDecimal = decimalSeconds == 86_400
                || (decimalSeconds > 0 && !RUN_TOGETHER.matcher(cell).matches());
        double exact = isDecimal ? decimalSeconds * Numbers.parseEitherMark(cell) : Double.NaN;
        if (exact >= 0 && exact <= 86_400) {
            long seconds = Math.round(exact);
            return String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        Matcher number = RUN_TOGETHER.matcher(cell);
        if (!number.matches()) {
            return TimeSearch.DAY_ZERO.matcher(cell).replaceFirst("");
        }
        String digits = number.group(1);
        if (digits.length() > clockDigits) {
            if (sawBareHour) {
                throw columns.table()
                        .error("the times of day under " + Messages.quote(headers.name(clock))
                                + " were short at first and now reach " + Messages.quote(cell)
                                + "; write them all as HH:MM");
            }
            clockDigits = (digits.length() + 1) / 2 * 2;
        }
        sawBareHour |= !digits.matches("0+");
        String padded = "0".repeat(clockDigits - digits.length()) + digits;
        return padded.replaceAll("(\\d\\d)(?=\\d)", "$1:") + Objects.requireNonNullElse(number.group(2), "");
    }
}
