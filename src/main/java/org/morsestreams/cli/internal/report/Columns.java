package org.morsestreams.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.morsestreams.cli.internal.console.Terminal;

/** Rows of text in aligned columns. */
public final class Columns {
    private final String alignment;
    private final List<List<String>> rows = new ArrayList<>();

    /** @param alignment a letter for each column: l for left, r for right, or - to leave the column out */
    public Columns(String alignment) {
        this.alignment = alignment;
    }

    public Columns row(String... cells) {
        rows.add(Stream.of(cells).map(Terminal::safe).toList());
        return this;
    }

    public void print(Terminal terminal) {
        int[] widths = new int[alignment.length()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                if (alignment.charAt(column) != '-') {
                    line.append("  ").append(alignment.charAt(column) == 'r' ? padding + cell : cell + padding);
                }
            }
            terminal.print(line.toString().stripTrailing());
        }
    }
}
