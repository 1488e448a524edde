package org.morsestreams.io.table.internal.layout;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What headers and labels say is measured. */
public final class Quantities {
    /** A series' number before a parameter's, a serial number, and a unit after a comma differ between like columns. */
    private static final Pattern INCIDENTAL =
            Pattern.compile("(?i)^\\d++_(?=\\d{5})|\\b(s/n|sn)\\W*+\\d++|#\\d{4,}+|[,°º].*|[_ ](deg_?)?[cf]$");

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\d.]+|(?<=\\p{Ll})(?=\\p{Lu})|\\.(?!\\d)");
    private static final List<Pattern> WELL_KNOWN = Stream.of(
                    "(air|luft)?temp(eratur[ea]?)?|tmp|tavg",
                    "(relative)?hum(id(ity|ite|ade)?|edad)?|rh|(luft)?feuchte?(igkeit)?",
                    "press?(ure|ion)?|(luft)?druck|baro(meter)?",
                    "dew(point|p)?|taupunkt",
                    "precip(itation)?|prcp|rainfall|niederschlag",
                    "wind(speed|geschwindigkeit)",
                    "batt(ery)?|volt(age)?",
                    "moisture",
                    "conductivity",
                    "discharge",
                    "illuminance|lux",
                    "tmax",
                    "tmin",
                    "pm1",
                    "pm2\\.?5",
                    "pm10",
                    "no2",
                    "o3|ozone",
                    "so2",
                    "co2",
                    "rssi")
            .map(Pattern::compile)
            .toList();

    private Quantities() {}

    /** A header without what may differ between two columns of one quantity; empty if it names none. */
    public static String of(String header) {
        String plain = Heading.plain(INCIDENTAL
                .matcher(header.replaceAll("\\([^()]*+\\)", "").strip())
                .replaceAll(""));
        if (Heading.VALUE.rank(plain) >= 0 || plain.matches("column\\d+|data")) {
            return "";
        }
        return plain.matches("t|temp|temperatur[ea]?") ? "temperature" : plain;
    }

    /** Whether labels such as "temp" and "humidity" mostly name well-known quantities, and not all the same. */
    public static boolean areSeveral(Collection<String> labels) {
        List<Integer> known = labels.stream()
                .map(Quantities::wellKnown)
                .filter(kind -> kind >= 0)
                .toList();
        return 2 * known.size() >= labels.size() && known.stream().distinct().count() > 1;
    }

    private static int wellKnown(String label) {
        List<String> words = Stream.of(WORD_BREAK.split(label, -1))
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
        return IntStream.range(0, WELL_KNOWN.size())
                .filter(kind -> words.stream().anyMatch(WELL_KNOWN.get(kind).asMatchPredicate()))
                .findFirst()
                .orElse(-1);
    }
}
