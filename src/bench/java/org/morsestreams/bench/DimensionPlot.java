package org.morsestreams.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Draws time against dimension for the paper's speed claim, on a logarithmic scale from 1 ms to 1 s. */
final class DimensionPlot {
    record Row(int dimension, double rightChild, double extractRaw, double asPrinted) {}

    private final StringBuilder svg = new StringBuilder();

    private DimensionPlot() {}

    static String draw(List<Row> rows) {
        DimensionPlot plot = new DimensionPlot();
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 380' font-family='sans-serif' font-size='13'>");
        plot.add("<rect width='720' height='380' fill='white'/>");
        plot.add("<text x='70' y='24' font-size='15' font-weight='bold'>One gradient on half a million cells</text>");
        for (int millis = 1; millis <= 1000; millis *= 10) {
            plot.add("<path d='M70 %.1fH550' stroke='#ddd'/>", y(millis));
            plot.add("<text x='62' y='%.1f' text-anchor='end'>%d ms</text>", y(millis) + 4, millis);
        }
        rows.forEach(row -> plot.add("<text x='%d' y='345' text-anchor='middle'>%d</text>", x(row), row.dimension));
        plot.add("<text x='310' y='368' text-anchor='middle'>dimension</text>");
        plot.line(rows, Row::asPrinted, "#d55e00", "ExtractRaw as printed", -4);
        plot.line(rows, Row::extractRaw, "#007a5a", "without cancelling", 14);
        plot.line(rows, Row::rightChild, "#0072b2", "ExtractRightChild", 4);
        return plot.svg + "</svg>\n";
    }

    private void line(List<Row> rows, ToDoubleFunction<Row> millis, String colour, String label, int labelDrop) {
        StringBuilder points = new StringBuilder();
        double height = 0;
        for (Row row : rows) {
            height = y(millis.applyAsDouble(row));
            points.append(String.format(Locale.ROOT, "%d,%.1f ", x(row), height));
            add("<circle cx='%d' cy='%.1f' r='3.5' fill='%s'/>", x(row), height, colour);
        }
        add("<polyline points='%s' fill='none' stroke='%s' stroke-width='2'/>", points, colour);
        add("<text x='560' y='%.1f' fill='%s'>%s</text>", height + labelDrop, colour, label);
    }

    private static int x(Row row) {
        return 70 + 60 * (row.dimension - 2);
    }

    private static double y(double millis) {
        return 320 - 90 * Math.log10(millis);
    }

    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
