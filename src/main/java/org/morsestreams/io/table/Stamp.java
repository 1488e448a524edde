package org.morsestreams.io.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.table.TableOptions.TimeFormat;

/**
 * A calendar time as written, before it is known which of its first three numbers is the day.
 *
 * @param fixedOrder the order, if the spelling leaves no doubt
 * @param dotted whether dots separate the date's parts, which by custom puts the day first
 */
record Stamp(
        int first,
        int second,
        int third,
        @Nullable TimeFormat fixedOrder,
        boolean shortYear,
        boolean dotted,
        long millisOfDay,
        @Nullable ZoneOffset offset) {

    private static final String ZONE =
            " ?(?:(?<utc>Z|UTC|GMT)?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?)(?: UTC|\\[[\\w/+-]++])?";
    private static final String FRACTION = "(?:[.,](?<fraction>\\d{1,12}))?";
    private static final Pattern WRITTEN = Pattern.compile("(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*+,? )?"
            + "(?<a>\\d{1,4}|[A-Z]{3,9})(?<mark>[-/. ]) ?(?<b>\\d\\d?|[A-Z]{3,9})[-/., ] ?(?<c>\\d{1,4})"
            + "(?:[T_, -]++(?<hour>\\d\\d?)(?:[:.H](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)" + FRACTION + ")?)?"
            + " ?(?<half>[AP]\\.?M\\.?)?)?" + ZONE);
    private static final Pattern COMPACT = Pattern.compile("(?<a>(?:19|20)\\d\\d)(?<b>\\d\\d)(?<c>\\d\\d)"
            + "(?:[T_ -]?(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)" + FRACTION + ")?)?)?" + ZONE);
    private static final long DAY_MILLIS = 86_400_000;

    /** Null if the text is no calendar time in any order. */
    static @Nullable Stamp parse(String text) {
        String upper = text.toUpperCase(Locale.ROOT);
        Matcher parts = WRITTEN.matcher(upper);
        boolean written = parts.matches();
        if (!written && !parts.usePattern(COMPACT).reset().matches()) {
            return null;
        }
        try {
            Stamp stamp = of(parts, written ? parts.group("mark") : "", written ? parts.group("half") : null);
            boolean possible = stamp.in(TimeFormat.YMD) != null
                    || stamp.in(TimeFormat.DMY) != null
                    || stamp.in(TimeFormat.MDY) != null;
            return possible ? stamp : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static Stamp of(Matcher parts, String mark, @Nullable String half) {
        String a = parts.group("a");
        String b = parts.group("b");
        String c = parts.group("c");
        TimeFormat order = null;
        if (isWord(a)) {
            order = TimeFormat.MDY;
        } else if (a.length() == 4) {
            order = TimeFormat.YMD;
        } else if (isWord(b)) {
            order = TimeFormat.DMY;
        }
        boolean shortYear = order != TimeFormat.YMD && c.length() != 4;
        if ((shortYear && c.length() != 2) || (isWord(a) && isWord(b))) {
            throw new DateTimeException("no year");
        }
        ZoneOffset offset = parts.group("utc") == null ? null : ZoneOffset.UTC;
        if (parts.group("offset") != null) {
            offset = ZoneOffset.of(parts.group("offset").replaceFirst("^(.)(\\d:)", "$10$2"));
        }
        return new Stamp(
                number(a), number(b), number(c), order, shortYear, mark.equals("."), clock(parts, half), offset);
    }

    private static long clock(Matcher parts, @Nullable String half) {
        int hour = number(parts.group("hour"));
        int minute = number(parts.group("minute"));
        int second = number(parts.group("second"));
        String fraction = parts.group("fraction");
        int millis = fraction == null ? 0 : number((fraction + "00").substring(0, 3));
        int hourOfDay = half == null ? hour : hour % 12 + (half.startsWith("P") ? 12 : 0);
        long total = ((hourOfDay * 60L + minute) * 60 + second) * 1000 + millis;
        // 24:00 ends a day, and second 60 is a leap second.
        if (minute > 59 || second > 60 || total > DAY_MILLIS || (half != null && hour > 12)) {
            throw new DateTimeException("no time of day");
        }
        return total;
    }

    private static boolean isWord(String part) {
        return part.charAt(0) > '9';
    }

    private static int number(@Nullable String part) {
        if (part == null || !isWord(part)) {
            return part == null ? 0 : Integer.parseInt(part);
        }
        for (Month month : Month.values()) {
            if (month.name().startsWith(part)) {
                return month.getValue();
            }
        }
        throw new DateTimeException("no month");
    }

    /** The time if the date is in that order, or null if it cannot be. */
    @Nullable
    LocalDateTime in(TimeFormat order) {
        if (fixedOrder == null ? order == TimeFormat.YMD && !shortYear : order != fixedOrder) {
            return null;
        }
        int year = order == TimeFormat.YMD ? first : third;
        int month = order == TimeFormat.MDY ? first : second;
        int day = order == TimeFormat.YMD ? third : order == TimeFormat.DMY ? first : second;
        if (shortYear) {
            year += year < 70 ? 2000 : 1900;
        }
        if (month < 1
                || month > 12
                || day < 1
                || day > LocalDate.of(year, month, 1).lengthOfMonth()) {
            return null;
        }
        return LocalDate.of(year, month, day).atStartOfDay().plusNanos(millisOfDay * 1_000_000);
    }
}
