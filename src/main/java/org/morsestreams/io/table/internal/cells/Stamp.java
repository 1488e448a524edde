package org.morsestreams.io.table.internal.cells;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.table.internal.TimeFormat;

/**
 * A calendar time as written, before it is known which of its first three numbers is the day.
 *
 * @param fixedOrder the order, if the spelling leaves no doubt
 * @param dotted whether dots separate the date's parts, which by custom puts the day first
 * @param zone the offset, region or abbreviation after the time; empty if there is none
 */
record Stamp(
        int first,
        int second,
        int third,
        @Nullable TimeFormat fixedOrder,
        boolean shortYear,
        boolean dotted,
        long millisOfDay,
        String zone) {

    private static final String ZONE = " ?(?:(?:Z|UTC|GMT)? ?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)"
            + "(?: [A-Z]{3,5}| ?\\[[\\w/+-]++]| \\([^()]++\\))?"
            + "|[\\[(]?(?<name>[A-Z]++(?:/[\\w+-]++){0,2})[\\])]?(?:\\[UTC])?)?";
    private static final String FRACTION = "(?:[.,](?<fraction>\\d{1,12}))?";
    private static final Pattern WRITTEN = Pattern.compile("(?:(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*+,? )?"
            + "(?<a>\\d{1,4}|[A-Z]{3,9})(?<mark>[-/. ]) ?(?<b>\\d\\d?|[A-Z]{3,9})[-/., ] ?(?<c>\\d{1,4})\\.?"
            + "(?:(?: AT | @ |[T_, -]++)(?<hour>\\d\\d?)(?:[:.H](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)" + FRACTION
            + ")?)?"
            + "(?: ?(?:UHR|HRS?|H)\\b)?(?: ?(?<half>[AP](?:\\.? ?M\\.?)?)(?![A-Z]))?)?" + ZONE);
    private static final Pattern COMPACT = Pattern.compile("(?<a>(?:19|20)\\d\\d)(?<b>\\d\\d)(?<c>\\d\\d)"
            + "(?:[T_ :-]?(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)" + FRACTION + ")?)?)?" + ZONE);
    private static final Pattern YEAR_LAST = Pattern.compile(
            "((?:[A-Z]{3} )?[A-Z]{3}) ++(\\d\\d?) (\\d\\d:\\d\\d:\\d\\d(?: [AP]M)?(?: [-+A-Z\\d]{2,6})?) (\\d{4})");
    private static final Pattern CLOCK_FIRST =
            Pattern.compile("(\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[AP]M)?),? (\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4})");
    private static final Pattern IDEOGRAPHIC = Pattern.compile("(\\d{4})年(\\d\\d?)月(\\d\\d?)日 ?(?:(\\d\\d?)[時时]$)?");
    private static final Pattern UNBROKEN = Pattern.compile("^(\\d\\d?)([A-Z]{3})(\\d{4}|\\d\\d)(?::| |$)");
    private static final Pattern MORNING_FIRST = Pattern.compile("(?:오전|午前|上午) ?([\\d:]+)$");
    private static final Pattern AFTERNOON_FIRST = Pattern.compile("(?:오후|午後|下午) ?([\\d:]+)$");
    private static final Pattern UNKNOWN_ZONE = Pattern.compile("[A-Z]{1,4}T|LOCAL|.*/.*");
    private static final long DAY_MILLIS = 86_400_000;

    /** Null if the text is no calendar time in any order. */
    static @Nullable Stamp parse(String text) {
        Stamp plain = iso(text);
        if (plain != null || text.length() < 6 || text.length() > 100 || !Gaps.hasDigit(text)) {
            return plain;
        }
        return spelled(text);
    }

    /** The commonest spelling, 2024-01-31 13:00:00 with perhaps a T and a Z, without the cost of a pattern. */
    static @Nullable Stamp iso(String text) {
        boolean utc = text.length() == 20 && text.charAt(19) == 'Z';
        if ((text.length() != 19 && !utc) || (text.charAt(10) != 'T' && text.charAt(10) != ' ')) {
            return null;
        }
        int[] parts = new int[6];
        for (int at = 0, part = 0; at < 19; at++) {
            char wanted = "0000-00-00T00:00:00".charAt(at);
            char found = text.charAt(at);
            if (wanted == '0' && found >= '0' && found <= '9') {
                parts[part] = 10 * parts[part] + found - '0';
            } else if (wanted == found || wanted == 'T') {
                part++;
            } else {
                return null;
            }
        }
        long millis = ((parts[3] * 60L + parts[4]) * 60 + parts[5]) * 1000;
        Stamp stamp = new Stamp(parts[0], parts[1], parts[2], TimeFormat.YMD, false, false, millis, utc ? "Z" : "");
        return parts[3] < 24 && parts[4] < 60 && parts[5] < 60 && stamp.in(TimeFormat.YMD) != null ? stamp : null;
    }

    /** Any spelling. */
    static @Nullable Stamp spelled(String text) {
        String upper = text.toUpperCase(Locale.ROOT).replace('\u2212', '-');
        Stamp stamp = inUsualOrder(upper);
        if (stamp != null) {
            return stamp;
        }
        String turned = YEAR_LAST.matcher(upper).replaceFirst("$1 $2 $4 $3");
        turned = CLOCK_FIRST.matcher(turned).replaceFirst("$2 $1");
        turned = UNBROKEN.matcher(turned).replaceFirst("$1-$2-$3 ");
        turned = IDEOGRAPHIC.matcher(turned).replaceFirst("$1-$2-$3 $4").strip();
        turned = MORNING_FIRST.matcher(turned).replaceFirst("$1 AM");
        turned = AFTERNOON_FIRST.matcher(turned).replaceFirst("$1 PM");
        return turned.equals(upper) ? null : inUsualOrder(turned);
    }

    private static @Nullable Stamp inUsualOrder(String upper) {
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
        String name = Objects.requireNonNullElse(parts.group("name"), "");
        if (!name.isEmpty()
                && !Zones.isAbbreviation(name)
                && !UNKNOWN_ZONE.matcher(name).matches()) {
            throw new DateTimeException("no zone");
        }
        String zone = Objects.requireNonNullElse(parts.group("offset"), name);
        return new Stamp(number(a), number(b), number(c), order, shortYear, mark.equals("."), clock(parts, half), zone);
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

    Stamp fixed(TimeFormat order) {
        return new Stamp(first, second, third, order, shortYear, dotted, millisOfDay, zone);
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
