package org.morsestreams.io.output;

import com.carrotsearch.hppc.LongHashSet;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.Limits;
import org.morsestreams.complex.LimitExceededException;
import org.morsestreams.complex.ScalarField;
import org.morsestreams.gradient.ExtractRightChild;
import org.morsestreams.gradient.Gradient;
import org.morsestreams.gradient.WorkBudget;
import org.morsestreams.persistence.Persistence;

/** The persistence diagram of a field: every pair, whether or not the threshold cancels it. */
final class PersistencePanel {
    private static final String HEADING = "How much each one matters (persistence diagram)";
    private static final double WIDTH = 470;
    private static final double LEFT = 70;
    private static final double TOP = 40;
    private static final double SIDE = 390;
    private static final double NEVER = 12;
    private static final String SMALL = "font-size='11' fill='" + Svg.GREY + "'";

    /** Beyond this many pairs, those within a few pixels of each other share a sign. */
    private static final int CROWD = 5_000;

    private final Svg svg = new Svg();
    private final ScalarField field;
    private final ValueRange range;
    private final @Nullable Double threshold;
    private final int top;
    private int above;
    private int under;
    private int essential;

    private PersistencePanel(ScalarField field, @Nullable Double threshold) {
        this.field = field;
        this.range = ValueRange.of(field);
        this.threshold = threshold;
        this.top = field.diagram().dimension();
    }

    static Panel of(ScalarField field, @Nullable Double threshold, boolean hasSpots) {
        return new PersistencePanel(field, threshold).draw(hasSpots);
    }

    private Panel draw(boolean hasSpots) {
        Gradient uncancelled = ExtractRightChild.of(field);
        Limits limits = Limits.defaults();
        Persistence pairs;
        try {
            pairs = Persistence.of(
                    uncancelled, new WorkBudget(limits.get(Limit.WORK_STEPS), limits.get(Limit.COMPLEX_BYTES)));
        } catch (LimitExceededException e) {
            new Legend(svg, TOP, WIDTH).note("Left out: pairing the critical cells of this complex is too much work.");
            return new Panel(HEADING, svg, WIDTH, 2 * TOP);
        }
        drawAxes();
        drawThreshold();
        Legend legend = new Legend(svg, TOP + SIDE + 66, WIDTH);
        boolean crowded = Arrays.stream(uncancelled.criticalCounts()).sum() > 1_000;
        Marker named = null;
        for (int dimension = 0; dimension <= top; dimension++) {
            Marker marker = markerOf(dimension);
            if (drawPairs(uncancelled.criticalCells(dimension), pairs, marker, crowded) && marker != named) {
                legend.entry(meaning(marker), (x, y) -> marker.draw(svg, x, y, 6.5));
                named = marker;
            }
        }
        legend.note("The farther above the diagonal, the more it stands out.");
        String lasting = Svg.count(essential, "never ends", "never end") + " (essential).";
        legend.note(
                threshold == null
                        ? "No threshold was given. " + Svg.count(above, "pair is", "pairs are")
                                + " above the diagonal, " + Svg.count(under, "is", "are") + " on it, and " + lasting
                        : Svg.count(above, "pair is", "pairs are") + " above the threshold, "
                                + Svg.count(under, "is", "are") + " noise (pale), and " + lasting);
        if (hasSpots) {
            legend.note("A hot spot at or near the rim of the mesh may have no pair here.");
        }
        if (above + under > CROWD) {
            legend.note("Pairs that lie close together share a sign.");
        }
        return new Panel(HEADING, svg, WIDTH, legend.bottom());
    }

    /** A pair goes by the minimum that starts it or the maximum that ends it. */
    private Marker markerOf(int dimension) {
        return dimension > 0 && dimension == top - 1 ? Marker.HIGH : Marker.of(dimension, top);
    }

    private String meaning(Marker marker) {
        return switch (marker) {
            case LOW -> "dip (dimension 0)";
            case PASS -> "loop (dimension 1)";
            case UPPER_PASS -> "hollow (dimension 2 or more)";
            case HIGH -> top == 1 ? "loop (dimension 1)" : "bump or hole (dimension " + (top - 1) + " or " + top + ")";
        };
    }

    private double x(double value) {
        return LEFT + SIDE * (0.04 + 0.92 * range.share(value));
    }

    private double y(double value) {
        return TOP + SIDE - (x(value) - LEFT);
    }

    private void drawAxes() {
        Svg grid = new Svg().line(LEFT, NEVER, LEFT + SIDE, NEVER);
        for (BigDecimal tick : range.ticks()) {
            double x = x(tick.doubleValue());
            double y = y(tick.doubleValue());
            grid.line(x, TOP, x, TOP + SIDE).line(LEFT, y, LEFT + SIDE, y);
            svg.text(x, TOP + SIDE + 16, SMALL + " text-anchor='middle'", ValueRange.text(tick));
            svg.text(LEFT - 6, y + 4, SMALL + " text-anchor='end'", ValueRange.text(tick));
        }
        svg.path("stroke='#e6eaef'", grid);
        svg.text(LEFT - 6, NEVER + 4, SMALL + " text-anchor='end'", "never");
        svg.add(
                "<path fill='none' stroke='#9aa6b2' d='M%s %sv%sh%sv%szm0 %sl%s %s'/>\n",
                LEFT, TOP, SIDE, SIDE, -SIDE, SIDE, SIDE, -SIDE);
        svg.text(
                LEFT + SIDE / 2,
                TOP + SIDE + 36,
                "font-size='13' text-anchor='middle'",
                "starts at this value (birth)");
        svg.text(
                -TOP - SIDE / 2,
                10,
                "font-size='13' text-anchor='middle' transform='rotate(-90)'",
                "ends at this value (death)");
    }

    private void drawThreshold() {
        if (threshold == null) {
            return;
        }
        double lift = range.half() > 0 ? Math.min(SIDE, 0.92 * SIDE * (threshold / 2 / range.half())) : 0;
        double bottom = TOP + SIDE;
        double right = LEFT + SIDE;
        svg.add(
                "<path fill='#8391a0' opacity='.16' d='M%s %sV%sL%s %sH%sz'/>\n",
                LEFT, bottom, bottom - lift, right - lift, TOP, right);
        String dashed = "stroke='" + Svg.INK + "' stroke-dasharray='6 4'";
        svg.path("class='threshold' " + dashed, new Svg().line(LEFT, bottom - lift, right - lift, TOP));
        String label = "threshold " + (threshold.isInfinite() ? "∞" : ValueRange.text(threshold));
        double labelLeft = right - 14 - Svg.width(label, 13);
        svg.path(dashed, new Svg().line(labelLeft - 36, bottom - 20, labelLeft - 8, bottom - 20));
        svg.text(labelLeft, bottom - 16, "font-size='13'", label);
    }

    /** Draws the classes that these cells start, and returns whether there are any. */
    private boolean drawPairs(int[] cells, Persistence pairs, Marker marker, boolean crowded) {
        double grain = cells.length > CROWD ? 3 : 0.5;
        double size = crowded ? 2.5 : 6.5;
        LongHashSet taken = new LongHashSet();
        Svg strong = new Svg();
        Svg weak = new Svg();
        for (int cell : cells) {
            boolean endless = pairs.isEssential(cell);
            if (endless || pairs.partner(cell) > cell) {
                boolean noise = !endless && pairs.persistence(cell) <= (threshold == null ? 0 : threshold);
                essential += endless ? 1 : 0;
                under += noise ? 1 : 0;
                above += endless || noise ? 0 : 1;
                double x = x(field.value(cell));
                double y = endless ? NEVER : y(field.value(pairs.partner(cell)));
                if (taken.add(Math.round(x / grain) << 32 | Math.round(y / grain) << 1 | (noise ? 1 : 0))) {
                    marker.trace(noise ? weak : strong, x, y, endless ? 6.5 : noise ? Math.min(3.5, size) : size);
                }
            }
        }
        // In a crowd, white outlines would wipe out the signs beneath them.
        String style = crowded ? marker.attributes(size).replace("stroke='#fff'", "") : marker.attributes(3.5);
        svg.path("class='noise' opacity='.4' " + style, weak);
        svg.path("class='lasting' " + style, strong);
        return !taken.isEmpty();
    }
}
