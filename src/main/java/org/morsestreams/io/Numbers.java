package org.morsestreams.io;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.Locale;
import java.util.Set;

/** Numbers and gaps as files spell them. */
public final class Numbers {
    private static final Set<String> GAPS = Set.of(
            "", "na", "n/a", "#n/a", "#div/0!", "#value!", "#ref!", "#num!", "n.a.", "nan", "-nan", "null", "none",
            "nil", "missing", "-", "--", "?", ".", "\u2013", "\u2014", "\\n");

    private Numbers() {}

    /** A decimal number with a point, or NaN if the text is anything else. One too large for a double is infinite. */
    public static double parse(String text) {
        String plain = text.replace('\u2212', '-');
        return isDecimal(plain) ? NumberInput.parseDouble(plain, true) : Double.NaN;
    }

    /** As {@link #parse}, where no comma can separate fields or thousands, so one can only stand for the point. */
    public static double parseEitherMark(String text) {
        return parse(text.replace(',', '.'));
    }

    /** Whether the text is one of the usual ways to say that there is no value. */
    public static boolean isGap(String text) {
        return GAPS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether the text spells out an infinite value. */
    public static boolean isInfinity(String text) {
        return text.matches("(?i)[-+]?(inf|infinity|\u221E)");
    }

    // Java's own parser also takes "1d", "2f" and hexadecimal, and is slow to refuse a word.
    private static boolean isDecimal(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            start = end + 1;
            end = afterDigits(text, start);
            digits += end - start;
        }
        if (digits > 0 && end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            start = afterSign(text, end + 1);
            end = afterDigits(text, start);
            digits = end - start;
        }
        return digits > 0 && end == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int start) {
        int end = start;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
