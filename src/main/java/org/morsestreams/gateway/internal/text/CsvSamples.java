package org.morsestreams.gateway.internal.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Messages;
import org.morsestreams.io.internal.text.Separators;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.cells.Times;
import org.morsestreams.io.table.internal.layout.Heading;

/**
 * Reads a table one line at a time, so that a stray quote costs one line. The first line settles the columns: a header
 * with a sensor, a value and perhaps a time; a header with a time and a column for each sensor; or no header, and
 * then sensor, time and value. Two cells need a header, or the tail of a line would pass for a sensor and a value.
 */
public final class CsvSamples {
    private static final int NONE = -1;

    /** @param sensor {@link #NONE} if every column but the time is a sensor's */
    private record Columns(char separator, List<String> names, int sensor, int time, int value) {}

    private final ReadingParts parts;
    private @Nullable Columns columns;
    private String header = "";

    /** A header that cannot be used, after which no line can be read. */
    public static final class BadHeaderException extends RuntimeException {
        private static final long serialVersionUID = 1;

        BadHeaderException(String message) {
            super(message);
        }
    }

    public CsvSamples(ReadingParts parts) {
        this.parts = parts;
    }

    /**
     * The samples of the next line. The header has none, also when it comes again, and so has a blank line.
     *
     * @param badCells told of a bad value in one sensor's own column, which need not cost the others theirs
     */
    public List<Sample> read(String line, Consumer<BadInputException> badCells) {
        if (line.isBlank() || line.equals(header)) {
            return List.of();
        }
        Columns known = columns;
        if (known != null) {
            return samples(split(line, known.separator), known, badCells);
        }
        char likeliest = Separators.likeliest(line);
        char separator = likeliest == ' ' ? ',' : likeliest;
        List<String> cells = split(line, separator);
        if (cells.size() < 2) {
            throw new BadInputException("expected sensor,time,value, but found " + Messages.quote(line));
        }
        if (isHeader(cells)) {
            columns = fromHeader(separator, cells);
            header = line;
            return List.of();
        }
        Columns guessed = withoutHeader(separator, cells);
        // A feed may start in the middle of a line, which must not settle anything.
        List<Sample> samples = samples(cells, guessed, badCells);
        columns = guessed;
        return samples;
    }

    /** Whether the header names sensors. Any line that starts with "time" passes for such a one. */
    boolean hasColumnPerSensor() {
        return columns != null && columns.sensor == NONE;
    }

    /** Sensors may be named by numbers, so a known heading counts for more than a number does. */
    private boolean isHeader(List<String> cells) {
        String time = parts.hints().timeColumn();
        return cells.stream().noneMatch(Times::isEvident)
                && (cells.stream().noneMatch(Decimals::isNumber)
                        || cells.stream().anyMatch(cell -> cell.equals(time) || Heading.TIME.matches(cell)));
    }

    private static Columns withoutHeader(char separator, List<String> cells) {
        return Times.isEvident(cells.get(0)) && !Times.isEvident(cells.get(1))
                ? new Columns(separator, List.of("time", "sensor", "value"), 1, 0, 2)
                : new Columns(separator, List.of("sensor", "time", "value"), 0, 1, 2);
    }

    private Columns fromHeader(char separator, List<String> names) {
        Hints hints = parts.hints();
        int time = column(names, hints.timeColumn(), Heading.TIME, "time", "--time-column");
        int sensor = column(names, hints.sensorColumn(), Heading.SENSOR, "sensor", "--sensor-column");
        int value = column(names, hints.valueColumn(), Heading.VALUE, "value", "--value-column");
        int[] others = IntStream.range(0, names.size())
                .filter(column -> column != time && column != sensor)
                .toArray();
        if (sensor == NONE && (time == NONE || value != NONE)) {
            throw lacking("sensor", "--sensor-column", names);
        }
        if (sensor != NONE && value == NONE && others.length != 1) {
            throw lacking("value", "--value-column", names);
        }
        Set<String> seen = new HashSet<>();
        for (String name : sensor == NONE ? names : List.<String>of()) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw new BadHeaderException("two columns are headed " + Messages.quote(name) + "; give a sensor one");
            }
        }
        return new Columns(separator, names, sensor, time, value == NONE ? others[0] : value);
    }

    private int column(List<String> names, @Nullable String wanted, Heading heading, String usual, String flag) {
        String plain = Heading.plain(wanted == null ? usual : wanted);
        int[] found = IntStream.range(0, names.size())
                .filter(column -> Heading.plain(names.get(column)).equals(plain))
                .toArray();
        if (found.length == 0 && wanted != null) {
            throw new BadHeaderException(
                    flag + " is " + Messages.quote(wanted) + ", but the header has only " + Messages.list(names));
        }
        if (found.length == 0) {
            found = IntStream.range(0, names.size())
                    .filter(column -> heading.matches(names.get(column)))
                    .toArray();
        }
        if (found.length > 1) {
            throw new BadHeaderException("the " + usual + " could be in any of "
                    + Messages.list(IntStream.of(found).mapToObj(names::get).toList()) + "; call one column '" + usual
                    + "'" + parts.orFlag(flag));
        }
        return found.length == 0 ? NONE : found[0];
    }

    private BadHeaderException lacking(String usual, String flag, List<String> names) {
        return new BadHeaderException("the header has no column for the " + usual + " among " + Messages.list(names)
                + "; call one '" + usual + "'" + parts.orFlag(flag));
    }

    private List<Sample> samples(List<String> cells, Columns known, Consumer<BadInputException> badCells) {

        if (cells.size() != known.names.size()) {
            throw new BadInputException("expected " + known.names.size() + " cells (" + Messages.list(known.names)
                    + "), but found " + cells.size());
        }
        Instant time = known.time == NONE ? null : under(known, known.time, () -> parts.time(cells.get(known.time)));
        if (known.sensor != NONE) {
            String sensor = under(known, known.sensor, () -> parts.sensor(cells.get(known.sensor)));
            return List.of(new Sample(sensor, time, value(cells, known, known.value)));
        }
        List<Sample> samples = new ArrayList<>();
        for (int column = 0; column < cells.size(); column++) {
            try {
                double value = column == known.time ? Double.NaN : value(cells, known, column);
                if (!Double.isNaN(value)) {
                    samples.add(new Sample(parts.sensor(known.names.get(column)), time, value));
                }
            } catch (BadInputException e) {
                badCells.accept(e);
            }
        }
        return samples;
    }

    private double value(List<String> cells, Columns known, int column) {
        return under(known, column, () -> parts.value(cells.get(column), known.separator != ','));
    }

    private static <T> T under(Columns known, int column, Supplier<T> cell) {
        try {
            return cell.get();
        } catch (BadInputException e) {
            throw e.at(known.names.get(column));
        }
    }

    private static List<String> split(String line, char separator) {
        if (line.indexOf('"') >= 0) {
            return splitQuoted(line, separator);
        }
        List<String> cells = new ArrayList<>();
        for (int from = 0, to = 0; to >= 0; from = to + 1) {
            to = line.indexOf(separator, from);
            cells.add(line.substring(from, to < 0 ? line.length() : to).strip());
        }
        return cells;
    }

    private static List<String> splitQuoted(String line, char separator) {
        if (line.chars().filter(character -> character == '"').count() % 2 != 0) {
            throw new BadInputException("a quote is not closed");
        }
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(line)) {
            return reader.iterator().next().getFields().stream()
                    .map(String::strip)
                    .toList();
        } catch (CsvParseException e) {
            throw new BadInputException("a quote is out of place");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
