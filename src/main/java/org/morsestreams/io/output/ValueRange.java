package org.morsestreams.io.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.morsestreams.complex.ScalarField;

/** From the least to the greatest of some numbers. It works in halves, which cannot overflow. */
record ValueRange(double low, double high) {
    static ValueRange of(ScalarField field) {
        return of(IntStream.range(0, field.diagram().vertexCount()).mapToDouble(field::value));
    }

    static ValueRange of(DoubleStream numbers) {
        DoubleSummaryStatistics all = numbers.summaryStatistics();
        return all.getCount() == 0 ? new ValueRange(0, 0) : new ValueRange(all.getMin(), all.getMax());
    }

    double span() {
        return Math.min(Double.MAX_VALUE, high - low);
    }

    double half() {
        return high / 2 - low / 2;
    }

    double middle() {
        return low / 2 + high / 2;
    }

    /** 0 at the low end, 1 at the high end, and a half if they are the same. */
    double share(double value) {
        return half() > 0 ? (value / 2 - low / 2) / half() : 0.5;
    }

    /** Two to seven round numbers within the range, or its only one. */
    List<BigDecimal> ticks() {
        if (half() < Double.MIN_NORMAL) {
            return List.of(BigDecimal.valueOf(low));
        }
        BigDecimal step = round(half() / 3);
        List<BigDecimal> ticks = new ArrayList<>();
        BigDecimal tick =
                BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; tick.compareTo(BigDecimal.valueOf(high)) <= 0; tick = tick.add(step)) {
            ticks.add(tick);
        }
        return ticks;
    }

    /** The least of 1, 2 or 5 times a power of ten that is at least a positive number. */
    static BigDecimal round(double atLeast) {
        int exponent = (int) Math.floor(Math.log10(atLeast));
        double leading = atLeast / Math.pow(10, exponent);
        return BigDecimal.valueOf(leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, -exponent);
    }

    static String text(double number) {
        return text(BigDecimal.valueOf(number).round(new MathContext(5)));
    }

    static String text(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs(bare.precision() - bare.scale()) > 7 ? bare.toString() : bare.toPlainString();
    }
}
