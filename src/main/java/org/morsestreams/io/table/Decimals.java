package org.morsestreams.io.table;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.table.TableOptions.Decimal;

/** Reads the numbers of one file into a list. Whether 1,234 is over a thousand waits for the file's other numbers. */
final class Decimals {
    private static final Pattern POINT_GROUPED =
            Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}([, '\u2019]\\d{3})++(\\.\\d*+)?");
    private static final Pattern COMMA_GROUPED =
            Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}([. '\u2019]\\d{3})++(,\\d*+)?");
    private static final Pattern NOT_A_DIGIT = Pattern.compile("[., '\u2019]");

    private final Path path;
    private final @Nullable Decimal given;
    private final DoubleArrayList numbers;
    private final int start;
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();
    private boolean sawPoint;
    private boolean sawComma;
    private long doubtfulLine;
    private String doubtful = "";

    Decimals(Path path, @Nullable Decimal given, DoubleArrayList numbers) {
        this.path = path;
        this.given = given;
        this.numbers = numbers;
        start = numbers.size();
    }

    /** Whether the text is a number under either mark. */
    static boolean isNumber(String text) {
        return !Double.isNaN(withPoint(text)) || !Double.isNaN(withComma(text));
    }

    private static double withPoint(String text) {
        double plain = Numbers.parse(text);
        return Double.isNaN(plain) && POINT_GROUPED.matcher(text).matches() ? ungrouped(text, '.') : plain;
    }

    private static double withComma(String text) {
        double plain = text.indexOf('.') < 0 ? Numbers.parseEitherMark(text) : Double.NaN;
        return Double.isNaN(plain) && COMMA_GROUPED.matcher(text).matches() ? ungrouped(text, ',') : plain;
    }

    private static double ungrouped(String text, char mark) {
        int at = text.indexOf(mark);
        String whole =
                NOT_A_DIGIT.matcher(at < 0 ? text : text.substring(0, at)).replaceAll("");
        return Numbers.parse(at < 0 ? whole : whole + "." + text.substring(at + 1));
    }

    /** Adds the number, or returns false if the text is no finite number. */
    boolean add(String text, long line) {
        double point = given == Decimal.COMMA ? Double.NaN : withPoint(text);
        double comma = given == Decimal.POINT ? Double.NaN : withComma(text);
        double number = Double.isNaN(point) ? comma : point;
        if (!Double.isFinite(number)) {
            return false;
        }
        sawPoint |= Double.isNaN(comma);
        sawComma |= Double.isNaN(point);
        if (!Double.isNaN(point) && !Double.isNaN(comma) && point != comma) {
            boolean hasComma = text.indexOf(',') >= 0;
            (hasComma ? doubtfulCommas : doubtfulPoints).set(numbers.size() - start);
            number = hasComma ? comma : point;
            if (doubtful.isEmpty() || (hasComma && doubtful.indexOf(',') < 0)) {
                doubtful = text;
                doubtfulLine = line;
            }
        }
        numbers.add(number);
        return true;
    }

    /** Settles the doubtful numbers, which until now were taken for decimals. */
    void finish() {
        if ((!doubtfulCommas.isEmpty() && sawPoint == sawComma)
                || (!doubtfulPoints.isEmpty() && sawPoint && sawComma)) {
            throw new InputException(
                    path,
                    doubtfulLine,
                    "the mark in " + Messages.quote(doubtful)
                            + " could stand before decimals or thousands; say --decimal comma or --decimal point");
        }
        (sawComma ? doubtfulPoints : doubtfulCommas)
                .stream().forEach(i -> numbers.set(start + i, Math.rint(1000 * numbers.get(start + i))));
    }
}
