package org.morsestreams.io;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.morsestreams.io.internal.text.PlainNumbers;

/** Reads the numbers of one file into a list. Whether 1,234 is over a thousand waits for the file's other numbers. */
public final class Decimals {
    private static final Pattern POINT_GROUPED =
            Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}([, '\u2019]\\d{3})++(\\.\\d*+)?");
    private static final Pattern COMMA_GROUPED =
            Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}([. '\u2019]\\d{3})++(,\\d*+)?");
    private static final Pattern NOT_A_DIGIT = Pattern.compile("[., '\u2019]");

    private final Path path;
    private final String marks;
    private final String cure;
    private final DoubleArrayList numbers;
    private final int start;
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();
    private boolean sawPoint;
    private boolean sawComma;
    private long doubtfulLine;
    private String doubtful = "";

    /**
     * Starts at the end of the list.
     *
     * @param marks the decimal marks that the file may use: ".", "," or both
     * @param cure what to tell the user if the file leaves the mark in doubt
     */
    public Decimals(Path path, String marks, String cure, DoubleArrayList numbers) {
        this.path = path;
        this.marks = marks;
        this.cure = cure;
        this.numbers = numbers;
        start = numbers.size();
    }

    /** Whether the text is a number under either mark. */
    public static boolean isNumber(String text) {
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
    public boolean add(String text, long line) {
        double point = marks.indexOf('.') < 0 ? Double.NaN : withPoint(text);
        double comma = marks.indexOf(',') < 0 ? Double.NaN : withComma(text);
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

    /** The same for a run of characters. It makes no string of a plain number. */
    public boolean add(char[] text, int from, int to, long line) {
        double number = marks.indexOf('.') >= 0 ? PlainNumbers.parse(text, from, to) : Double.NaN;
        int point = from;
        while (point < to && text[point] != '.') {
            point++;
        }
        boolean inDoubt = Double.isFinite(number) && marks.length() > 1 && mayGroupThousands(text, from, point, to);
        if (!Double.isFinite(number) || (inDoubt && doubtful.isEmpty())) {
            return add(new String(text, from, to - from), line);
        }
        if (inDoubt) {
            doubtfulPoints.set(numbers.size() - start);
        }
        sawPoint |= marks.length() == 1 || (point < to && !inDoubt);
        numbers.add(number);
        return true;
    }

    /** Whether a plain number has one to three digits, the first not 0, then the point and three more. */
    private static boolean mayGroupThousands(char[] text, int from, int point, int to) {
        int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
        return to - point == 4
                && point > first
                && point - first <= 3
                && text[first] != '0'
                && text[point + 1] <= '9'
                && text[point + 2] <= '9';
    }

    /** Settles the doubtful numbers, which until now were taken for decimals. */
    public void finish() {
        if ((!doubtfulCommas.isEmpty() && sawPoint == sawComma)
                || (!doubtfulPoints.isEmpty() && sawPoint && sawComma)) {
            throw new InputException(
                    path,
                    doubtfulLine,
                    "the mark in " + Messages.quote(doubtful) + " could stand before decimals or thousands; " + cure);
        }
        (sawComma ? doubtfulPoints : doubtfulCommas)
                .stream().forEach(i -> numbers.set(start + i, Math.rint(1000 * numbers.get(start + i))));
    }
}
