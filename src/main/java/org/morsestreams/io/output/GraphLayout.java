package org.morsestreams.io.output;

import java.util.Arrays;
import java.util.Random;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.complex.Level;

/**
 * Positions for a complex that has none, such that distances in space are near to those along its edges. This is
 * multidimensional scaling from a few pivots (Brandes and Pich), which takes linear time.
 */
final class GraphLayout {
    private static final int PIVOTS = 24;
    private static final int POWER_STEPS = 200;

    /** In edge lengths. It parts vertices that are equally far from every pivot. */
    private static final double NUDGE = 0.08;

    private final int vertices;
    private final int[] starts;
    private final int[] neighbours;

    private GraphLayout(HasseDiagram diagram) {
        vertices = diagram.vertexCount();
        Level edges = diagram.level(1);
        starts = new int[vertices + 1];
        for (int edge = edges.first(); edge < edges.end(); edge++) {
            starts[edges.vertex(edge, 0)]++;
            starts[edges.vertex(edge, 1)]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        neighbours = new int[2 * edges.size()];
        for (int edge = edges.first(); edge < edges.end(); edge++) {
            neighbours[--starts[edges.vertex(edge, 0)]] = edges.vertex(edge, 1);
            neighbours[--starts[edges.vertex(edge, 1)]] = edges.vertex(edge, 0);
        }
    }

    /** The x, y and z of all vertices. */
    static double[][] of(HasseDiagram diagram) {
        int count = diagram.vertexCount();
        // Where most pairs of vertices are neighbours, or none are, distances say nothing.
        if (diagram.dimension() < 1 || 3L * diagram.level(1).size() > (long) count * (count - 1)) {
            return onSphere(count);
        }
        return new GraphLayout(diagram).scaled(diagram.dimension());
    }

    private static double[][] onSphere(int count) {
        double[][] axes = new double[3][count];
        for (int vertex = 0; vertex < count; vertex++) {
            double height = (2 * vertex + 1.0) / count - 1;
            double turn = vertex * Math.PI * (3 - Math.sqrt(5));
            axes[0][vertex] = Math.sqrt(1 - height * height) * Math.cos(turn);
            axes[1][vertex] = height;
            axes[2][vertex] = Math.sqrt(1 - height * height) * Math.sin(turn);
        }
        return axes;
    }

    private double[][] scaled(int dimension) {
        double[][] columns = centredSquaredDistances();
        double[][] products = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = dot(columns[i], columns[j]);
                products[j][i] = products[i][j];
            }
        }
        Random random = new Random(1);
        double[][] axes = new double[3][vertices];
        double[] spreads = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] direction = random.doubles(columns.length).toArray();
            spreads[axis] = Math.pow(takeLargestEigenvector(products, direction), 0.25);
            for (int pivot = 0; pivot < columns.length && spreads[axis] > 1e-3 * spreads[0]; pivot++) {
                for (int vertex = 0; vertex < vertices; vertex++) {
                    axes[axis][vertex] += columns[pivot][vertex] * direction[pivot] / spreads[axis];
                }
            }
        }
        boolean flat = dimension < 2 || (dimension == 2 && spreads[2] < 0.6 * spreads[1]);
        double nudge = NUDGE * meanEdgeLength(axes);
        for (double[] axis : axes) {
            Arrays.setAll(axis, vertex -> axis[vertex] + nudge * (2 * random.nextDouble() - 1));
        }
        if (flat) {
            Arrays.fill(axes[2], 0);
        }
        return axes;
    }

    private double meanEdgeLength(double[][] axes) {
        double sum = 0;
        for (int vertex = 0; vertex < vertices; vertex++) {
            for (int slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
                double squared = 0;
                for (double[] axis : axes) {
                    squared += Math.pow(axis[vertex] - axis[neighbours[slot]], 2);
                }
                sum += Math.sqrt(squared);
            }
        }
        return sum > 0 ? sum / neighbours.length : 1;
    }

    /** A column for each pivot. Each pivot is the vertex farthest from those before it. */
    private double[][] centredSquaredDistances() {
        double[][] columns = new double[Math.min(PIVOTS, vertices)][];
        int[] nearest = new int[vertices];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        double[] rowMeans = new double[vertices];
        for (int column = 0, pivot = 0; column < columns.length; column++) {
            int[] hops = hopsFrom(pivot);
            double mean = Arrays.stream(hops).mapToDouble(h -> (double) h * h).sum() / vertices;
            columns[column] =
                    Arrays.stream(hops).mapToDouble(h -> (double) h * h - mean).toArray();
            for (int vertex = 0; vertex < vertices; vertex++) {
                nearest[vertex] = Math.min(nearest[vertex], hops[vertex]);
                rowMeans[vertex] += columns[column][vertex] / columns.length;
            }
            for (int vertex = 0; vertex < vertices; vertex++) {
                pivot = nearest[vertex] > nearest[pivot] ? vertex : pivot;
            }
        }
        for (double[] column : columns) {
            Arrays.setAll(column, vertex -> rowMeans[vertex] - column[vertex]);
        }
        return columns;
    }

    /** Other components count as if they hung on in a row, each two steps behind the last one's far end. */
    private int[] hopsFrom(int pivot) {
        int[] hops = new int[vertices];
        Arrays.fill(hops, -1);
        int[] queue = new int[vertices];
        queue[0] = pivot;
        hops[pivot] = 0;
        for (int next = 0, end = 1, unseen = 0; next < vertices; next++) {
            if (next == end) {
                while (hops[unseen] >= 0) {
                    unseen++;
                }
                hops[unseen] = hops[queue[end - 1]] + 2;
                queue[end++] = unseen;
            }
            for (int slot = starts[queue[next]]; slot < starts[queue[next] + 1]; slot++) {
                if (hops[neighbours[slot]] < 0) {
                    hops[neighbours[slot]] = hops[queue[next]] + 1;
                    queue[end++] = neighbours[slot];
                }
            }
        }
        return hops;
    }

    /** Turns the vector into the eigenvector, removes that from the matrix, and returns its eigenvalue. */
    private static double takeLargestEigenvector(double[][] matrix, double[] vector) {
        double eigenvalue = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            double[] image =
                    Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
            double length = Math.sqrt(dot(image, image));
            Arrays.setAll(vector, i -> length > 0 ? image[i] / length : 0);
            eigenvalue = length;
        }
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                matrix[i][j] -= eigenvalue * vector[i] * vector[j];
            }
        }
        return eigenvalue;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
