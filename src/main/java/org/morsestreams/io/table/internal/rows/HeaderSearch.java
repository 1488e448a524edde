package org.morsestreams.io.table.internal.rows;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.morsestreams.io.Decimals;
import org.morsestreams.io.Rows.Row;

/** Finds the header among a table's first rows. */
final class HeaderSearch {
    static final int NONE = -1;
    private static final Pattern RULE_OR_WIDTH = Pattern.compile("[-=_+:|]*+|\\d{1,3}[sdnSDN]");
    private static final Pattern UNIT = Pattern.compile("(?i)|[\\[(].*|.*[°%/].*|utc|gmt|[a-z]|deg.*|pp[mb]|hpa|mm");
    private static final int MOST_UNIT_ROWS = 4;

    private final List<Row> rows;
    private final HeaderRule rule;
    private final boolean spaced;

    HeaderSearch(List<Row> rows, HeaderRule rule, boolean spaced) {
        this.rows = rows;
        this.rule = rule;
        this.spaced = spaced;
    }

    /** A row's cells without the mark that makes it a comment. */
    static List<String> uncommented(Row row, boolean spaced) {
        List<String> cells = new ArrayList<>(row.cells().subList(0, row.width()));
        cells.set(0, cells.get(0).replaceFirst("^#+ *", ""));
        return cells.get(0).isEmpty() && spaced ? cells.subList(1, cells.size()) : cells;
    }

    /** A line of dashes, or of column widths such as 5s and 14n. */
    static boolean isRule(Row row) {
        return row.cells().stream().allMatch(cell -> RULE_OR_WIDTH.matcher(cell).matches());
    }

    private static boolean hasNumber(Row row) {
        return row.cells().stream().anyMatch(Decimals::isNumber);
    }

    private boolean passes(int row) {
        return rows.get(row).width() > 1 && rule.isHeader(uncommented(rows.get(row), spaced));
    }

    private boolean isData(int row) {
        return !RowQueue.isComment(rows.get(row)) && rule.isData(rows.get(row));
    }

    /** The widest row that passes the rule, since a title may hold a header's word too; or an earlier block's. */
    int byNames() {
        int best = NONE;
        int firstData =
                IntStream.range(0, rows.size()).filter(this::isData).findFirst().orElse(rows.size());
        for (int row = 0; row < rows.size(); row++) {
            if ((best == NONE || isBetter(row, best, firstData)) && passes(row)) {
                best = row;
            }
        }
        for (int row = 0; row < best; row++) {
            if (headsEarlierBlock(row, best)) {
                return row;
            }
        }
        return best;
    }

    private boolean isBetter(int row, int best, int firstData) {
        boolean bestIsComment = RowQueue.isComment(rows.get(best));
        if (!RowQueue.isComment(rows.get(row))) {
            return bestIsComment || rows.get(row).width() > rows.get(best).width();
        }
        // Among comments, one that describes the columns comes before the one that heads them.
        return bestIsComment
                && row < firstData
                && firstData < rows.size()
                && !fits(best, firstData)
                && fits(row, firstData);
    }

    private boolean fits(int header, int data) {
        int width = uncommented(rows.get(header), spaced).size();
        return width == rows.get(data).width()
                || width == rows.get(data).cells().size();
    }

    private boolean headsEarlierBlock(int row, int later) {
        int data = row + 1 + unitRowsUnder(row);
        if (data >= later || !isData(data) || !hasNumber(rows.get(data)) || isData(row) || !passes(row)) {
            return false;
        }
        List<String> names = uncommented(rows.get(row), spaced);
        Set<String> laterNames = new HashSet<>(uncommented(rows.get(later), spaced));
        return !RowQueue.isComment(rows.get(row)) && names.stream().anyMatch(laterNames::contains);
    }

    /** The first data row, where no header passes the rule. */
    int firstData() {
        return IntStream.range(0, rows.size()).filter(this::isData).findFirst().orElse(NONE);
    }

    /** The nearest row above the data that is as wide and holds more than units. */
    int above(int data) {
        int found = NONE;
        for (int row = data - 1; row >= 0; row--) {
            Row above = rows.get(row);
            if (RowQueue.isComment(above)) {
                continue;
            }
            if (above.width() < Math.max(2, rows.get(data).width() - 1)) {
                break;
            }
            found = row;
            if (!isRule(above)
                    && !above.cells().stream()
                            .skip(1)
                            .allMatch(cell -> UNIT.matcher(cell).matches())) {
                break;
            }
        }
        return found;
    }

    /** The rows of units, widths or dashes between a header and its data. */
    int unitRowsUnder(int header) {
        int count = 0;
        for (int row = header + 1; row < rows.size() && count < MOST_UNIT_ROWS; row++) {
            Row under = rows.get(row);
            if (!isRule(under) && (under.width() < 2 || hasNumber(under) || rule.isData(under))) {
                break;
            }
            count++;
        }
        return count;
    }
}
