package org.morsestreams.io.table.internal.cells;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;
import org.morsestreams.io.table.internal.TimeFormat;

/**
 * Turns the times of a set of files into milliseconds. Whether 01/02/2024 is in January may show only in a later row
 * or file, so such a time gets a ticket, which {@link #redeem} takes when all has been read.
 */
public final class Times {
    /** What {@link #read} gives for a text that is no time. */
    public static final long NONE = Long.MAX_VALUE;

    /** Far below any time that is let through. */
    private static final long FIRST_TICKET = Long.MIN_VALUE;

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}([.,]\\d{1,20})?");
    private static final Pattern SINCE_1970 = Pattern.compile("1\\d{9}((\\d{3}){1,3}|\\.\\d+)?");
    private static final BigDecimal YEAR_10000 = BigDecimal.valueOf(253_402_300_800_000L);
    private static final LocalDateTime SPREADSHEET_START = LocalDateTime.of(1899, 12, 30, 0, 0);

    private final @Nullable ZoneId flag;
    private final Map<String, ZoneId> zones = new LinkedHashMap<>();
    private final @Nullable TimeFormat format;
    private final DayOrder dayOrder;

    private final List<WrittenTime> pending = new ArrayList<>();

    private String doubt = "";

    private boolean compact;
    private boolean counted;

    public Times(Hints hints) {
        flag = hints.zone();
        format = hints.timeFormat();
        dayOrder = new DayOrder(format);
    }

    /**
     * One time that stands alone, in any spelling that a table may have.
     *
     * @throws IllegalArgumentException with the cause, if it is no time or could be several
     */
    public static long parse(String text, Hints hints) {
        Times times = new Times(hints);
        Path nowhere = Path.of("");
        try {
            times.startColumn(List.of(text));
            long time = times.read(text, "", nowhere, 0);
            if (time == NONE) {
                throw times.refusal(text, nowhere, 0);
            }
            times.finish(new Notes());
            return isTicket(time) ? times.redeem(time).toInstant().toEpochMilli() : time;
        } catch (InputException e) {
            throw new IllegalArgumentException(e.reason(), e);
        }
    }

    /** Whether a cell is surely a time, whatever its column is called. */
    public static boolean isEvident(String text) {
        return Stamp.parse(text) != null
                || (text.startsWith("1") && SINCE_1970.matcher(text).matches());
    }

    /** Whether a cell is a time that says more than the day. */
    public static boolean hasTimeOfDay(String text) {
        Stamp stamp = Stamp.parse(text);
        return stamp == null
                ? isEvident(text)
                : stamp.millisOfDay() > 0 || text.contains(":") || text.matches("\\d{9,}.*");
    }

    /** Sets the order that the current table's header spells out, if it does. The flag overrides it. */
    public void state(@Nullable TimeFormat order) {
        dayOrder.state(order);
    }

    /** Numbers in one column are all compact dates or all counts since 1970, though one alone may pass for either. */
    public void startColumn(List<String> sample) {
        List<String> numbers =
                sample.stream().filter(text -> NUMBER.matcher(text).matches()).toList();
        compact = (format == null || DayOrder.ALL.contains(format))
                && 10
                                * numbers.stream()
                                        .filter(text -> Stamp.parse(text) != null)
                                        .count()
                        >= 9L * numbers.size();
    }

    /**
     * The time, a ticket for it, or {@link #NONE}.
     *
     * @param zone the zone that the table gives for a time that names none, or empty
     */
    public long read(String text, String zone, Path file, long line) {
        return !compact && NUMBER.matcher(text).matches()
                ? count(text, zone, file, line)
                : calendar(text, zone, file, line);
    }

    /** Why a text gave {@link #NONE}. */
    public InputException refusal(String text, Path file, long line) {
        String reason = !compact && NUMBER.matcher(text).matches()
                ? "the time " + Messages.quote(text)
                        + " is no date, and its unit is unclear; say --time-format seconds, millis or spreadsheet"
                : "expected a time, such as 2024-01-31 13:00:00, but found " + Messages.quote(text);
        return new InputException(file, line, reason);
    }

    private ZoneId zone(String name, Path file, long line) {
        ZoneId zone = zones.get(name);
        if (zone == null) {
            zone = name.isEmpty() ? Objects.requireNonNullElse(flag, ZoneOffset.UTC) : Zones.resolve(name, flag);
            if (zone == null) {
                throw new InputException(
                        file,
                        line,
                        "the zone " + Messages.quote(name)
                                + " is unknown, or is in use in several countries; say which with --zone, such as America/Chicago or +08:00");
            }
            zones.put(name, zone);
            if (flag == null && Zones.isListed(name)) {
                doubt = Messages.at(
                        file,
                        line,
                        "took " + Messages.quote(name)
                                + " for a fixed offset; if its clocks keep summer time, give the region with --zone");
            }
        }
        return zone;
    }

    /** The zones that were used, and whose word each is. */
    public List<String> zonesUsed() {
        Stream<String> named = zones.entrySet().stream().map(used -> {
            String id = used.getValue().normalized().equals(ZoneOffset.UTC)
                    ? "UTC"
                    : used.getValue().getId();
            return id + (!used.getKey().isEmpty() ? " by the file" : flag == null ? " by default" : " by --zone");
        });
        return Stream.concat(named, counted ? Stream.of("counted from 1970") : Stream.empty())
                .distinct()
                .toList();
    }

    /** Whether any time was taken for UTC because nothing gave its zone. */
    public boolean assumedUtc() {
        return flag == null && zones.containsKey("");
    }

    /** Whether some tables gave a zone other than UTC. */
    public boolean metOtherZone() {
        return zones.values().stream().anyMatch(zone -> !zone.normalized().equals(ZoneOffset.UTC));
    }

    private long count(String text, String zone, Path file, long line) {
        BigDecimal number = new BigDecimal(text.replace(',', '.'));
        int digits = number.precision() - number.scale();
        BigDecimal millis;
        if (format == TimeFormat.SPREADSHEET) {
            // A spreadsheet's fraction of a day is rarely exact, and 00:59:59.997 would fall in the wrong window.
            millis = number.multiply(BigDecimal.valueOf(86_400))
                    .setScale(0, RoundingMode.HALF_UP)
                    .movePointRight(3);
        } else if (format == TimeFormat.SECONDS || format == TimeFormat.MILLIS) {
            millis = number.movePointRight(format == TimeFormat.SECONDS ? 3 : 0);
        } else if (digits < 9 || digits % 3 == 2) {
            return NONE;
        } else {
            millis = number.movePointRight(3 - (digits - 9) / 3 * 3);
        }
        if (millis.abs().compareTo(YEAR_10000) >= 0) {
            throw new InputException(file, line, "the time " + Messages.quote(text) + " is out of range");
        }
        counted |= format != TimeFormat.SPREADSHEET;
        long time = millis.setScale(0, RoundingMode.FLOOR).longValue();
        return format == TimeFormat.SPREADSHEET
                ? SPREADSHEET_START
                        .plusSeconds(time / 1000)
                        .atZone(zone(zone, file, line))
                        .toInstant()
                        .toEpochMilli()
                : time;
    }

    private long calendar(String text, String tablesZone, Path file, long line) {
        Stamp stamp = Stamp.parse(text);
        if (stamp == null) {
            return NONE;
        }
        ZoneId zone = zone(stamp.zone().isEmpty() ? tablesZone : stamp.zone(), file, line);
        WrittenTime written = new WrittenTime(stamp, zone, file, line, text);
        if (stamp.fixedOrder() == null) {
            written = dayOrder.learn(written);
        }
        if (written.stamp().fixedOrder() != null || dayOrder.isSettled()) {
            ZonedDateTime time = dayOrder.place(written);
            if (time.equals(time.withLaterOffsetAtOverlap())) {
                return time.toInstant().toEpochMilli();
            }
        }
        pending.add(written);
        return FIRST_TICKET + pending.size() - 1;
    }

    /** Settles the order of day and month, or asks for it. */
    public void finish(Notes notes) {
        if (!doubt.isEmpty()) {
            notes.say(doubt);
        }
        dayOrder.settle(pending, notes);
    }

    public static boolean isTicket(long time) {
        return time < FIRST_TICKET / 2;
    }

    /** The ticket's time, the earlier one where clocks go back. */
    public ZonedDateTime redeem(long ticket) {
        return dayOrder.place(pending.get((int) (ticket - FIRST_TICKET)));
    }

    /** Counts a remark at the place where a ticket's time was written. */
    public void note(long ticket, Notes.Kind kind, Notes notes) {
        WrittenTime time = pending.get((int) (ticket - FIRST_TICKET));
        notes.count(kind, time.file(), time.line(), time.text());
    }
}
