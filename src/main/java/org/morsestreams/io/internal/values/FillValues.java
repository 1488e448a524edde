package org.morsestreams.io.internal.values;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;

/** Numbers that stand for no data: those that the user names, and those that look the part. */
public final class FillValues {
    /** Climate models use 1e20, 1e35 and 9.97e36, and mapping tools the largest float. */
    private static final double HUGE = 1e19;

    private static final double[] USUAL = {
        -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -32768, -32767
    };
    private static final double[] POSSIBLE = {
        -99,
        -99.9,
        -99.99,
        -127,
        99,
        99.9,
        99.99,
        999,
        999.9,
        999.99,
        9999,
        9999.9,
        99999,
        999999,
        -6999,
        6999,
        -7999,
        7999,
        -888,
        -888.8,
        -888.88,
        888.88,
        -8888,
        -8888.8,
        32767,
        65535,
        Integer.MAX_VALUE,
        Integer.MIN_VALUE,
        1e10,
        -1e10
    };
    private static final double[] CANDIDATES = Stream.of(USUAL, POSSIBLE)
            .flatMapToDouble(Arrays::stream)
            .flatMap(fill -> Arrays.stream(new double[] {fill, fill == Math.rint(fill) ? fill : (float) fill}))
            .sorted()
            .toArray();
    private static final int MOST_NAMED = 5;

    private final double[] declared;

    /** Takes the numbers among the texts of {@code --missing}. */
    public FillValues(List<String> missing) {
        declared = missing.stream()
                .mapToDouble(Numbers::parseEitherMark)
                .filter(Double::isFinite)
                .toArray();
    }

    /** Whether the user named it. A file may hold it as a float, and few people type all digits of 9.96921e36. */
    public boolean isDeclared(double value) {
        for (double fill : declared) {
            if (isSame(value, fill) || (Math.abs(fill) >= HUGE && Math.abs(value / fill - 1) < 0.005)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSame(double value, double fill) {
        return value == fill || (fill != Math.rint(fill) && value == (float) fill);
    }

    private static boolean isAmong(double value, double[] fills) {
        for (double fill : fills) {
            if (isSame(value, fill)) {
                return true;
            }
        }
        return false;
    }

    /** Whether some convention uses it for no data. Only the other values can tell whether this file does. */
    public static boolean isCandidate(double value) {
        double size = Math.abs(value);
        return size >= 99 && (size >= HUGE || Arrays.binarySearch(CANDIDATES, value) >= 0);
    }

    /** The candidates that are never measured, or that lie far from all other values, with how often each comes. */
    public static Map<Double, Long> suspects(double[] values, int count) {
        Map<Double, Long> found = new LinkedHashMap<>();
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double value = values[i];
            if (!isCandidate(value)) {
                least = value < least ? value : least;
                most = value > most ? value : most;
            } else if (Math.abs(value) < HUGE || found.size() < MOST_NAMED || found.containsKey(value)) {
                found.merge(value, 1L, Long::sum);
            }
        }
        // Beyond twice the others, so that 99 is not taken for a marker among humidities near 60.
        double margin = Math.max(most - least, Math.max(Math.abs(least), Math.abs(most)));
        double low = least - margin;
        double high = most + margin;
        boolean none = least > most;
        found.keySet()
                .removeIf(value ->
                        !isAmong(value, USUAL) && (none ? Math.abs(value) < HUGE : value >= low && value <= high));
        return found;
    }

    /** Turns the named values of a mesh into NaN, and warns of those that should perhaps have been named. */
    public void clear(double[] values, Path file, Consumer<String> warnings) {
        long cleared = 0;
        for (int i = 0; i < values.length; i++) {
            if (isDeclared(values[i])) {
                values[i] = Double.NaN;
                cleared++;
            }
        }
        if (cleared > 0) {
            warnings.accept(Messages.at(
                    file, 0, "has no data for " + Messages.count(cleared, "vertex", "vertices") + ", by --missing"));
        }
        suspects(values, values.length)
                .forEach((value, count) -> warnings.accept(Messages.at(file, 0, advice(count, spell(value)))));
    }

    /** The warning for a suspect. */
    public static String advice(long count, String spelled) {
        return "kept " + Messages.count(count, "value that looks", "values that look")
                + " like a marker for no data; --missing " + spelled + " skips such a value";
    }

    /** As a user would type it. */
    public static String spell(double value) {
        boolean wasFloat = value == (float) value || Math.abs(value) >= HUGE;
        String digits =
                wasFloat && Float.isFinite((float) value) ? Float.toString((float) value) : Double.toString(value);
        BigDecimal number = new BigDecimal(digits).stripTrailingZeros();
        return Math.abs(value) < HUGE
                ? number.toPlainString()
                : number.toString().replace("E+", "e");
    }
}
