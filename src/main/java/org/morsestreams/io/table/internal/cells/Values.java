package org.morsestreams.io.table.internal.cells;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.internal.text.Cells;
import org.morsestreams.io.internal.values.FillValues;
import org.morsestreams.io.table.internal.Hints;
import org.morsestreams.io.table.internal.Notes;

/** Reads the cells that hold readings into one list: numbers, perhaps with a unit or a code after them, and gaps. */
public final class Values {
    private static final Notes.Kind EMPTY = new Notes.Kind("skipped {}", "empty value", "empty values");
    private static final Notes.Kind GAP = new Notes.Kind("skipped {} written as a word or marker", "gap", "gaps");
    private static final Notes.Kind CODED =
            new Notes.Kind("read {} without the code after the comma, which may mark a bad one", "value", "values");
    private static final Pattern WITH_UNIT = Pattern.compile(
            "([-+\u2212]?[\\d.,]{0,40}\\d(?:[eE][-+]?\\d++)?) ?([\\p{L}°%‰℃℉][^\\s,;]{0,12}(?: [\\p{L}]{1,10})?)");
    private static final Pattern WITH_CODE = Pattern.compile("([-+]?\\d++(?:\\.\\d++)?),(\\w)");
    private static final Pattern PADDED = Pattern.compile("([-+]?0\\d{3,}+|\\+\\d{4,}+),.");
    private static final int MOST_PLACES = 100;

    /** Where something was first seen, and how it was written. */
    public record Place(Path file, long line, String text) {}

    private final Hints hints;
    private final Notes notes;
    private final Gaps gaps;
    private final DoubleArrayList numbers = new DoubleArrayList();
    private final Map<Double, Place> candidates = new HashMap<>();
    private final Map<String, Place> units = new LinkedHashMap<>();
    private Path file = Path.of("");
    private @Nullable Decimals decimals;
    private @Nullable Place doubtfulSuffix;
    private boolean pointsElsewhere;
    private String lastUnit = "";
    private int withUnit;

    public Values(Hints hints, Notes notes) {
        this.hints = hints;
        this.notes = notes;
        gaps = new Gaps(hints.missing());
    }

    /** Whether a cell is a number, with or without a unit. */
    public static boolean isValue(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return Decimals.isNumber(text) || (parts.matches() && Units.isKnown(parts.group(2)));
    }

    /** Starts a file, whose numbers share their decimal mark. */
    public void startFile(Path path, boolean typed) {
        endFile();
        file = path;
        decimals = hints.decimals(path, typed, numbers);
    }

    /** Settles the file's decimal mark. */
    public void endFile() {
        if (decimals != null) {
            decimals.finish();
        }
        decimals = null;
    }

    /** Says whether commas separate this table's cells while points are in its other numbers. */
    public void pointsElsewhere(boolean seen) {
        pointsElsewhere = seen;
    }

    /** Notes a unit that a header or a cell gives for the values. */
    public void inUnit(String unit, long line) {
        if (!unit.equals(lastUnit) && !unit.isEmpty() && units.size() < MOST_PLACES) {
            units.putIfAbsent(Units.normal(unit), new Place(file, line, unit));
            lastUnit = unit;
        }
    }

    /** Adds a cell's number, or returns false if the cell is a gap. */
    public boolean add(Cells cells, int column, String header, long line) {
        int from = cells.start(column);
        int to = from + cells.length(column);
        if (from == to) {
            notes.count(EMPTY, file, line, "");
            return false;
        }
        boolean added = isPlain(cells.chars(), from, to)
                && !gaps.isDeclared(cells.chars(), from, to)
                && Objects.requireNonNull(decimals).add(cells.chars(), from, to, line);
        if (!added && !addText(cells.get(column), header, line)) {
            notes.count(GAP, file, line, cells.get(column));
            return false;
        }
        double value = numbers.get(numbers.size() - 1);
        if (FillValues.isCandidate(value) && candidates.size() < MOST_PLACES) {
            candidates.computeIfAbsent(value, unused -> new Place(file, line, cells.get(column)));
        }
        return true;
    }

    private static boolean isPlain(char[] text, int from, int to) {
        for (int i = from; i < to; i++) {
            if ((text[i] < '0' || text[i] > '9') && text[i] != '.' && (text[i] != '-' || i > from)) {
                return false;
            }
        }
        return true;
    }

    private boolean addText(String text, String header, long line) {
        if (gaps.isGap(text)) {
            return false;
        }
        Matcher coded = WITH_CODE.matcher(text);
        if (coded.matches() && !hints.decimalMarks().equals(",")) {
            if (hints.decimalMarks().equals(".") && isCoded(text)) {
                notes.count(CODED, file, line, text);
                return addText(coded.group(1), header, line);
            } else if (isCoded(text)) {
                throw new InputException(
                        file,
                        line,
                        "the comma in " + Messages.quote(text) + " under " + Messages.quote(header)
                                + " seems to start a quality code; --decimal point takes the number before it, in the file's"
                                + " own unit, and --decimal comma takes it for the decimal mark");
            }
        }
        Decimals marks = Objects.requireNonNull(decimals);
        if (marks.add(text, line)) {
            return true;
        }
        Matcher parts = WITH_UNIT.matcher(text);
        if (parts.matches() && gaps.isDeclared(parts.group(1))) {
            return false;
        }
        if (!parts.matches() || !marks.add(parts.group(1), line)) {
            throw notANumber(new Place(file, line, text), " under " + Messages.quote(header));
        }
        inUnit(parts.group(2), line);
        withUnit++;
        if (doubtfulSuffix == null
                && !(Units.isKnown(parts.group(2)) && !parts.group(2).matches("\\p{Alpha}"))) {
            doubtfulSuffix = new Place(file, line, text);
        }
        return true;
    }

    private boolean isCoded(String text) {
        return pointsElsewhere
                || (text.contains(".") && !Decimals.isNumber(text))
                || !Character.isDigit(text.charAt(text.length() - 1))
                || PADDED.matcher(text).matches();
    }

    private static InputException notANumber(Place cell, String where) {
        return new InputException(
                cell.file,
                cell.line,
                "expected a finite number" + where + " but found " + Messages.quote(cell.text)
                        + "; if it means no reading, name it with --missing");
    }

    /** The numbers so far. */
    public DoubleArrayList numbers() {
        return numbers;
    }

    /** The unit of all values as it was first written, or empty. */
    public String unit() {
        return units.values().stream().map(Place::text).findFirst().orElse("");
    }

    /** Refuses values that are not in one unit, and warns of those that look like markers. */
    public void finish() {
        // A letter after only some numbers is a flag, or K for thousands.
        if (doubtfulSuffix != null && withUnit < numbers.size()) {
            throw notANumber(doubtfulSuffix, ", like the others,");
        }
        if (units.size() > 1) {
            List<Place> places = List.copyOf(units.values());
            throw new InputException(
                    places.get(1).file,
                    places.get(1).line,
                    "the values are in several units, "
                            + Messages.list(places.stream().map(Place::text).toList()) + ", the first of them in "
                            + places.get(0).file
                            + "; convert them to one, or choose with --value-column or --where");
        }
        FillValues.suspects(numbers.buffer, numbers.size()).forEach((value, count) -> {
            Place first = candidates.getOrDefault(value, new Place(file, 0, ""));
            String spelled = Double.isNaN(Numbers.parse(first.text)) ? FillValues.spell(value) : first.text;
            notes.say(Messages.at(first.file, first.line, FillValues.advice(count, spelled)));
        });
    }
}
