package org.morsestreams.io.table.internal.cells;

import java.util.List;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.internal.text.PlainNumbers;
import org.morsestreams.io.internal.values.FillValues;

/** Tells the cells that stand for no reading. */
public final class Gaps {
    private final List<String> words;
    private final FillValues numbers;

    public Gaps(List<String> declared) {
        words = declared;
        numbers = new FillValues(declared);
    }

    public static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the user named it. -9999 also covers -9999.0. */
    public boolean isDeclared(String text) {
        return !words.isEmpty()
                && (words.stream().anyMatch(text::equalsIgnoreCase)
                        || numbers.isDeclared(Numbers.parseEitherMark(text)));
    }

    /** Whether a run of digits, points and a sign may be one that the user named, which its text must then settle. */
    boolean isDeclared(char[] text, int from, int to) {
        double number = words.isEmpty() ? 0 : PlainNumbers.parse(text, from, to);
        return !words.isEmpty() && (Double.isNaN(number) || numbers.isDeclared(number));
    }

    /** Any word is a gap, but a digit shows that a number was meant. */
    boolean isGap(String text) {
        return isDeclared(text) || (hasDigit(text) ? text.equals("#DIV/0!") : !Numbers.isInfinity(text));
    }
}
