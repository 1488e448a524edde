package org.morsestreams.io.table.internal.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.internal.text.Cells;

/** The conditions of {@code --where} on one table. A row must meet one for each column, and none that is negated. */
public final class Where {
    /** The name under which a condition tests the name of the file or sheet, where no column has it. */
    public static final String FILE = "file";

    private static final String ANY = "*";

    private record Condition(String column, boolean negated, String text) {
        static Condition of(String written) {
            int equals = written.indexOf('=');
            boolean negated = equals > 0 && written.charAt(equals - 1) == '!';
            if (equals < (negated ? 2 : 1)) {
                throw new IllegalArgumentException(
                        Messages.quote(written) + " is not COLUMN=TEXT, such as parameter=temperature");
            }
            return new Condition(
                    written.substring(0, negated ? equals - 1 : equals).strip(),
                    negated,
                    written.substring(equals + 1).strip());
        }

        boolean fits(String cell) {
            return text.equals(ANY)
                    || text.equalsIgnoreCase(cell)
                    || Numbers.parseEitherMark(text) == Numbers.parseEitherMark(cell);
        }
    }

    private final Map<Integer, List<Condition>> byColumn = new LinkedHashMap<>();
    private final int[] tested;
    private final boolean namesFile;
    private @Nullable Cells last;
    private boolean lastPassed;

    Where(Columns columns, List<String> conditions) {
        List<Condition> onFile = new ArrayList<>();
        for (String written : conditions) {
            Condition condition = Condition.of(written);
            int[] found = columns.headers().named(condition.column);
            if (found.length == 1) {
                byColumn.computeIfAbsent(found[0], unused -> new ArrayList<>()).add(condition);
            } else if (found.length == 0 && condition.column.matches("(?i)file|sheet")) {
                onFile.add(condition);
            } else if (found.length > 0) {
                throw columns.mismatch("--where", condition.column, found.length);
            } else if (!condition.negated && !condition.text.equals(ANY)) {
                throw new Unsuited(
                        "it has no column " + Messages.quote(condition.column),
                        columns.mismatch("--where", condition.column, 0));
            }
        }
        String name = String.valueOf(columns.table().path().getFileName()).toLowerCase(Locale.ROOT);
        if (!meets(
                onFile,
                condition -> condition.text.equals(ANY) || name.contains(condition.text.toLowerCase(Locale.ROOT)))) {
            throw new Unsuited(
                    "--where leaves it out",
                    new InputException(columns.table().path(), "--where leaves out this and every other file"));
        }
        namesFile = onFile.stream().anyMatch(condition -> !condition.negated);
        tested = byColumn.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /**
     * Checks the form of a condition.
     *
     * @throws IllegalArgumentException if it has no column or no equals sign
     */
    public static void check(String condition) {
        Condition.of(condition);
    }

    private static boolean meets(List<Condition> conditions, Predicate<Condition> fits) {
        return conditions.stream().noneMatch(condition -> condition.negated && fits.test(condition))
                && (conditions.stream().allMatch(Condition::negated)
                        || conditions.stream().anyMatch(condition -> !condition.negated && fits.test(condition)));
    }

    public boolean passes(Row row, Cells cells) {
        if (tested.length > 0 && (last == null || !cells.agrees(last, tested))) {
            lastPassed = byColumn.entrySet().stream()
                    .allMatch(entry -> meets(entry.getValue(), condition -> condition.fits(row.cell(entry.getKey()))));
            last = cells;
        }
        return tested.length == 0 || lastPassed;
    }

    /** The columns that are tested. */
    public int[] columns() {
        return tested;
    }

    /** Whether the user has chosen among a column's texts, so that several of them are meant to be together. */
    boolean chooses(int column) {
        return byColumn.getOrDefault(column, List.of()).stream().anyMatch(condition -> !condition.negated);
    }

    /** The same for the files. */
    public boolean choosesFiles() {
        return namesFile;
    }
}
