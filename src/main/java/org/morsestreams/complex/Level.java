package org.morsestreams.complex;

/** The cells of one dimension of a {@link HasseDiagram}: those numbered from {@link #first} up to {@link #end}. */
public final class Level {
    private final int width;
    private final int first;
    private final int end;
    private final int[] vertices;
    private final int[] facets;
    private final int facetSwap;

    private Level(int width, int first, int size, int[] vertices, int[] facets) {
        this.width = width;
        this.first = first;
        this.end = first + size;
        this.vertices = vertices;
        // An edge's facets are its vertices the other way round, so one array serves as both.
        this.facets = width == 2 ? vertices : facets;
        this.facetSwap = width == 2 ? 1 : 0;
    }

    static Level ofVertices(int count) {
        return new Level(1, 0, count, new int[0], new int[0]);
    }

    /** The level above this one. Both arrays hold one entry for each vertex of each cell; edges need no facets. */
    Level above(int[] cellVertices, int[] cellFacets) {
        return new Level(width + 1, end, cellVertices.length / (width + 1), cellVertices, cellFacets);
    }

    /** The dimension of these cells. Each has one more vertex than that. */
    public int dimension() {
        return width - 1;
    }

    /** The number of the first cell. */
    public int first() {
        return first;
    }

    /** One more than the number of the last cell. */
    public int end() {
        return end;
    }

    /** The number of cells. */
    public int size() {
        return end - first;
    }

    /** A cell's vertex at a position from 0 to its dimension. Vertices ascend by id. */
    public int vertex(int cell, int position) {
        return width == 1 ? cell : vertices[(cell - first) * width + position];
    }

    /** The facet of a cell that lacks the vertex at the given position. Vertices have no facets. */
    public int facet(int cell, int position) {
        return facets[(cell - first) * width + (position ^ facetSwap)];
    }

    /** The first cell whose first vertex is the given one or a later one; {@link #end} if there is none. */
    public int firstFrom(int vertex) {
        return search(new int[] {vertex});
    }

    /** The first cell whose vertices are not lexicographically before the prefix. */
    int search(int[] prefix) {
        int low = first;
        int high = end;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compare(middle, prefix) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    int compare(int cell, int[] prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (vertex(cell, i) != prefix[i]) {
                return vertex(cell, i) - prefix[i];
            }
        }
        return 0;
    }

    int positionOf(int cell, int vertex) {
        int position = 0;
        while (vertex(cell, position) != vertex) {
            position++;
        }
        return position;
    }

    long bytes() {
        return 4L * vertices.length * (width == 2 ? 1 : 2);
    }
}
