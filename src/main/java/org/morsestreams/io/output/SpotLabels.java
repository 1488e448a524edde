package org.morsestreams.io.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Spot;
import org.morsestreams.sensor.Tracks;

/** Rings around the peaks and pits of a frame, and names beside the strongest, placed so that none covers another. */
final class SpotLabels {
    static final int MOST_RINGS = 200;
    private static final int MOST_NAMES = 14;
    private static final double RING = 6.5;
    private static final double LABEL_HEIGHT = 20;

    private final Svg svg;
    private final View view;
    private final List<Box> taken = new ArrayList<>();

    private record Box(double left, double top, double width, double height) {
        boolean meets(Box other) {
            return left < other.left + other.width
                    && other.left < left + width
                    && top < other.top + other.height
                    && other.top < top + height;
        }
    }

    SpotLabels(Svg svg, View view) {
        this.svg = svg;
        this.view = view;
    }

    /** The strongest first. None unless the frame is a sensor network's or features were asked for. */
    static List<Spot> spotsOf(FrameResult result, Sites sites) {
        if (result.seal().getSensors() == null && !result.seal().getTrackFeatures()) {
            return List.of();
        }
        Tracks tracks = result.seal().getTrackFeatures()
                ? result.tracks()
                : Tracks.startingAt(1)
                        .next(
                                result.gradient().field(),
                                Objects.requireNonNullElse(result.seal().getPersistence(), 0.0),
                                sites);
        return tracks.spots().stream()
                .sorted(Comparator.comparingDouble(Spot::persistence).reversed())
                .toList();
    }

    /** Draws the spots, and returns how many got a name. */
    int draw(List<Spot> spots, HasseDiagram diagram) {
        List<Spot> ringed = spots.subList(0, Math.min(MOST_RINGS, spots.size()));
        for (Spot spot : ringed) {
            int vertex = diagram.vertex(spot.vertexId());
            ring(svg, view.x[vertex], view.y[vertex], spot.peak());
            taken.add(new Box(view.x[vertex] - RING, view.y[vertex] - RING, 2 * RING, 2 * RING));
        }
        int named = 0;
        for (int i = 0; i < ringed.size() && named < MOST_NAMES; i++) {
            int vertex = diagram.vertex(ringed.get(i).vertexId());
            named += label(ringed.get(i), view.x[vertex], view.y[vertex]) ? 1 : 0;
        }
        return named;
    }

    /** Adds a border that names keep clear of, around the sign of a critical cell. */
    void avoid(double x, double y, double size) {
        taken.add(new Box(x - size, y - size, 2 * size, 2 * size));
    }

    static void ring(Svg svg, double x, double y, boolean peak) {
        svg.add("<circle cx='%s' cy='%s' r='%s' fill='%s' stroke='#fff' stroke-width='2'/>", x, y, RING, colour(peak));
        Svg sign = new Svg().line(x - 3, y, x + 3, y);
        svg.path("stroke='#fff' stroke-width='1.6'", peak ? sign.line(x, y - 3, x, y + 3) : sign);
    }

    private static String colour(boolean peak) {
        return (peak ? Marker.HIGH : Marker.LOW).fill();
    }

    private boolean label(Spot spot, double x, double y) {
        String name = Objects.requireNonNullElse(spot.name(), "vertex " + spot.vertexId());
        String text = Svg.shortened(name, 26) + ": " + ValueRange.text(spot.value());
        double width = 1.1 * Svg.width(text, 12) + 10;
        double gap = RING + 4;
        double centred = Math.max(0, Math.min(View.WIDTH - width, x - width / 2));
        double level = y - LABEL_HEIGHT / 2;
        double[][] corners = {
            {centred, y - gap - LABEL_HEIGHT},
            {centred, y + gap},
            {x + gap, level},
            {x - gap - width, level},
            {centred, y - 2 * gap - LABEL_HEIGHT},
            {centred, y + 2 * gap}
        };
        for (double[] corner : corners) {
            Box box = new Box(corner[0], corner[1], width, LABEL_HEIGHT);
            boolean inside = box.left >= 0
                    && box.left + width <= View.WIDTH
                    && box.top >= -6
                    && box.top + LABEL_HEIGHT <= view.height() + 12;
            if (inside && taken.stream().noneMatch(box::meets)) {
                taken.add(box);
                svg.add(
                        "<rect x='%s' y='%s' width='%s' height='%s' rx='5' fill='#fff' fill-opacity='.92' stroke='%s'/>",
                        box.left, box.top, width, LABEL_HEIGHT, colour(spot.peak()));
                svg.text(
                        box.left + width / 2,
                        box.top + 14,
                        "font-size='12' text-anchor='middle' fill='" + colour(spot.peak()) + "'",
                        text);
                return true;
            }
        }
        return false;
    }
}
