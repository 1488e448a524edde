package org.morsestreams.io.table.internal.cells;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.morsestreams.io.Numbers;

/** Latitudes and longitudes as decimals or in degrees, minutes and seconds, with a sign or a compass letter. */
public final class Degrees {
    private static final String PART = "(\\d{1,3}(?:[.,]\\d++)?)";
    private static final Pattern ANGLE = Pattern.compile("([NSEWO]?) *+([-+\u2212]?)" + PART
            + "(?:[°\u00BA\u02DAD: ]++(?:" + PART
            + "(?:['\u2032\u2019\u00B4: ]++(?:" + PART + "[\"\u2033\u201D'\u2032\u2019 ]*+)?)?)?)? *+([NSEWO]?)");

    private Degrees() {}

    /**
     * The angle, or NaN if the text is none.
     *
     * @param letters the compass letters of the positive and the negative side: "NS" or "EW"
     */
    public static double parse(String text, String letters) {
        double decimal = Numbers.parseEitherMark(text);
        Matcher angle = ANGLE.matcher(text.toUpperCase(Locale.ROOT));
        if (!Double.isNaN(decimal) || !angle.matches()) {
            return decimal;
        }
        // O is refused here: it is west in French and Spanish, and east in German.
        String letter = angle.group(1) + angle.group(6);
        boolean minus = !angle.group(2).isEmpty() && !angle.group(2).equals("+");
        double minutes = angle.group(4) == null ? 0 : Numbers.parseEitherMark(angle.group(4));
        double seconds = angle.group(5) == null ? 0 : Numbers.parseEitherMark(angle.group(5));
        if (letter.length() > 1 || !letters.contains(letter) || minutes >= 60 || seconds > 60) {
            return Double.NaN;
        }
        if (minus && letter.equals(letters.substring(0, 1))) {
            return Double.NaN;
        }
        double size = Numbers.parseEitherMark(angle.group(3)) + minutes / 60 + seconds / 3600;
        return minus || letter.equals(letters.substring(1)) ? -size : size;
    }
}
