package org.morsestreams.complex;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.morsestreams.complex.internal.PlanarComplex;

/**
 * A simplicial complex of any dimension, with the facets of each cell. It is immutable, and safe to share between
 * threads and frames.
 *
 * <p>A cell is an {@code int}. Cells are numbered from 0 by dimension, and within one dimension lexicographically by
 * their ascending vertex ids. So the vertices are the cells below {@link #vertexCount}, in the order of their ids, and
 * the numbering does not depend on the order in which simplices were given.
 */
public final class HasseDiagram {
    /** Stands where there is no such cell. */
    public static final int NONE = -1;

    private final long[] ids;
    private final Level[] levels;
    private volatile @Nullable StarIndex stars;

    HasseDiagram(long[] ids, Level[] levels) {
        this.ids = ids;
        this.levels = levels;
    }

    /** The complex made of these simplices and all their faces. */
    public static HasseDiagram of(long[]... simplices) {
        return of(SimplexList.of(simplices));
    }

    /** The complex made of these simplices and all their faces, if it fits in the heap. */
    public static HasseDiagram of(SimplexList simplices) {
        return of(simplices, Integer.MAX_VALUE, Runtime.getRuntime().maxMemory());
    }

    /**
     * The complex made of these simplices and all their faces.
     *
     * @throws LimitExceededException before it takes more than {@code maxCells} cells or {@code maxBytes} of heap
     */
    public static HasseDiagram of(SimplexList simplices, long maxCells, long maxBytes) {
        return new HasseBuilder(simplices, maxCells, maxBytes).build();
    }

    /** For the other packages of this library. It is no part of the API, as its parameter is not. */
    public static HasseDiagram ofPlanar(PlanarComplex complex) {
        return new PlanarDiagramBuilder(complex).build();
    }

    /** The highest dimension of a cell; -1 for the empty complex. */
    public int dimension() {
        return levels.length - 1;
    }

    /** The number of cells. */
    public int size() {
        return levels.length == 0 ? 0 : levels[levels.length - 1].end();
    }

    /** The number of vertices. */
    public int vertexCount() {
        return ids.length;
    }

    /** The cells of one dimension. */
    public Level level(int dimension) {
        return levels[dimension];
    }

    /** The level that holds a cell. */
    public Level levelOf(int cell) {
        Objects.checkIndex(cell, size());
        int dimension = 0;
        while (cell >= levels[dimension].end()) {
            dimension++;
        }
        return levels[dimension];
    }

    /** The id that a vertex was given under. */
    public long vertexId(int vertex) {
        return ids[vertex];
    }

    /** The ids of a cell's vertices, ascending. */
    public long[] vertexIds(int cell) {
        Level level = levelOf(cell);
        long[] result = new long[level.dimension() + 1];
        for (int i = 0; i < result.length; i++) {
            result[i] = ids[level.vertex(cell, i)];
        }
        return result;
    }

    /** The vertex with an id, or {@link #NONE}. */
    public int vertex(long id) {
        // Ids mostly count up from the first, which saves the search.
        long guess = ids.length == 0 ? NONE : id - ids[0];
        boolean isHit = guess >= 0 && guess < ids.length && ids[(int) guess] == id;
        return isHit ? (int) guess : Math.max(NONE, Arrays.binarySearch(ids, id));
    }

    /** The cell with these vertex ids in any order, or {@link #NONE}. */
    public int cell(long... vertexIds) {
        if (vertexIds.length == 0 || vertexIds.length > levels.length) {
            return NONE;
        }
        int[] vertices =
                Arrays.stream(vertexIds).mapToInt(this::vertex).sorted().toArray();
        Level level = levels[vertices.length - 1];
        int cell = level.search(vertices);
        return cell < level.end() && level.compare(cell, vertices) == 0 ? cell : NONE;
    }

    /** The cells that contain a vertex, ascending. The first call indexes the stars of all vertices. */
    public int[] star(int vertex) {
        StarIndex index = stars;
        if (index == null) {
            index = new StarIndex(this);
            stars = index;
        }
        return index.star(vertex);
    }

    /** The faces of a vertex's star that do not contain the vertex, ascending. */
    public int[] link(int vertex) {
        return opposite(vertex, star(vertex));
    }

    /** For each cell of a star or lower star but the vertex itself, the facet that lacks the vertex. */
    int[] opposite(int vertex, int[] star) {
        int[] link = new int[star.length - 1];
        for (int i = 0; i < link.length; i++) {
            Level level = levelOf(star[i + 1]);
            link[i] = level.facet(star[i + 1], level.positionOf(star[i + 1], vertex));
        }
        return link;
    }

    /** The cells up to a dimension, under the same numbers. */
    HasseDiagram skeleton(int dimension) {
        return dimension >= dimension() ? this : new HasseDiagram(ids, Arrays.copyOf(levels, dimension + 1));
    }

    /** The complex of some ascending cells, which must include their faces. {@code renumber} inverts the array. */
    HasseDiagram subcomplex(int[] cells, IntUnaryOperator renumber) {
        int depth = cells.length == 0 ? 0 : levelOf(cells[cells.length - 1]).dimension() + 1;
        Level[] kept = new Level[depth];
        long[] keptIds = new long[0];
        int from = 0;
        for (int dimension = 0; dimension < depth; dimension++) {
            Level level = levels[dimension];
            int to = from;
            while (to < cells.length && cells[to] < level.end()) {
                to++;
            }
            if (dimension == 0) {
                keptIds = new long[to];
                Arrays.setAll(keptIds, i -> ids[cells[i]]);
                kept[0] = Level.ofVertices(to);
            } else {
                int[] vertices = new int[(to - from) * (dimension + 1)];
                int[] facets = new int[vertices.length];
                for (int i = from, slot = 0; i < to; i++) {
                    for (int position = 0; position <= dimension; position++, slot++) {
                        vertices[slot] = renumber.applyAsInt(level.vertex(cells[i], position));
                        facets[slot] = renumber.applyAsInt(level.facet(cells[i], position));
                    }
                }
                kept[dimension] = kept[dimension - 1].above(vertices, facets);
            }
            from = to;
        }
        return new HasseDiagram(keptIds, kept);
    }

    /** About how much heap the diagram keeps, without the index of stars. */
    public long bytes() {
        return 8L * ids.length + Arrays.stream(levels).mapToLong(Level::bytes).sum();
    }
}
