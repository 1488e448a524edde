package org.morsestreams.io.output;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.morsestreams.complex.Level;

/**
 * Triangles painted into pixels with a depth buffer. It hides exactly what lies behind, which sorting them cannot, and
 * its size does not grow with their number.
 */
final class Raster {
    /** Samples for each of the panel's pixels, each way. */
    private static final int FINENESS = 2;

    /** How far behind the nearest surface a point may be, in pixels, and still count as on it. */
    private static final double SKIN = 2.5;

    private final View view;
    private final int width;
    private final int height;
    private final float[] nearest;
    private final int[] colours;

    Raster(View view) {
        this.view = view;
        width = (int) (FINENESS * View.WIDTH);
        height = (int) (FINENESS * view.height());
        nearest = new float[width * height];
        colours = new int[width * height];
        Arrays.fill(nearest, Float.NEGATIVE_INFINITY);
    }

    /** Paints a triangle by its vertices' shares of the range of values. */
    void paint(Level triangles, int cell, double[] shares) {
        double area = View.doubleArea(triangles, cell, view.x, view.y);
        if (area == 0) {
            return;
        }
        int a = triangles.vertex(cell, 0);
        int b = triangles.vertex(cell, 1);
        int c = triangles.vertex(cell, 2);
        double[] x = view.x;
        double[] y = view.y;
        double light = light(triangles, cell, area);
        int lastRow = (int) (FINENESS * Math.max(y[a], Math.max(y[b], y[c])));
        int firstColumn = (int) (FINENESS * Math.min(x[a], Math.min(x[b], x[c])));
        int lastColumn = (int) (FINENESS * Math.max(x[a], Math.max(x[b], x[c])));
        for (int row = (int) (FINENESS * Math.min(y[a], Math.min(y[b], y[c]))); row <= lastRow; row++) {
            double down = (row + 0.5) / FINENESS - y[a];
            for (int column = firstColumn; column <= lastColumn; column++) {
                double right = (column + 0.5) / FINENESS - x[a];
                double toB = (right * (y[c] - y[a]) - down * (x[c] - x[a])) / area;
                double toC = (down * (x[b] - x[a]) - right * (y[b] - y[a])) / area;
                double toA = 1 - toB - toC;
                float depth = (float) (toA * view.depth[a] + toB * view.depth[b] + toC * view.depth[c]);
                int pixel = row * width + column;
                if (toA >= -1e-9 && toB >= -1e-9 && toC >= -1e-9 && depth > nearest[pixel]) {
                    nearest[pixel] = depth;
                    int band = Palette.band(toA * shares[a] + toB * shares[b] + toC * shares[c]);
                    colours[pixel] = 0xff000000 | Palette.rgb(band, light);
                }
            }
        }
    }

    /** About how many samples {@link #paint} looks at. */
    double work(Level triangles, int cell) {
        return FINENESS * FINENESS * extent(triangles, cell, view.x) * extent(triangles, cell, view.y);
    }

    private static double extent(Level triangles, int cell, double[] axis) {
        double a = axis[triangles.vertex(cell, 0)];
        double b = axis[triangles.vertex(cell, 1)];
        double c = axis[triangles.vertex(cell, 2)];
        return Math.max(a, Math.max(b, c)) - Math.min(a, Math.min(b, c));
    }

    /** Lit from the viewer's upper left, in few enough shades to compress well. */
    private double light(Level triangles, int cell, double area) {
        double alongX = View.doubleArea(triangles, cell, view.y, view.depth) / area;
        double alongY = View.doubleArea(triangles, cell, view.depth, view.x) / area;
        double facing = (0.9 - 0.3 * alongX - 0.32 * alongY) / Math.sqrt(1 + alongX * alongX + alongY * alongY);
        return view.isFlat() ? 1 : 0.62 + 0.38 * Math.rint(24 * Math.max(0, facing)) / 24;
    }

    /** Whether nothing lies in front of a point. On a steep slope, one of the samples around it is farther away. */
    boolean shows(double x, double y, double depth) {
        int pixel = ((int) (FINENESS * y)) * width + (int) (FINENESS * x);
        float beside = Math.min(nearest[pixel - 1], nearest[pixel + 1]);
        float aboveOrBelow = Math.min(nearest[pixel - width], nearest[pixel + width]);
        return depth + SKIN >= Math.min(nearest[pixel], Math.min(beside, aboveOrBelow));
    }

    void draw(Svg svg) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, width, height, colours, 0, width);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        svg.add(
                "<image width='%s' height='%s' xlink:href='data:image/png;base64,%s'/>\n",
                View.WIDTH, view.height(), Base64.getEncoder().encodeToString(png.toByteArray()));
    }
}
