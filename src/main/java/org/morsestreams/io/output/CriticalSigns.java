package org.morsestreams.io.output;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.sensor.Spot;

/** The signs of the critical cells on a mesh, and their entries in the legend. */
final class CriticalSigns {
    private static final int MOST = 1_500;
    private static final int FEW = 80;

    private final Svg svg;
    private final FrameResult result;
    private final HasseDiagram diagram;
    private final View view;
    private final Consumer<String> notes;

    /** Minima that carry the ring of a cold spot instead. */
    private final BitSet ringed = new BitSet();

    CriticalSigns(Svg svg, FrameResult result, View view, Consumer<String> notes) {
        this.svg = svg;
        this.result = result;
        this.diagram = result.gradient().diagram();
        this.view = view;
        this.notes = notes;
    }

    void draw(IntPredicate shows, List<Spot> spots, SpotLabels labels) {
        spots.stream()
                .limit(SpotLabels.MOST_RINGS)
                .filter(spot -> !spot.peak())
                .mapToInt(spot -> diagram.vertex(spot.vertexId()))
                .filter(shows)
                .forEach(ringed::set);
        int[] all = IntStream.range(0, diagram.size())
                .filter(cell -> result.gradient().isCritical(cell) && !ringed.get(cell))
                .toArray();
        int[] visible = Arrays.stream(all).filter(shows).toArray();
        // A solid has most of its critical cells inside, so hiding those would leave nothing to see.
        boolean seeThrough = diagram.dimension() > 2;
        if (visible.length < all.length) {
            notes.accept(Svg.count(all.length - visible.length, "critical cell is", "critical cells are")
                    + (seeThrough ? " inside or behind, and paler." : " hidden behind."));
        }
        int[] drawn = strongest(seeThrough ? all : visible);
        double size = drawn.length > 400 ? 3 : drawn.length > FEW ? 4.5 : 7;
        for (Marker marker : List.of(Marker.PASS, Marker.UPPER_PASS, Marker.HIGH, Marker.LOW)) {
            Svg front = new Svg();
            Svg behind = new Svg();
            for (int cell : drawn) {
                if (Marker.of(diagram.levelOf(cell).dimension(), diagram.dimension()) == marker) {
                    double x = Placement.mean(diagram, cell, view.x);
                    double y = Placement.mean(diagram, cell, view.y);
                    marker.trace(shows.test(cell) ? front : behind, x, y, size);
                    if (drawn.length <= FEW) {
                        labels.avoid(x, y, size);
                    }
                }
            }
            svg.path("class='critical' opacity='.55' " + marker.attributes(size), behind);
            svg.path("class='critical' " + marker.attributes(size), front);
        }
    }

    private int[] strongest(int[] cells) {
        if (cells.length <= MOST) {
            return cells;
        }
        boolean ranked = !Double.isNaN(result.persistence(cells[0]));
        notes.accept(
                "Of " + Svg.count(cells.length, "", "critical cells") + " in view, " + Svg.count(MOST, "", "are drawn")
                        + (ranked ? ", the most persistent." : ", an even sample; a threshold removes the noise."));
        return ranked
                ? Arrays.stream(cells)
                        .boxed()
                        .sorted(Comparator.comparingDouble(cell -> -result.persistence(cell)))
                        .limit(MOST)
                        .mapToInt(Integer::intValue)
                        .toArray()
                : IntStream.range(0, MOST)
                        .map(i -> cells[(int) ((long) i * cells.length / MOST)])
                        .toArray();
    }

    void explain(Legend legend) {
        int[] counts = result.gradient().criticalCounts();
        int top = diagram.dimension();
        for (Marker marker : Marker.values()) {
            int count = IntStream.rangeClosed(0, top)
                    .filter(dimension -> Marker.of(dimension, top) == marker)
                    .map(dimension -> counts[dimension])
                    .sum();
            if (count > (marker == Marker.LOW ? ringed.cardinality() : 0)) {
                legend.entry(marker.counted(count, top), (x, y) -> marker.draw(svg, x, y, 7));
            }
        }
    }
}
