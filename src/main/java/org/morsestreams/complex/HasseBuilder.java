package org.morsestreams.complex;

import java.util.Locale;

/**
 * Builds a diagram from the top down. The cells of each dimension are the facets of the cells above, plus the simplices
 * given in that dimension; sorting them removes the repeats and tells each cell above where its facets went.
 */
final class HasseBuilder {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;
    private static final int WIDEST_SIMPLEX = 30;

    private final SimplexList simplices;
    private final long maxCells;
    private final long maxBytes;
    private long cellCount;
    private long keptBytes;

    HasseBuilder(SimplexList simplices, long maxCells, long maxBytes) {
        this.simplices = simplices;
        this.maxCells = Math.min(maxCells, LARGEST_ARRAY);
        this.maxBytes = maxBytes;
    }

    HasseDiagram build() {
        int[] givenByWidth = countByWidth();
        int widest = WIDEST_SIMPLEX;
        while (widest > 0 && givenByWidth[widest] == 0) {
            widest--;
        }
        requireCells((1L << widest) - 1);
        int entries = simplices.start(simplices.size());
        keep(simplices.bytes() + 4L * entries);
        requireRoom(0, 8L * entries);
        VertexNumbering numbering = VertexNumbering.of(simplices);
        int vertexCount = numbering.ids().length;
        addCells(vertexCount);
        keep(12L * vertexCount);

        int[][] vertices = new int[widest + 2][0];
        int[][] facets = new int[widest + 2][0];
        for (int width = widest; width >= 2; width--) {
            int[] above = vertices[width + 1];
            long candidates = (long) above.length + givenByWidth[width];
            keep(4L * above.length);
            requireRoom(candidates * width, candidates * (4L * width + 8));
            int[] tuples = new int[(int) candidates * width];
            listFacets(above, width, tuples);
            if (givenByWidth[width] > 0) {
                listGiven(numbering.entries(), width, tuples, above.length * width);
            }
            TupleSort sorted = new TupleSort(tuples, width, vertexCount);
            addCells(sorted.distinct());
            keep(4L * width * sorted.distinct());
            requireRoom(0, candidates * (4L * width + 8));
            facets[width + 1] = new int[above.length];
            vertices[width] = distinct(sorted, tuples, width, facets[width + 1]);
        }
        return new HasseDiagram(numbering.ids(), stack(vertexCount, widest, vertices, facets));
    }

    private int[] countByWidth() {
        int[] counts = new int[WIDEST_SIMPLEX + 1];
        for (int simplex = 0; simplex < simplices.size(); simplex++) {
            int width = simplices.start(simplex + 1) - simplices.start(simplex);
            if (width > WIDEST_SIMPLEX) {
                throw new LimitExceededException(String.format(
                        Locale.ROOT, "a simplex of %d vertices has more faces than the limit of %,d", width, maxCells));
            }
            counts[width]++;
        }
        return counts;
    }

    /** Tuple number {@code slot} is the cell that owns {@code above[slot]}, without that vertex. */
    private static void listFacets(int[] above, int width, int[] tuples) {
        // Column by column, so that the innermost loop is the long one.
        int cellsPerBlock = 1024;
        int stride = width + 1;
        for (int block = 0; block < above.length; block += cellsPerBlock * stride) {
            int end = (int) Math.min(above.length, block + (long) cellsPerBlock * stride);
            for (int dropped = 0; dropped <= width; dropped++) {
                for (int column = 0; column < width; column++) {
                    int source = column < dropped ? column : column + 1;
                    for (int cell = block; cell < end; cell += stride) {
                        tuples[(cell + dropped) * width + column] = above[cell + source];
                    }
                }
            }
        }
    }

    private void listGiven(int[] entries, int width, int[] tuples, int from) {
        int slot = from;
        for (int simplex = 0; simplex < simplices.size(); simplex++) {
            int start = simplices.start(simplex);
            if (simplices.start(simplex + 1) - start == width) {
                System.arraycopy(entries, start, tuples, slot, width);
                slot += width;
            }
        }
    }

    private static int[] distinct(TupleSort sorted, int[] tuples, int width, int[] facetsAbove) {
        int[] vertices = new int[sorted.distinct() * width];
        int cell = -1;
        for (int place = 0; place < sorted.size(); place++) {
            int tuple = sorted.tuple(place);
            if (!sorted.isRepeat(place)) {
                System.arraycopy(tuples, tuple * width, vertices, ++cell * width, width);
            }
            if (tuple < facetsAbove.length) {
                facetsAbove[tuple] = cell;
            }
        }
        return vertices;
    }

    /** Only now is it known where each level's numbers start. */
    private static Level[] stack(int vertexCount, int widest, int[][] vertices, int[][] facets) {
        Level[] levels = new Level[widest];
        for (int width = 1; width <= widest; width++) {
            if (width == 1) {
                levels[0] = Level.ofVertices(vertexCount);
                continue;
            }
            Level below = levels[width - 2];
            int[] numbers = facets[width];
            for (int slot = 0; slot < numbers.length; slot++) {
                numbers[slot] += below.first();
            }
            levels[width - 1] = below.above(vertices[width], numbers);
        }
        return levels;
    }

    private void addCells(int count) {
        cellCount += count;
        requireCells(cellCount);
    }

    private void requireCells(long count) {
        if (count > maxCells) {
            throw new LimitExceededException(String.format(
                    Locale.ROOT, "the complex has at least %,d cells, over the limit of %,d", count, maxCells));
        }
    }

    private void keep(long bytes) {
        keptBytes += bytes;
        requireRoom(0, 0);
    }

    private void requireRoom(long arrayLength, long scratchBytes) {
        if (arrayLength > LARGEST_ARRAY) {
            throw new LimitExceededException("the complex has more faces of one dimension than an array can hold");
        }
        if (keptBytes + scratchBytes > maxBytes) {
            throw new LimitExceededException(String.format(
                    Locale.ROOT,
                    "building the complex needs at least %,d MiB of memory, over the limit of %,d MiB",
                    (keptBytes + scratchBytes) >> 20,
                    maxBytes >> 20));
        }
    }
}
