package org.morsestreams.analysis;

/**
 * One finished frame of values.
 *
 * @param number the frame's number, or its window's start
 * @param values one for each vertex in the order of their ids, NaN for no data; not copied
 * @param ignored how many more values came for vertices that are not in the complex
 */
@SuppressWarnings("ArrayRecordComponent")
public record Frame(long number, double[] values, long ignored) {}
