package org.morsestreams.io.table;

import java.util.List;
import org.morsestreams.io.Numbers;

/** Tells the cells that stand for no reading. */
final class Gaps {
    private final List<String> words;
    private final double[] numbers;

    Gaps(List<String> declared) {
        words = declared;
        numbers = declared.stream().mapToDouble(Numbers::parseEitherMark).toArray();
    }

    static boolean hasDigit(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isDigit(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the user named it. -9999 also covers -9999.0. */
    boolean isDeclared(String text) {
        for (int i = 0; i < numbers.length; i++) {
            if (words.get(i).equalsIgnoreCase(text) || numbers[i] == Numbers.parseEitherMark(text)) {
                return true;
            }
        }
        return false;
    }

    /** Any word is a gap, but a digit shows that a number was meant. */
    boolean isGap(String text) {
        return isDeclared(text) || (hasDigit(text) ? text.equals("#DIV/0!") : !Numbers.isInfinity(text));
    }
}
