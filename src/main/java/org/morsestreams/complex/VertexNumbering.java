package org.morsestreams.complex;

import java.util.Arrays;

/**
 * Numbers the vertices of a list of simplices from 0, in the order of their ids.
 *
 * @param ids the id of each vertex
 * @param entries the vertex for each entry of the list
 */
@SuppressWarnings("ArrayRecordComponent")
record VertexNumbering(long[] ids, int[] entries) {
    static VertexNumbering of(SimplexList simplices) {
        int[] entries = new int[simplices.start(simplices.size())];
        long lowest = Long.MAX_VALUE;
        long highest = Long.MIN_VALUE;
        for (int i = 0; i < entries.length; i++) {
            lowest = Math.min(lowest, simplices.entry(i));
            highest = Math.max(highest, simplices.entry(i));
        }
        boolean dense = entries.length > 0 && Long.compareUnsigned(highest - lowest, entries.length) < 0;
        long[] ids = dense
                ? byTable(simplices, entries, lowest, (int) (highest - lowest) + 1)
                : bySorting(simplices, entries);
        return new VertexNumbering(ids, entries);
    }

    private static long[] byTable(SimplexList simplices, int[] entries, long lowest, int span) {
        int[] numbers = new int[span];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = (int) (simplices.entry(i) - lowest);
            numbers[entries[i]] = 1;
        }
        long[] ids = new long[Arrays.stream(numbers).sum()];
        for (int offset = 0, vertex = 0; offset < span; offset++) {
            if (numbers[offset] == 1) {
                ids[vertex] = lowest + offset;
                numbers[offset] = vertex++;
            }
        }
        for (int i = 0; i < entries.length; i++) {
            entries[i] = numbers[entries[i]];
        }
        return ids;
    }

    /** Not by hashing: ids that differ only in their top bits, or are chosen to collide, would make that quadratic. */
    private static long[] bySorting(SimplexList simplices, int[] entries) {
        long[] sorted = new long[entries.length];
        Arrays.setAll(sorted, simplices::entry);
        Arrays.sort(sorted);
        int count = 0;
        for (long id : sorted) {
            if (count == 0 || id != sorted[count - 1]) {
                sorted[count++] = id;
            }
        }
        long[] ids = Arrays.copyOf(sorted, count);
        Arrays.setAll(entries, i -> Arrays.binarySearch(ids, simplices.entry(i)));
        return ids;
    }
}
