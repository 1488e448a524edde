package org.morsestreams.persistence.internal;

/** One frame's values on a mesh, as far as its features need them. Vertices are numbered from 0 by their ids. */
public interface Landscape {
    /** The id of each vertex. Do not change the array. */
    long[] ids();

    /** A vertex's value. */
    double value(int vertex);

    /** The basins of the minima that are essential or more persistent than the threshold. */
    Catchments pits(double threshold);

    /** The same in exactly the reverse order of the vertices. */
    Catchments peaks(double threshold);

    /** The persistence of a pair with these two values. It is finite, which tells it from an essential cell's. */
    static double difference(double value, double other) {
        return Math.min(Double.MAX_VALUE, Math.abs(other - value));
    }

    /** Throws {@link IllegalArgumentException} if a threshold is negative or NaN. */
    static void requireThreshold(double threshold) {
        if (!(threshold >= 0)) {
            throw new IllegalArgumentException("the persistence threshold must be 0 or more, not " + threshold);
        }
    }
}
