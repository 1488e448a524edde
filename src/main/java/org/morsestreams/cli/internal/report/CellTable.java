package org.morsestreams.cli.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.morsestreams.cli.internal.console.Terminal;
import org.morsestreams.events.CriticalCell;
import org.morsestreams.events.FrameSummary;
import org.morsestreams.io.Messages;

/** One frame's minima, saddles and maxima: how many there are, and where the most marked ones lie. */
final class CellTable {
    private static final Comparator<CriticalCell> MOST_MARKED = Comparator.comparingDouble(
                    (CriticalCell cell) -> -Objects.requireNonNullElse(cell.getPersistence(), Double.POSITIVE_INFINITY))
            .thenComparingDouble(cell -> cell.getDimension() == 0 ? cell.getValue() : -cell.getValue())
            .thenComparingLong(CriticalCell::getVertex);

    private final int top;
    private final Map<Integer, TopN<CriticalCell>> byDimension = new TreeMap<>();
    private boolean paired;

    CellTable(int top) {
        this.top = top;
    }

    void add(CriticalCell cell) {
        paired = cell.getEssential() != null;
        byDimension
                .computeIfAbsent(cell.getDimension(), unused -> new TopN<>(top, MOST_MARKED))
                .offer(cell);
    }

    void print(FrameSummary summary, Terminal terminal) {
        List<Long> counts = summary.getCritical();
        if (summary.getMissing() > 0) {
            terminal.print("Left out for lack of data: " + Messages.count(summary.getMissing(), "vertex", "vertices"));
        }
        if (counts.isEmpty()) {
            return;
        }
        terminal.print("");
        Columns totals = new Columns("lr");
        for (int dimension = 0; dimension < counts.size(); dimension++) {
            totals.row(Words.critical(dimension, counts.size()), Words.whole(counts.get(dimension)));
        }
        totals.print(terminal);
        if (summary.getBetti() != null) {
            terminal.print("");
            terminal.print("Shape: " + shape(summary.getBetti()));
        }
        if (top > 0) {
            byDimension.forEach((dimension, cells) -> list(cells.inOrder(), dimension, counts, terminal));
        }
    }

    private static String shape(List<Long> betti) {
        return Messages.count(betti.get(0), "piece", "pieces")
                + (betti.size() > 1 ? ", " + Messages.count(betti.get(1), "loop", "loops") : "")
                + (betti.size() > 2 ? ", " + Messages.count(betti.get(2), "void", "voids") : "")
                + betti.stream().map(String::valueOf).collect(Collectors.joining(" ", " (Betti numbers ", ")"));
    }

    private void list(List<CriticalCell> cells, int dimension, List<Long> counts, Terminal terminal) {
        String rank = paired ? "strongest" : dimension == 0 ? "lowest" : "highest";
        String kind = Words.critical(dimension, counts.size());
        terminal.print("");
        terminal.print(
                cells.size() < counts.get(dimension)
                        ? "The " + cells.size() + " " + rank + " " + kind
                        : "The " + kind + ", " + rank + " first");
        Columns table = new Columns((paired ? "rrl" : "r-l") + (dimension > 0 ? "l" : "-"))
                .row("value", "stands out by", "where", "in the cell");
        for (CriticalCell cell : cells) {
            table.row(
                    Words.number(cell.getValue()),
                    cell.getPersistence() == null ? "always there" : Words.number(cell.getPersistence()),
                    Words.place(cell.getName(), cell.getVertex(), cell.getPosition()),
                    cell.getVertices().toString());
        }
        table.print(terminal);
    }
}
