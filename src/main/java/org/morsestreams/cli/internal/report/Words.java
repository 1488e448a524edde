package org.morsestreams.cli.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Messages;

/** Numbers, places, times and cells in the words of the text output. */
public final class Words {
    private static final MathContext DIGITS = new MathContext(7);

    private Words() {}

    public static String whole(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e10 ? rounded.toPlainString() : rounded.toString();
    }

    public static String label(@Nullable String name, long vertex) {
        return name != null ? name : "vertex " + vertex;
    }

    public static String place(@Nullable String name, long vertex, List<Double> position) {
        String coordinates = position.stream().map(Words::number).collect(Collectors.joining(", ", " (", ")"));
        return label(name, vertex) + (position.isEmpty() ? "" : coordinates);
    }

    /** A window's start, to the precision that windows of that length need. */
    public static String time(long millis, long windowMs, ZoneId zone) {
        String seconds = windowMs % 1_000 != 0 ? ":ss.SSS" : windowMs % 60_000 != 0 ? ":ss" : "";
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm" + seconds, Locale.ROOT)
                .format(Instant.ofEpochMilli(millis).atZone(zone));
    }

    /** The two largest units of a span, such as "2d 3h". */
    public static String span(long millis) {
        Duration span = Duration.ofMillis(millis);
        String parts = Stream.of(
                        span.toDays() + "d",
                        span.toHoursPart() + "h",
                        span.toMinutesPart() + "m",
                        span.toSecondsPart() + "s",
                        span.toMillisPart() + "ms")
                .filter(part -> !part.startsWith("0"))
                .limit(2)
                .collect(Collectors.joining(" "));
        return parts.isEmpty() ? "0s" : parts;
    }

    /** Such as "4 vertices, 5 edges, 2 triangles". */
    static String cells(List<Long> counts) {
        if (counts.isEmpty()) {
            return "no vertex has a value";
        }
        return IntStream.range(0, counts.size())
                .mapToObj(dimension -> cells(counts.get(dimension), dimension))
                .collect(Collectors.joining(", "));
    }

    private static String cells(long count, int dimension) {
        return switch (dimension) {
            case 0 -> Messages.count(count, "vertex", "vertices");
            case 1 -> Messages.count(count, "edge", "edges");
            case 2 -> Messages.count(count, "triangle", "triangles");
            case 3 -> Messages.count(count, "tetrahedron", "tetrahedra");
            default -> Messages.count(count, dimension + "-simplex", dimension + "-simplices");
        };
    }

    /** What the critical cells of a dimension are called, in a complex with that many dimensions from 0. */
    static String critical(int dimension, int dimensions) {
        if (dimension == 0) {
            return "minima";
        }
        return dimension == dimensions - 1 ? "maxima" : dimensions == 3 ? "saddles" : dimension + "-saddles";
    }
}
