package org.morsestreams.io.mesh;

import java.util.Arrays;

/** The vertices in use, and where each stands in the file's own list of vertices. */
final class Vertices {
    private final long[] ids;
    private final int firstId;
    private final int listed;

    /** Those of a format that lists its vertices and numbers them from {@code firstId}. */
    Vertices(long[] ids, int firstId, int listed) {
        this.ids = ids;
        this.firstId = firstId;
        this.listed = listed;
    }

    /** Those of a format that only names them in its simplices. Their order is that of their ids. */
    Vertices(long[] ids) {
        this(ids, -1, ids.length);
    }

    long[] ids() {
        return ids;
    }

    /** How many the file has, unused ones included. */
    int listed() {
        return listed;
    }

    /** Where an id stands among {@link #ids}; negative if it is not in use. */
    int indexOf(long id) {
        return Arrays.binarySearch(ids, id);
    }

    /** Of a value for each listed vertex, those of the vertices in use. */
    double[] pick(double[] listedValues) {
        double[] picked = new double[ids.length];
        Arrays.setAll(picked, vertex -> listedValues[firstId < 0 ? vertex : (int) (ids[vertex] - firstId)]);
        return picked;
    }
}
