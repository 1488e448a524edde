package org.morsestreams.io.internal.text;

import com.fasterxml.jackson.core.io.NumberInput;

/** Parses the commonest spelling of a number straight from a buffer. */
public final class PlainNumbers {
    /** Up to here a long is exact as a double, as are these powers, so one division rounds rightly. */
    private static final int EXACT_DIGITS = 15;

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private PlainNumbers() {}

    /** Digits with perhaps a sign, a point and an exponent; NaN for anything else. */
    public static double parse(char[] text, int from, int to) {
        int at = afterSign(text, from, to);
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = 10 * mantissa + digit;
                digits++;
            } else if (text[at] == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        if (digits == 0 || (at < to && !isExponent(text, at, to))) {
            return Double.NaN;
        }
        if (at < to || digits > EXACT_DIGITS) {
            return NumberInput.parseDouble(text, from, to - from, true);
        }
        double size = point < 0 ? mantissa : mantissa / POWERS_OF_TEN[digits - point];
        return text[from] == '-' ? -size : size;
    }

    private static int afterSign(char[] text, int at, int to) {
        return at < to && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
    }

    private static boolean isExponent(char[] text, int from, int to) {
        int start = afterSign(text, from + 1, to);
        int at = start;
        while (at < to && text[at] >= '0' && text[at] <= '9') {
            at++;
        }
        return (text[from] == 'e' || text[from] == 'E') && at > start && at == to;
    }
}
