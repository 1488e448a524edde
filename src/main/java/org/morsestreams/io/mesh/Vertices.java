package org.morsestreams.io.mesh;

import java.util.Arrays;

/** The vertices in use, and where each stands in the file's own list of vertices. */
final class Vertices {
    private final long[] ids;
    private final int[] places;
    private final int listed;

    Vertices(long[] ids, int[] places, int listed) {
        this.ids = ids;
        this.places = places;
        this.listed = listed;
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
        // Ids mostly count up from the first, which saves the search.
        long guess = ids.length == 0 ? -1 : id - ids[0];
        return guess >= 0 && guess < ids.length && ids[(int) guess] == id ? (int) guess : Arrays.binarySearch(ids, id);
    }

    /** Of a value for each listed vertex, those of the vertices in use. */
    double[] pick(double[] listedValues) {
        double[] picked = new double[ids.length];
        Arrays.setAll(picked, vertex -> listedValues[places[vertex]]);
        return picked;
    }
}
