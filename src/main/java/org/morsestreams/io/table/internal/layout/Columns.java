package org.morsestreams.io.table.internal.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.morsestreams.io.InputException;
import org.morsestreams.io.Messages;
import org.morsestreams.io.Numbers;
import org.morsestreams.io.Rows.Row;
import org.morsestreams.io.table.internal.cells.Units;
import org.morsestreams.io.table.internal.rows.Table;

/** The columns of a table's block, with the first cells of each, by which to judge what it holds. */
public final class Columns {
    private final Table table;
    private final Headers headers;
    private final List<Row> sample;
    private final Map<Integer, List<String>> cells = new HashMap<>();

    public Columns(Table table) {
        this.table = table;
        headers = new Headers(table.headers());
        sample = table.sample().stream().filter(row -> row.width() > 1).toList();
    }

    public Table table() {
        return table;
    }

    public Headers headers() {
        return headers;
    }

    public List<Row> sample() {
        return sample;
    }

    /** The sample's cells that are not empty. */
    List<String> cells(int column) {
        return cells.computeIfAbsent(
                column,
                unused -> sample.stream()
                        .map(row -> row.cell(column))
                        .filter(cell -> !cell.isEmpty())
                        .toList());
    }

    boolean mostly(int column, Predicate<String> test) {
        List<String> all = cells(column);
        int passed = 0;
        int failed = 0;
        for (String cell : all) {
            if (test.test(cell) ? 2 * ++passed > all.size() : 2 * ++failed >= all.size()) {
                break;
            }
        }
        return 2 * passed > all.size();
    }

    /** Whether the column has cells, and all pass. */
    boolean always(int column, Predicate<String> test) {
        return !cells(column).isEmpty() && cells(column).stream().allMatch(test);
    }

    /** Whether each row's cell is one more than the row's before. */
    boolean counts(int column) {
        List<String> all = cells(column);
        return all.size() > 1
                && IntStream.range(1, all.size())
                        .allMatch(i -> Numbers.parse(all.get(i)) == Numbers.parse(all.get(i - 1)) + 1);
    }

    /** A column that starts with gaps may still turn out to hold numbers. */
    boolean isNumeric(int column, Predicate<String> isNumber) {
        List<String> first = cells(column);
        return first.stream().anyMatch(isNumber) || first.stream().allMatch(Numbers::isGap);
    }

    /** The known unit in or under a header, or empty. */
    String unit(int column) {
        String unit = Units.within(headers.name(column));
        return unit.isEmpty() ? unitUnder(column) : unit;
    }

    String unitUnder(int column) {
        return table.under(column).stream()
                .map(cell -> cell.replaceAll("[()\\[\\]]", ""))
                .filter(Units::isKnown)
                .findFirst()
                .orElse("");
    }

    /** The one column that a flag names. */
    int named(String flag, String wanted) {
        int[] found = headers.named(wanted);
        if (found.length != 1) {
            throw mismatch(flag, wanted, found.length);
        }
        return found[0];
    }

    InputException mismatch(String flag, String wanted, int matches) {
        return table.error(flag + " " + Messages.quote(wanted) + " matches " + (matches == 0 ? "none" : "several")
                + " of the columns " + Messages.list(headers.names()));
    }

    /** The only candidate, or a message that asks for the flag. */
    public int only(int[] candidates, String what, String flag) {
        if (candidates.length == 1) {
            return candidates[0];
        }
        List<String> names = IntStream.of(candidates).mapToObj(headers::name).toList();
        throw table.error((names.isEmpty() ? "no column seems to hold " : "several columns could hold ") + what
                + "; choose with " + flag + " from " + Messages.list(names.isEmpty() ? headers.names() : names));
    }
}
