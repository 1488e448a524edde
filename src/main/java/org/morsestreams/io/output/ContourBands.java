package org.morsestreams.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.morsestreams.complex.Level;

/** Flat triangles cut along the borders between the palette's bands, as one path for each band. */
final class ContourBands {
    private final View view;
    private final Svg[] bands = new Svg[Palette.BANDS];

    private record Corner(double x, double y, double share) {}

    ContourBands(View view) {
        this.view = view;
        Arrays.setAll(bands, band -> new Svg());
    }

    /** Adds a triangle by its vertices' shares of the range of values. */
    void add(Level triangles, int cell, double[] shares) {
        // Where triangles overlap, opposite turns would leave a hole in the path.
        boolean clockwise = View.doubleArea(triangles, cell, view.x, view.y) > 0;
        List<Corner> rest = new ArrayList<>();
        int lowest = Palette.BANDS;
        int highest = 0;
        for (int position = 0; position < 3; position++) {
            int vertex = triangles.vertex(cell, clockwise ? position : 2 - position);
            rest.add(new Corner(view.x[vertex], view.y[vertex], shares[vertex]));
            lowest = Math.min(lowest, Palette.band(shares[vertex]));
            highest = Math.max(highest, Palette.band(shares[vertex]));
        }
        for (int band = lowest; band < highest; band++) {
            double border = (band + 1.0) / Palette.BANDS;
            trace(bands[band], part(rest, border, true));
            rest = part(rest, border, false);
        }
        trace(bands[highest], rest);
    }

    private static List<Corner> part(List<Corner> polygon, double border, boolean below) {
        List<Corner> part = new ArrayList<>();
        for (int i = 0; i < polygon.size(); i++) {
            Corner from = polygon.get(i);
            Corner to = polygon.get((i + 1) % polygon.size());
            if ((from.share < border) == below) {
                part.add(from);
            }
            if ((from.share < border) != (to.share < border)) {
                double way = (border - from.share) / (to.share - from.share);
                part.add(new Corner(from.x + way * (to.x - from.x), from.y + way * (to.y - from.y), border));
            }
        }
        return part;
    }

    private static void trace(Svg steps, List<Corner> polygon) {
        for (int i = 0; i < polygon.size(); i++) {
            steps.add(i == 0 ? "M%s %s" : " %s %s", polygon.get(i).x, polygon.get(i).y);
        }
        steps.add("z");
    }

    void draw(Svg svg) {
        for (int band = 0; band < bands.length; band++) {
            // The stroke closes the hairlines that smoothing leaves between neighbouring pieces.
            String colour = Palette.colour(band);
            svg.path("fill='" + colour + "' stroke='" + colour + "' stroke-width='.7'", bands[band]);
        }
    }
}
