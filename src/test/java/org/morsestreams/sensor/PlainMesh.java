package org.morsestreams.sensor;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;

/** Geometry by the definitions, to judge the mesher by. A point's index is its site's id. */
final class PlainMesh {
    static final double ANY_LENGTH = Double.POSITIVE_INFINITY;

    private PlainMesh() {}

    static Sites sites(double[]... points) {
        Sites sites = new Sites();
        for (int site = 0; site < points.length; site++) {
            sites.add(site, "s" + site, points[site]);
        }
        return sites;
    }

    static BitSet all(int count) {
        BitSet live = new BitSet();
        live.set(0, count);
        return live;
    }

    static HasseDiagram planar(double[]... points) {
        return Mesher.planar(sites(points), ANY_LENGTH).mesh(all(points.length));
    }

    static HasseDiagram geographic(double[]... points) {
        return Mesher.geographic(sites(points), ANY_LENGTH).mesh(all(points.length));
    }

    /** Points from x, y, x, y and so on. */
    static double[][] points(double... coordinates) {
        return IntStream.range(0, coordinates.length / 2)
                .mapToObj(i -> Arrays.copyOfRange(coordinates, 2 * i, 2 * i + 2))
                .toArray(double[][]::new);
    }

    static List<List<Integer>> cells(HasseDiagram mesh, int dimension) {
        return IntStream.range(0, mesh.size())
                .mapToObj(mesh::vertexIds)
                .filter(ids -> ids.length == dimension + 1)
                .map(ids -> Arrays.stream(ids).mapToObj(Math::toIntExact).toList())
                .toList();
    }

    static double doubleArea(double[] a, double[] b, double[] c) {
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    }

    /** In exact arithmetic. */
    static boolean isInsideCircle(double[] point, double[] a, double[] b, double[] c) {
        BigDecimal[][] rows = new BigDecimal[3][];
        double[][] corners = {a, b, c};
        for (int i = 0; i < 3; i++) {
            BigDecimal x = new BigDecimal(corners[i][0]).subtract(new BigDecimal(point[0]));
            BigDecimal y = new BigDecimal(corners[i][1]).subtract(new BigDecimal(point[1]));
            rows[i] = new BigDecimal[] {x, y, x.pow(2).add(y.pow(2))};
        }
        BigDecimal lifted = BigDecimal.ZERO;
        BigDecimal turn = BigDecimal.ZERO;
        for (int i = 0; i < 3; i++) {
            BigDecimal[] next = rows[(i + 1) % 3];
            BigDecimal[] last = rows[(i + 2) % 3];
            BigDecimal minor = next[0].multiply(last[1]).subtract(next[1].multiply(last[0]));
            lifted = lifted.add(rows[i][2].multiply(minor));
            turn = turn.add(minor);
        }
        return lifted.signum() * turn.signum() > 0;
    }

    /** By Andrew's monotone chain. */
    static double doubleHullArea(double[][] points) {
        double[][] sorted = points.clone();
        Arrays.sort(sorted, Comparator.<double[]>comparingDouble(p -> p[0]).thenComparingDouble(p -> p[1]));
        double area = 0;
        for (int side : new int[] {1, -1}) {
            List<double[]> chain = new ArrayList<>();
            for (double[] point : sorted) {
                while (chain.size() > 1
                        && side * doubleArea(chain.get(chain.size() - 2), chain.get(chain.size() - 1), point) <= 0) {
                    chain.remove(chain.size() - 1);
                }
                chain.add(point);
            }
            for (int i = 2; i < chain.size(); i++) {
                area += Math.abs(doubleArea(chain.get(0), chain.get(i - 1), chain.get(i)));
            }
        }
        return area;
    }

    static double doubleMeshArea(HasseDiagram mesh, double[][] points) {
        return cells(mesh, 2).stream()
                .mapToDouble(t -> Math.abs(doubleArea(points[t.get(0)], points[t.get(1)], points[t.get(2)])))
                .sum();
    }

    /** Whether the mesh is in one piece and has no hole. */
    static boolean isOnePieceWithoutHoles(HasseDiagram mesh) {
        List<List<Integer>> edges = cells(mesh, 1);
        BitSet reached = new BitSet();
        reached.set((int) mesh.vertexId(0));
        for (int before = 0; before < reached.cardinality(); ) {
            before = reached.cardinality();
            edges.stream()
                    .filter(edge -> edge.stream().anyMatch(reached::get))
                    .forEach(edge -> edge.forEach(reached::set));
        }
        return reached.cardinality() == mesh.vertexCount() && mesh.size() - 2 * edges.size() == 1;
    }

    static double[] unitVector(double[] place) {
        double longitude = Math.toRadians(place[0]);
        double latitude = Math.toRadians(place[1]);
        return new double[] {
            Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)
        };
    }

    /** How far places reach beyond the circle through three, on the side where they reach less. */
    static double reachIntoEmptierCap(double[][] places, List<Integer> triangle) {
        double[] a = unitVector(places[triangle.get(0)]);
        double[] u = minus(unitVector(places[triangle.get(1)]), a);
        double[] v = minus(unitVector(places[triangle.get(2)]), a);
        double[] normal = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
        double above = 0;
        double below = 0;
        for (double[] place : places) {
            double height = dot(normal, minus(unitVector(place), a)) / Math.sqrt(dot(normal, normal));
            above = Math.max(above, height);
            below = Math.max(below, -height);
        }
        return Math.min(above, below);
    }

    private static double[] minus(double[] a, double[] b) {
        return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
