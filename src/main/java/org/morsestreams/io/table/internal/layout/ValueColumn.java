package org.morsestreams.io.table.internal.layout;

import org.jspecify.annotations.Nullable;

/**
 * A column of values.
 *
 * @param sensor the sensor that it is named after, in wide form; otherwise null
 * @param quantity its header, or the part of it that is not the sensor's name
 */
public record ValueColumn(int column, @Nullable String sensor, String quantity, String unit) {}
