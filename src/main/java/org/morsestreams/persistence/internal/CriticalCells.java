package org.morsestreams.persistence.internal;

import org.jspecify.annotations.Nullable;

/** A frame's critical cells, numbered from 0 by dimension and then by their ascending vertex ids. */
public interface CriticalCells {
    /** How many there are. */
    int size();

    /** The ids of one's vertices, ascending. */
    long[] vertexIds(int index);

    /** The id of its highest vertex. */
    long highestId(int index);

    /** The value of its highest vertex. */
    double value(int index);

    /** Infinite if it is essential, and NaN if the cells are not paired. */
    double persistence(int index);

    /** The ascending vertex ids of the partner of a cell whose persistence is finite. */
    long[] partnerIds(int index);

    /** The number of all cells in each dimension, from 0 to that of the complex. */
    int[] cellCounts();

    /** The number of critical cells in each of those dimensions. */
    int[] criticalCounts();

    /** The Betti number in each of those dimensions; null if they were not worked out. */
    int @Nullable [] betti();
}
