package org.morsestreams.sensor.internal.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds out whether points lie in a line, to within about a millionth of its length. They then give a path. */
final class Line {
    /** No point makes more than this area, doubled, with the line's two ends. It is where Tinfour drew the limit. */
    private static final double WIDEST = Math.sqrt(3) * 0x1p39;

    /** No three points in such a strip span this. */
    private static final double TOO_WIDE = 16 * WIDEST;

    private Line() {}

    /** Some points that are apart, in their order along the line; null if there is no such line. */
    static int @Nullable [] through(Points points, int[] chosen, IntUnaryOperator sensorAt) {
        for (int point : chosen) {
            if (Math.abs(points.turn(chosen[0], chosen[chosen.length - 1], point)) > TOO_WIDE) {
                return null;
            }
        }
        if (chosen.length < 3) {
            return chosen;
        }
        // Ties go by the sensors' numbers, so that they do not depend on the curve.
        int[] bySensor = sorted(chosen, Comparator.comparingInt(sensorAt::applyAsInt));
        int start = farthest(points, bySensor, bySensor[0]);
        int end = farthest(points, bySensor, start);
        double dx = (double) (points.x(end) - points.x(start));
        double dy = (double) (points.y(end) - points.y(start));
        for (int point : chosen) {
            if (Math.abs((points.x(point) - points.x(start)) * dy - (points.y(point) - points.y(start)) * dx)
                    > WIDEST) {
                return null;
            }
        }
        return sorted(
                bySensor,
                Comparator.comparingDouble(
                        point -> (points.x(point) - points.x(start)) * dx + (points.y(point) - points.y(start)) * dy));
    }

    private static int[] sorted(int[] points, Comparator<Integer> order) {
        return Arrays.stream(points)
                .boxed()
                .sorted(order)
                .mapToInt(point -> point)
                .toArray();
    }

    private static int farthest(Points points, int[] among, int from) {
        int farthest = from;
        double longest = 0;
        for (int point : among) {
            double dx = (double) (points.x(point) - points.x(from));
            double dy = (double) (points.y(point) - points.y(from));
            if (dx * dx + dy * dy > longest) {
                longest = dx * dx + dy * dy;
                farthest = point;
            }
        }
        return farthest;
    }
}
