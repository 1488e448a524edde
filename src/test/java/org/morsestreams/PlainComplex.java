package org.morsestreams;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.morsestreams.complex.HasseDiagram;

/** The paper's definitions by brute force, to judge the library by. A cell is the ascending list of its vertex ids. */
public final class PlainComplex {
    private final Map<Long, Double> values;
    private final List<List<Long>> cells;
    private final Map<List<Long>, List<List<Long>>> cofacets = new HashMap<>();

    private PlainComplex(Collection<List<Long>> cells, Map<Long, Double> values) {
        this.values = values;
        this.cells = cells.stream().sorted(this::compare).toList();
        for (List<Long> cell : this.cells) {
            cofacets.put(cell, new ArrayList<>());
            facets(cell).forEach(facet -> cofacets.get(facet).add(cell));
        }
    }

    /** The simplices and their faces, without the cells that touch a NaN. */
    public static PlainComplex of(long[][] simplices, Map<Long, Double> values) {
        Set<List<Long>> cells = new HashSet<>();
        for (long[] simplex : simplices) {
            addWithFaces(Arrays.stream(simplex).sorted().boxed().toList(), cells);
        }
        cells.removeIf(cell -> cell.stream().anyMatch(id -> values.get(id).isNaN()));
        return new PlainComplex(cells, values);
    }

    private static void addWithFaces(List<Long> cell, Set<List<Long>> cells) {
        if (cells.add(cell)) {
            facets(cell).forEach(facet -> addWithFaces(facet, cells));
        }
    }

    /** One of the library's cells in this form. */
    public static List<Long> cell(HasseDiagram diagram, int cell) {
        return Arrays.stream(diagram.vertexIds(cell)).boxed().toList();
    }

    public static List<List<Long>> cells(HasseDiagram diagram, int... cells) {
        return Arrays.stream(cells).mapToObj(cell -> cell(diagram, cell)).toList();
    }

    public static List<List<Long>> allCells(HasseDiagram diagram) {
        return cells(diagram, IntStream.range(0, diagram.size()).toArray());
    }

    /** The library's number for a cell. */
    public static int number(HasseDiagram diagram, List<Long> cell) {
        return diagram.cell(cell.stream().mapToLong(id -> id).toArray());
    }

    public static List<List<Long>> facets(List<Long> cell) {
        return cell.size() == 1
                ? List.of()
                : cell.stream().map(id -> without(cell, id)).toList();
    }

    public static List<Long> without(List<Long> cell, long vertex) {
        return cell.stream().filter(id -> id != vertex).toList();
    }

    public static List<Long> join(List<Long> cell, long vertex) {
        List<Long> joined = new ArrayList<>(cell);
        joined.add(vertex);
        Collections.sort(joined);
        return joined;
    }

    /** In cell order. */
    public List<List<Long>> cells() {
        return cells;
    }

    /** In cell order. */
    public List<List<Long>> cells(int dimension) {
        return cells.stream().filter(cell -> cell.size() == dimension + 1).toList();
    }

    public int dimension() {
        return cells.stream().mapToInt(List::size).max().orElse(0) - 1;
    }

    public List<List<Long>> cofacets(List<Long> cell) {
        return cofacets.get(cell);
    }

    public double value(List<Long> cell) {
        return cell.stream().mapToDouble(values::get).max().orElseThrow() + 0.0;
    }

    public int compareVertices(long one, long other) {
        double a = values.get(one);
        double b = values.get(other);
        return a < b ? -1 : a > b ? 1 : Long.compare(one, other);
    }

    public int compare(List<Long> one, List<Long> other) {
        Comparator<Long> rising = this::compareVertices;
        return Arrays.compare(
                one.stream().sorted(rising.reversed()).toArray(Long[]::new),
                other.stream().sorted(rising.reversed()).toArray(Long[]::new),
                rising);
    }

    public List<List<Long>> star(long vertex) {
        return cells.stream().filter(cell -> cell.contains(vertex)).toList();
    }

    /** The closed star without the star. */
    public Set<List<Long>> link(long vertex) {
        Set<List<Long>> link = new HashSet<>();
        star(vertex).forEach(cell -> addWithFaces(cell, link));
        link.removeIf(cell -> cell.contains(vertex));
        return link;
    }

    public PlainComplex lowerLink(long vertex) {
        Set<List<Long>> link = link(vertex);
        link.removeIf(cell -> cell.stream().anyMatch(id -> compareVertices(id, vertex) > 0));
        return new PlainComplex(link, values);
    }

    /** Null for a vertex. */
    public List<Long> rightChild(List<Long> cell) {
        return facets(cell).stream().max(this::compare).orElse(null);
    }

    /** Null for a cell with no cofacet. */
    public List<Long> leftParent(List<Long> cell) {
        return cofacets(cell).stream().min(this::compare).orElse(null);
    }

    /** Each cell's partner in persistent homology over Z/2, by reducing the whole boundary matrix. */
    public Map<List<Long>, List<Long>> persistencePartners() {
        Map<List<Long>, Integer> places = new HashMap<>();
        Map<Integer, Set<Integer>> columnWithPivot = new HashMap<>();
        Map<List<Long>, List<Long>> partners = new HashMap<>();
        for (List<Long> cell : cells) {
            places.put(cell, places.size());
            Set<Integer> column = new HashSet<>();
            facets(cell).forEach(facet -> column.add(places.get(facet)));
            while (!column.isEmpty() && columnWithPivot.containsKey(Collections.max(column))) {
                for (int row : columnWithPivot.get(Collections.max(column))) {
                    if (!column.remove(row)) {
                        column.add(row);
                    }
                }
            }
            if (!column.isEmpty()) {
                int pivot = Collections.max(column);
                columnWithPivot.put(pivot, column);
                partners.put(cell, cells.get(pivot));
                partners.put(cells.get(pivot), cell);
            }
        }
        return partners;
    }
}
