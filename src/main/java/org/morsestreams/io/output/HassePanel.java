package org.morsestreams.io.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.morsestreams.complex.CellOrder;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.sensor.Sites;

/**
 * The Hasse diagram of a small complex: a row for each dimension, in cell order from left to right, with each cell
 * joined to its facets. A cell lists its vertex ids from the highest down.
 */
final class HassePanel {
    private static final int MOST_CELLS = 300;
    private static final double WIDEST = 2_400;
    private static final double LEFT = 84;
    private static final double LINE = 13;
    private static final String TAIL = "fill='#d3e6f5' stroke='#3c6db5'";
    private static final String HEAD = "fill='#2b5797' stroke='#2b5797'";
    private static final String CRITICAL = "fill='#fbc15e' stroke='#8a3b00' stroke-width='2.2'";
    private static final String ARROW = "fill='none' stroke='#2b5797' stroke-width='2'";

    private final Svg svg = new Svg();
    private final Gradient gradient;
    private final HasseDiagram diagram;
    private final Sites sites;
    private final double boxWidth;
    private final double width;
    private final double[] x;
    private final double[] tops;

    HassePanel(Gradient gradient, Sites sites) {
        this.gradient = gradient;
        this.diagram = gradient.diagram();
        this.sites = sites;
        boxWidth = boxWidth(diagram);
        width = Math.max(View.WIDTH, neededWidth(diagram));
        x = new double[diagram.size()];
        tops = new double[diagram.dimension() + 1];
        double gap = Math.max(70, Math.min(150, 330.0 / Math.max(1, diagram.dimension())));
        CellOrder order = new CellOrder(gradient.field());
        for (int dimension = diagram.dimension(); dimension >= 0; dimension--) {
            tops[dimension] = dimension == diagram.dimension() ? 12 : bottom(dimension + 1) + gap;
            Level level = diagram.level(dimension);
            int[] row = order.sorted(IntStream.range(level.first(), level.end()).toArray());
            for (int place = 0; place < row.length; place++) {
                x[row[place]] = LEFT + (width - LEFT) * (place + 0.5) / row.length;
            }
        }
    }

    static boolean suits(HasseDiagram diagram) {
        return diagram.size() <= MOST_CELLS && neededWidth(diagram) <= WIDEST;
    }

    private static double boxWidth(HasseDiagram diagram) {
        int digits = IntStream.range(0, diagram.vertexCount())
                .map(vertex -> Long.toString(diagram.vertexId(vertex)).length())
                .max()
                .orElse(1);
        return 12 + 7 * digits;
    }

    private static double neededWidth(HasseDiagram diagram) {
        int widest = IntStream.rangeClosed(0, diagram.dimension())
                .map(dimension -> diagram.level(dimension).size())
                .max()
                .orElse(1);
        return LEFT + widest * (boxWidth(diagram) + 5);
    }

    private double bottom(int dimension) {
        return tops[dimension] + LINE * (dimension + 1) + 9;
    }

    Panel draw() {
        drawLinks();
        for (int cell = 0; cell < diagram.size(); cell++) {
            drawCell(cell);
        }
        for (int dimension = 0; dimension <= diagram.dimension(); dimension++) {
            String name = dimension < 4
                    ? new String[] {"vertices", "edges", "triangles", "tetrahedra"}[dimension]
                    : dimension + "-simplices";
            svg.text(0, (tops[dimension] + bottom(dimension)) / 2 + 4, "font-size='13' fill='" + Svg.GREY + "'", name);
        }
        double bottom = drawValues();
        Legend legend = new Legend(svg, bottom + 36, width);
        int critical = Arrays.stream(gradient.criticalCounts()).sum();
        legend.entry("an arrow starts (tail)", (x, y) -> box(x, y - 8, 16, 16, TAIL));
        legend.entry("an arrow ends (head)", (x, y) -> box(x, y - 8, 16, 16, HEAD));
        legend.entry(
                Svg.count(critical, "has no arrow (critical cell)", "have no arrow (critical cells)"),
                (x, y) -> box(x, y - 8, 16, 16, CRITICAL));
        legend.note(
                "Each box lists a cell's vertices, the highest first. Grey lines join a cell to its sides. Values rise from left to right.");
        return new Panel("Every cell and how they pair up (Hasse diagram)", svg, width, legend.bottom());
    }

    private void drawLinks() {
        Svg links = new Svg();
        Svg arrows = new Svg();
        for (int cell = diagram.vertexCount(); cell < diagram.size(); cell++) {
            Level level = diagram.levelOf(cell);
            double from = tops[level.dimension() - 1];
            double to = bottom(level.dimension());
            for (int position = 0; position <= level.dimension(); position++) {
                int facet = level.facet(cell, position);
                if (gradient.partner(cell) == facet) {
                    arrows.arrow(x[facet], from, x[cell], to + 3, 9);
                } else {
                    links.line(x[facet], from, x[cell], to);
                }
            }
        }
        svg.path("stroke='" + Svg.FAINT + "'", links).path("class='arrows' " + ARROW, arrows);
    }

    private void drawCell(int cell) {
        Level level = diagram.levelOf(cell);
        int dimension = level.dimension();
        String role = gradient.isCritical(cell) ? "critical" : gradient.isHead(cell) ? "head" : "tail";
        String name = dimension == 0 ? sites.name(sites.withId(diagram.vertexId(cell))) : null;
        svg.add("<g class='%s' font-size='12' text-anchor='middle'>", role);
        svg.title(Arrays.toString(diagram.vertexIds(cell)) + (name == null ? "" : " " + name) + ": "
                + gradient.field().value(cell));
        box(
                x[cell],
                tops[dimension],
                boxWidth,
                bottom(dimension) - tops[dimension],
                gradient.isCritical(cell) ? CRITICAL : gradient.isHead(cell) ? HEAD : TAIL);
        int[] rising = new CellOrder(gradient.field())
                .sorted(IntStream.rangeClosed(0, dimension)
                        .map(position -> level.vertex(cell, position))
                        .toArray());
        for (int line = 0; line <= dimension; line++) {
            svg.text(
                    x[cell],
                    tops[dimension] + LINE * (line + 1) + 2,
                    gradient.isHead(cell) ? "fill='#fff'" : "",
                    Long.toString(diagram.vertexId(rising[dimension - line])));
        }
        svg.add("</g>\n");
    }

    /** The vertices' values under their boxes, upright where they fit. Returns where they end. */
    private double drawValues() {
        double longest = IntStream.range(0, diagram.vertexCount())
                .mapToDouble(vertex -> Svg.width(valueOf(vertex), 11))
                .max()
                .orElseThrow();
        boolean upright = longest + 4 < (width - LEFT) / diagram.vertexCount();
        String small = "font-size='11' fill='" + Svg.GREY + "' ";
        svg.text(0, bottom(0) + 17, small, "values");
        for (int vertex = 0; vertex < diagram.vertexCount(); vertex++) {
            if (upright) {
                svg.text(x[vertex], bottom(0) + 17, small + "text-anchor='middle'", valueOf(vertex));
            } else {
                svg.text(bottom(0) + 6, 4 - x[vertex], small + "transform='rotate(90)'", valueOf(vertex));
            }
        }
        return bottom(0) + (upright ? 17 : 6 + longest);
    }

    private String valueOf(int vertex) {
        return ValueRange.text(gradient.field().value(vertex));
    }

    private void box(double middle, double top, double wide, double high, String style) {
        svg.add("<rect x='%s' y='%s' width='%s' height='%s' rx='6' %s/>", middle - wide / 2, top, wide, high, style);
    }
}
