package org.morsestreams.io.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.sensor.Spot;

/** The mesh coloured by value, with the arrows and critical cells that face the viewer. */
final class MeshPanel {
    private static final int MOST_CONTOURED_TRIANGLES = 5_000;
    private static final int MOST_EDGES = 8_000;
    private static final int MOST_LOOSE_CELLS = 20_000;
    private static final int MOST_ARROWS = 16_000;
    private static final int MOST_DOTS = 500;
    private static final double MOST_SAMPLES = 3e8;

    private final Svg svg = new Svg();
    private final List<String> notes = new ArrayList<>();
    private final FrameResult result;
    private final Gradient gradient;
    private final HasseDiagram diagram;
    private final Placement placement;
    private final View view;
    private final Raster raster;
    private final SpotLabels labels;
    private final ValueRange range;
    private final double[] shares;

    /** For each cell up to the triangles, how many cells it is a facet of, counted up to 3. */
    private final byte[] cofacets;

    MeshPanel(FrameResult result, Placement placement) {
        this.result = result;
        this.gradient = result.gradient();
        this.diagram = gradient.diagram();
        this.placement = placement;
        view = new View(diagram, placement);
        raster = new Raster(view);
        labels = new SpotLabels(svg, view);
        range = ValueRange.of(gradient.field());
        shares = cells(0).mapToDouble(vertex -> range.share(gradient.field().value(vertex)))
                .toArray();
        cofacets = new byte[diagram.level(Math.min(2, diagram.dimension())).end()];
        for (int dimension = 1; dimension <= Math.min(3, diagram.dimension()); dimension++) {
            Level level = diagram.level(dimension);
            for (int cell = level.first(); cell < level.end(); cell++) {
                for (int position = 0; position <= dimension; position++) {
                    int facet = level.facet(cell, position);
                    cofacets[facet] = (byte) Math.min(3, cofacets[facet] + 1);
                }
            }
        }
    }

    Panel draw(List<Spot> spots) {
        if (placement.source() == Placement.Source.LAID_OUT) {
            notes.add("Not every vertex has a position, so all are placed by how they are joined.");
        } else if (!view.isFlat()) {
            notes.add("Seen from near the " + view.axisLookedAlong() + " axis.");
        }
        drawSurface();
        drawEdges();
        drawLooseCells();
        boolean arrows = drawArrows();
        drawVertices();
        CriticalSigns critical = new CriticalSigns(svg, result, view, notes::add);
        critical.draw(this::shows, spots, labels);
        int named = labels.draw(
                spots.stream()
                        .filter(spot -> shows(diagram.vertex(spot.vertexId())))
                        .toList(),
                diagram);
        if (named < spots.size()) {
            notes.add("Of " + Svg.count(spots.size(), "spot", "hot and cold spots") + ", "
                    + Svg.count(named, "is", "are") + " named, the strongest in view first.");
        }
        drawScales(view.height() + 22);
        Legend legend = new Legend(svg, view.height() + 76, View.WIDTH);
        explain(legend, spots, arrows);
        critical.explain(legend);
        if (!notes.isEmpty()) {
            legend.note(String.join(" ", notes));
        }
        return new Panel(
                "The field, its flow and its landmarks (gradient and critical cells)",
                svg,
                View.WIDTH,
                legend.bottom());
    }

    private IntStream cells(int dimension) {
        return dimension > diagram.dimension()
                ? IntStream.empty()
                : IntStream.range(
                        diagram.level(dimension).first(),
                        diagram.level(dimension).end());
    }

    private double x(int cell) {
        return Placement.mean(diagram, cell, view.x);
    }

    private double y(int cell) {
        return Placement.mean(diagram, cell, view.y);
    }

    private boolean shows(int cell) {
        return view.isFlat() || raster.shows(x(cell), y(cell), Placement.mean(diagram, cell, view.depth));
    }

    private void drawSurface() {
        if (diagram.dimension() < 2) {
            return;
        }
        Level triangles = diagram.level(2);
        if (view.isFlat() && triangles.size() <= MOST_CONTOURED_TRIANGLES) {
            ContourBands bands = new ContourBands(view);
            cells(2).forEach(cell -> bands.add(triangles, cell, shares));
            bands.draw(svg);
            return;
        }
        // A triangle between two tetrahedra is inside a solid, unless the complex has no outside.
        boolean solid = diagram.dimension() == 3
                && placement.source() == Placement.Source.GIVEN
                && cells(2).anyMatch(cell -> cofacets[cell] == 1);
        int[] outside = cells(2).filter(cell -> !solid || cofacets[cell] != 2).toArray();
        int stride = 1
                + (int) (Arrays.stream(outside)
                                .mapToDouble(cell -> raster.work(triangles, cell))
                                .sum()
                        / MOST_SAMPLES);
        for (int i = 0; i < outside.length; i += stride) {
            raster.paint(triangles, outside[i], shares);
        }
        if (stride > 1) {
            notes.add("The triangles overlap so much that one in " + stride + " is drawn.");
        }
        raster.draw(svg);
    }

    private void drawEdges() {
        int[] edges = cells(1).filter(edge -> cofacets[edge] > 0 && showsWhole(edge))
                .limit(MOST_EDGES + 1)
                .toArray();
        if (edges.length > MOST_EDGES) {
            notes.add("The edges are too many to draw.");
            return;
        }
        Svg steps = new Svg();
        Arrays.stream(edges).forEach(edge -> trace(steps, edge));
        svg.path("stroke='" + Svg.INK + "' stroke-opacity='.16' stroke-width='.6'", steps);
    }

    private boolean showsWhole(int edge) {
        return shows(edge)
                && shows(diagram.level(1).vertex(edge, 0))
                && shows(diagram.level(1).vertex(edge, 1));
    }

    private void trace(Svg steps, int edge) {
        int from = diagram.level(1).vertex(edge, 0);
        int to = diagram.level(1).vertex(edge, 1);
        steps.line(view.x[from], view.y[from], view.x[to], view.y[to]);
    }

    /** Edges and vertices that no triangle colours. */
    private void drawLooseCells() {
        int[] loose = IntStream.concat(cells(1), cells(0))
                .filter(cell -> cofacets[cell] == 0 && shows(cell))
                .toArray();
        Svg[] bands = new Svg[Palette.BANDS];
        Arrays.setAll(bands, band -> new Svg());
        int stride = 1 + (loose.length - 1) / MOST_LOOSE_CELLS;
        for (int i = 0; i < loose.length; i += stride) {
            Svg steps = bands[Palette.band(Placement.mean(diagram, loose[i], shares))];
            if (loose[i] < diagram.vertexCount()) {
                steps.add("M%s %sa8 8 0 1 0 .1 0z", x(loose[i]), y(loose[i]) - 8);
            } else {
                trace(steps, loose[i]);
            }
        }
        for (int band = 0; band < bands.length; band++) {
            String colour = "#" + Integer.toHexString(Palette.rgb(band, 0.94));
            svg.path(
                    "fill='" + colour + "' stroke='" + colour + "' stroke-width='" + (loose.length > 300 ? 2 : 7) + "'",
                    bands[band]);
        }
        if (stride > 1) {
            notes.add("One in " + stride + " of the edges and vertices outside triangles is drawn.");
        }
    }

    private void drawVertices() {
        if (diagram.vertexCount() <= MOST_DOTS) {
            Svg dots = new Svg();
            cells(0).filter(this::shows).forEach(vertex -> dots.add("M%s %sh.1", x(vertex), y(vertex)));
            svg.path("stroke='" + Svg.INK + "' stroke-width='" + (diagram.vertexCount() > 100 ? 3 : 5) + "'", dots);
        }
    }

    private boolean drawArrows() {
        int[] tails = IntStream.range(0, diagram.size())
                .filter(cell -> gradient.isTail(cell) && shows(cell) && shows(gradient.partner(cell)))
                .limit(MOST_ARROWS + 1)
                .toArray();
        if (tails.length > MOST_ARROWS) {
            notes.add("The arrows are too many to draw; the VTK output has them all.");
            return false;
        }
        // Those from vertices show the way downhill, so they are the bolder.
        Svg fromVertices = new Svg();
        Svg others = new Svg();
        double total = 0;
        for (int tail : tails) {
            int head = gradient.partner(tail);
            double length = Math.hypot(x(head) - x(tail), y(head) - y(tail));
            total += length;
            (tail < diagram.vertexCount() ? fromVertices : others)
                    .arrow(x(tail), y(tail), x(head), y(head), Math.min(8, 0.42 * length));
        }
        double weight = Math.max(0.3, Math.min(1.5, total / Math.max(1, tails.length) / 9));
        String stroke = "fill='none' stroke='" + Svg.INK + "' stroke-width='%s'";
        svg.add("<g class='arrows' " + stroke + ">\n", weight);
        svg.path("stroke-opacity='.4'", others)
                .path("stroke-opacity='.85'", fromVertices)
                .add("</g>\n");
        return tails.length > 0;
    }

    private void drawScales(double top) {
        double left = 44;
        double length = 400;
        String small = "font-size='11' text-anchor='middle' fill='" + Svg.GREY + "'";
        svg.text(0, top + 10, "font-size='13'", "value");
        for (int band = 0; band < Palette.BANDS; band++) {
            svg.add(
                    "<rect x='%s' y='%s' width='%s' height='12' fill='%s'/>",
                    left + length * band / Palette.BANDS, top, length / Palette.BANDS, Palette.colour(band));
        }
        for (BigDecimal tick : range.ticks()) {
            double x = left + length * range.share(tick.doubleValue());
            svg.path("stroke='" + Svg.GREY + "'", new Svg().line(x, top + 12, x, top + 15));
            svg.text(x, top + 27, small, ValueRange.text(tick));
        }
        if (placement.source() == Placement.Source.MAP && view.unitsPerPixel() > 1e-9) {
            BigDecimal kilometres = ValueRange.round(60 * view.unitsPerPixel());
            double pixels = kilometres.doubleValue() / view.unitsPerPixel();
            svg.add("<path fill='none' stroke='%s' d='M%s %sv6h%sv-6'/>", Svg.INK, 660 - pixels / 2, top + 6, pixels);
            svg.text(660, top + 27, small, ValueRange.text(kilometres) + " km; north is up");
        }
    }

    private void explain(Legend legend, List<Spot> spots, boolean arrows) {
        if (!spots.isEmpty()) {
            legend.entry("hot spot (peak)", (x, y) -> SpotLabels.ring(svg, x, y, true));
            legend.entry("cold spot (pit, a minimum)", (x, y) -> SpotLabels.ring(svg, x, y, false));
        }
        if (arrows) {
            legend.entry(
                    "flow downhill (gradient arrow)",
                    (x, y) -> svg.path(
                            "fill='none' stroke-width='1.4' stroke='" + Svg.INK + "'",
                            new Svg().arrow(x - 8, y, x + 8, y, 6)));
        }
    }
}
