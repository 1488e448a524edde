package org.morsestreams.io.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.table.TableOptions.TimeFormat;

/**
 * Turns the times of a set of files into milliseconds. Whether 01/02/2024 is in January may show only in a later row
 * or file, so such a time gets a ticket, which {@link #redeem} takes when all has been read.
 */
final class Times {
    /** Far below any time that is let through. */
    private static final long FIRST_TICKET = Long.MIN_VALUE;

    private static final Set<TimeFormat> ORDERS = EnumSet.of(TimeFormat.DMY, TimeFormat.MDY, TimeFormat.YMD);
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,19}([.,]\\d{1,20})?");
    private static final BigDecimal YEAR_10000 = BigDecimal.valueOf(253_402_300_800_000L);
    private static final LocalDateTime SPREADSHEET_START = LocalDateTime.of(1899, 12, 30, 0, 0);

    private record Pending(Stamp stamp, Path file, long line, String text) {}

    private final ZoneId zone;
    private final @Nullable TimeFormat format;
    private final Set<TimeFormat> orders = EnumSet.copyOf(ORDERS);
    private final List<Pending> pending = new ArrayList<>();
    private String witness = "";
    private boolean allDotted = true;
    private String lastText = "";
    private long lastTime;
    private boolean compact;

    Times(TableOptions options) {
        zone = options.zone();
        format = options.timeFormat();
        if (format != null && ORDERS.contains(format)) {
            orders.retainAll(Set.of(format));
            witness = "--time-format";
        }
    }

    /** Whether a cell is surely a time, whatever its column is called. */
    static boolean isEvident(String text) {
        return Stamp.parse(text) != null || text.matches("1\\d{9}(\\d{3}|\\.\\d+)?");
    }

    /** Numbers in one column are all compact dates or all counts since 1970, though one alone may pass for either. */
    void startColumn(List<String> sample) {
        List<String> numbers =
                sample.stream().filter(text -> NUMBER.matcher(text).matches()).toList();
        compact = (format == null || ORDERS.contains(format))
                && 10
                                * numbers.stream()
                                        .filter(text -> Stamp.parse(text) != null)
                                        .count()
                        >= 9L * numbers.size();
        lastText = "";
    }

    /** The time, or a ticket for it. */
    long read(String text, Path file, long line) {
        if (!text.equals(lastText)) {
            lastTime =
                    !compact && NUMBER.matcher(text).matches() ? count(text, file, line) : calendar(text, file, line);
            lastText = text;
        }
        return lastTime;
    }

    private long count(String text, Path file, long line) {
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
            throw new InputException(
                    file,
                    line,
                    "the time " + Messages.quote(text)
                            + " is no date, and its unit is unclear; say --time-format seconds, millis or spreadsheet");
        } else {
            millis = number.movePointRight(3 - (digits - 9) / 3 * 3);
        }
        if (millis.abs().compareTo(YEAR_10000) >= 0) {
            throw new InputException(file, line, "the time " + Messages.quote(text) + " is out of range");
        }
        long time = millis.setScale(0, RoundingMode.FLOOR).longValue();
        return format == TimeFormat.SPREADSHEET
                ? SPREADSHEET_START
                        .plusSeconds(time / 1000)
                        .atZone(zone)
                        .toInstant()
                        .toEpochMilli()
                : time;
    }

    private long calendar(String text, Path file, long line) {
        Stamp stamp = Stamp.parse(text);
        if (stamp == null) {
            throw new InputException(
                    file, line, "expected a time, such as 2024-01-31 13:00:00, but found " + Messages.quote(text));
        }
        if (stamp.fixedOrder() == null) {
            allDotted &= stamp.dotted();
            boolean narrowed = orders.removeIf(order -> stamp.in(order) == null);
            if (orders.isEmpty()) {
                throw new InputException(
                        file,
                        line,
                        "the day and month of " + Messages.quote(text) + " do not fit the order of " + witness);
            }
            witness = narrowed ? Messages.quote(text) : witness;
        }
        if (stamp.fixedOrder() != null || orders.size() == 1) {
            ZonedDateTime time = place(stamp);
            if (time.equals(time.withLaterOffsetAtOverlap())) {
                return time.toInstant().toEpochMilli();
            }
        }
        pending.add(new Pending(stamp, file, line, text));
        return FIRST_TICKET + pending.size() - 1;
    }

    private ZonedDateTime place(Stamp stamp) {
        TimeFormat order =
                Objects.requireNonNullElse(stamp.fixedOrder(), orders.iterator().next());
        ZoneOffset offset = stamp.offset();
        return Objects.requireNonNull(stamp.in(order)).atZone(offset == null ? zone : offset);
    }

    /** Settles the order of day and month, or asks for it. */
    void finish() {
        if (allDotted && orders.contains(TimeFormat.DMY)) {
            orders.retainAll(Set.of(TimeFormat.DMY));
        }
        for (Pending time : pending) {
            if (time.stamp.fixedOrder() == null
                    && orders.stream().map(time.stamp::in).distinct().count() > 1) {
                List<String> choices = orders.stream()
                        .map(order -> "--time-format " + order.name().toLowerCase(Locale.ROOT))
                        .toList();
                throw new InputException(
                        time.file,
                        time.line,
                        "the date in " + Messages.quote(time.text)
                                + " is ambiguous, and no other tells day from month; say "
                                + String.join(" or ", choices));
            }
        }
    }

    static boolean isTicket(long time) {
        return time < FIRST_TICKET / 2;
    }

    /** The ticket's time, the earlier one where clocks go back. */
    ZonedDateTime redeem(long ticket) {
        return place(pending.get((int) (ticket - FIRST_TICKET)).stamp);
    }

    /** Counts a remark at the place where a ticket's time was written. */
    void note(long ticket, Notes.Kind kind, Notes notes) {
        Pending time = pending.get((int) (ticket - FIRST_TICKET));
        notes.count(kind, time.file, time.line, time.text);
    }
}
