package org.morsestreams.io.table.internal.cells;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Time zones as files name them: by offset, by region or by abbreviation. */
public final class Zones {
    private static final String OFFSET = "[-+\u2212] ?\\d\\d?(?::?\\d\\d(?::00)?|\\.\\d{1,2})?";
    private static final Pattern AS_OFFSET =
            Pattern.compile("(?:UTC?|GMT|Z)? ?([-+\u2212]?) ?(\\d\\d?)(?::?(\\d\\d)(?::00)?|(\\.\\d{1,2}))?");
    private static final Pattern OFFSET_IN_TEXT =
            Pattern.compile("(?i)(?:UTC|GMT) ?" + OFFSET + "(?!\\d)|(?<![\\w:])[-+]\\d\\d:(?:00|30|45)(?![\\d:])");
    private static final Pattern REGION_IN_TEXT = Pattern.compile("[A-Za-z]{2,10}+(?:/[\\w+-]{2,30}+){1,2}");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    /** As Windows lists a zone: by its winter offset, though its clocks may keep summer time. */
    private static final Pattern LISTED =
            Pattern.compile("\\((?:UTC|GMT) ?" + OFFSET + "\\) \\p{Lu}\\p{Ll}{2}[^;]{0,60}");

    private static final Pattern OFFSET_IN_WORDS =
            Pattern.compile("(?i)(?:UTC|GMT)[_ .]?(plus|minus)[_ .]?(\\d\\d?)(?![\\d_.])");
    private static final Pattern UTC_IN_WORDS = Pattern.compile("(?i)greenwich mean time|universal time");

    /** Some programs write "Standard Time" all year, and others turn the sign of an offset into a dot. */
    private static final Pattern UNCLEAR = Pattern.compile(
            "(?i)\\b(?!local)(?:(?-i:\\p{Lu}\\p{Ll}{2,11}+)|gmt|eastern|central|mountain|pacific|european)[ _](?:standard|daylight|summer|prevailing)[ _]time"
                    + "|\\b(?:eastern|central|mountain|pacific|atlantic|european)[ _]time\\b(?![- ]series)|(?:UTC|GMT)[._](?!00)\\d\\d[._]?\\d\\d(?!\\d)|(?:UTC|GMT)[_ .]?(?:plus|minus)\\S*");

    /** In brackets: an abbreviation that spells out no format, or words that end in one for time. */
    private static final Pattern BRACKETED_NAME = Pattern.compile(
            "[(\\[](?:(?![YMDHSJ]++\\b|ISO|UNIX|EPOCH|START|END)\\p{Lu}{3,5}|(?i:[\\p{L} ]{3,30}(?:tid|tijd|zeit|aika)|(?:heure|hora|ora) [\\p{L} ']{3,30}))[)\\]]");

    private static final Pattern LOCAL = Pattern.compile("LOCAL|LOKAL|LOCALE|LST|LDT|LT|ORTSZEIT");
    private static final Set<String> ALSO_WORDS =
            Set.of("WEST", "WET", "CAT", "EAT", "ART", "Z", "ET", "MT", "PT", "CT", "UT");

    /** Abbreviations and their offsets. Of several the first holds, unless a ? says that none is the usual one. */
    private static final Map<String, String> ABBREVIATIONS = table("""
            Z 0, UT 0, UTC 0, GMT 0, WET 0, WEST 1, BST 1 6, CET 1, CEST 2, MEZ 1, MESZ 2, EET 2, EEST 3, MSK 3, TRT 3,
            WAT 1, CAT 2, SAST 2, EAT 3, GST ? 4 -2 10, IRST 3.5, PKT 5, IST ? 5.5 1 2, IDT 3, NPT 5.75, ICT 7, WIB 7,
            WITA 8, WIT 9, SGT 8, MYT 8, HKT 8, PHT 8, AWST 8, JST 9, KST 9, ACST 9.5, ACDT 10.5, AEST 10, AEDT 11,
            NZST 12, NZDT 13, HST -10, HDT -9, AKST -9, AKDT -8, PST -8 8, PDT -7, MST -7, MDT -6, CST ? -6 8 -5 9.5,
            CDT -5 -4, EST -5 10, EDT -4, AST ? -4 3, ADT -3, NST -3.5, NDT -2.5, BRT -3, ART -3, COT -5, PET -5,
            CLT -4, CLST -3""");

    /** Names of a zone that keeps summer time. */
    private static final Map<String, String> SEASONAL = table("""
            ET America/New_York, EST/EDT America/New_York, CT America/Chicago, CST/CDT America/Chicago,
            MT America/Denver, MST/MDT America/Denver, PT America/Los_Angeles, PST/PDT America/Los_Angeles,
            CET/CEST Europe/Paris, MEZ/MESZ Europe/Berlin, GMT/BST Europe/London, WET/WEST Europe/Lisbon,
            EET/EEST Europe/Athens, AEST/AEDT Australia/Sydney, NZST/NZDT Pacific/Auckland""");

    private static final class Regions {
        static final Map<String, String> BY_UPPER_CASE = ZoneId.getAvailableZoneIds().stream()
                .filter(id -> id.contains("/") || id.matches("[A-Z]ST\\d[A-Z]DT"))
                .collect(Collectors.toMap(id -> id.toUpperCase(Locale.ROOT), id -> id, (one, other) -> one));
    }

    private Zones() {}

    private static Map<String, String> table(String entries) {
        return Stream.of(entries.split(",\\s+"))
                .map(entry -> entry.split(" ", 2))
                .collect(Collectors.toMap(entry -> entry[0], entry -> entry[1]));
    }

    static boolean isAbbreviation(String upper) {
        return ABBREVIATIONS.containsKey(upper) || SEASONAL.containsKey(upper);
    }

    /** Whether a cell is surely a zone, whatever its column is called. */
    public static boolean isEvident(String text) {
        return (isAbbreviation(text.toUpperCase(Locale.ROOT)) && !ALSO_WORDS.contains(text.toUpperCase(Locale.ROOT)))
                || OFFSET_IN_TEXT.matcher(text).matches()
                || text.matches("[-+][01]\\d[03]0")
                || region(text) != null;
    }

    private static @Nullable String region(String text) {
        return text.length() < 7 ? null : Regions.BY_UPPER_CASE.get(text.toUpperCase(Locale.ROOT));
    }

    /** The zone that a header or a line of a preamble names, as it is written; empty if it names none. */
    public static String within(String text) {
        for (Matcher region = REGION_IN_TEXT.matcher(text); region.find(); ) {
            String upper = region.group().toUpperCase(Locale.ROOT);
            if (region(upper) != null || SEASONAL.containsKey(upper)) {
                return region.group();
            }
        }
        for (Pattern spelling : List.of(LISTED, OFFSET_IN_TEXT)) {
            Matcher offset = spelling.matcher(text);
            if (offset.find()) {
                return offset.group();
            }
        }
        Matcher worded = OFFSET_IN_WORDS.matcher(text);
        if (worded.find()) {
            return (worded.group(1).equalsIgnoreCase("plus") ? "UTC+" : "UTC-") + worded.group(2);
        }
        Matcher unclear = UNCLEAR.matcher(text);
        String otherwise =
                unclear.find() ? unclear.group() : UTC_IN_WORDS.matcher(text).find() ? "UTC" : "";
        if (otherwise.matches("(?i)(UTC|GMT).+")) {
            return otherwise;
        }
        for (String word : WORD_BREAK.split(text, -1)) {
            String upper = word.toUpperCase(Locale.ROOT);
            if (isAbbreviation(upper) && (!ALSO_WORDS.contains(upper) || (word.equals(upper) && word.length() > 1))) {
                return upper;
            }
            if (upper.matches("(DATE|TIME|STAMP)+(UTC|GMT)")) {
                return "UTC";
            }
        }
        return otherwise;
    }

    /** Whether a time's header has words in brackets that may be a zone which is not known here. */
    public static boolean mayNameOne(String header) {
        return BRACKETED_NAME.matcher(header).find();
    }

    /** Whether a zone is given by its winter offset and a place, so that it leaves summer time in doubt. */
    static boolean isListed(String text) {
        return LISTED.matcher(text).matches();
    }

    /** Whether a text surely names a zone whose clocks show UTC all year. */
    public static boolean isUtc(String text) {
        ZoneId zone = resolve(text, null);
        return zone != null && zone.normalized().equals(ZoneOffset.UTC);
    }

    /** Whether a header says that its times are local, which does not say where. */
    public static boolean isLocal(String header) {
        return Stream.of(WORD_BREAK.split(header, -1))
                .anyMatch(word -> LOCAL.matcher(word.toUpperCase(Locale.ROOT)).matches());
    }

    /**
     * The zone that a text names, or null if that is unclear.
     *
     * @param flag the user's zone, which chooses among an abbreviation's meanings and stands in for an unknown one
     */
    public static @Nullable ZoneId resolve(String text, @Nullable ZoneId flag) {
        String upper = text.toUpperCase(Locale.ROOT);
        String offsets = ABBREVIATIONS.get(upper);
        if (offsets != null) {
            return choose(offsets, flag);
        }
        Matcher offset = AS_OFFSET.matcher(upper);
        if (offset.matches()) {
            double hours = Integer.parseInt(offset.group(2))
                    + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)) / 60.0)
                    + (offset.group(4) == null ? 0 : Double.parseDouble(offset.group(4)));
            boolean valid =
                    hours <= 18 && (offset.group(3) == null || offset.group(3).charAt(0) < '6');
            return valid ? ofHours(offset.group(1).matches("\\+?") ? hours : -hours) : null;
        }
        String region = SEASONAL.containsKey(upper) ? SEASONAL.get(upper) : region(upper);
        if (region != null) {
            return ZoneId.of(region);
        }
        Matcher winter = OFFSET_IN_TEXT.matcher(text);
        if (isListed(text) && winter.find()) {
            ZoneId fixed = resolve(winter.group(), null);
            return flag != null
                            && flag.getRules()
                                    .getStandardOffset(Instant.parse("2020-01-15T00:00:00Z"))
                                    .equals(fixed)
                    ? flag
                    : fixed;
        }
        String named = within(text);
        return named.isEmpty() || named.equalsIgnoreCase(text) || !text.startsWith("(") ? flag : resolve(named, flag);
    }

    private static ZoneOffset ofHours(double hours) {
        return ZoneOffset.ofTotalSeconds((int) Math.round(hours * 3600));
    }

    private static @Nullable ZoneId choose(String offsets, @Nullable ZoneId flag) {
        List<ZoneOffset> meanings = Stream.of(offsets.replace("? ", "").split(" "))
                .map(hours -> ofHours(Double.parseDouble(hours)))
                .toList();
        if (flag != null) {
            for (String season : List.of("2020-01-15T00:00:00Z", "2020-07-15T00:00:00Z")) {
                ZoneOffset there = flag.getRules().getOffset(Instant.parse(season));
                if (meanings.contains(there)) {
                    return there;
                }
            }
        }
        return offsets.startsWith("?") ? null : meanings.get(0);
    }
}
