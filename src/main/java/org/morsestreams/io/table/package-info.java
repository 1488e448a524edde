/** Reads sensor positions and readings from text tables. Start at {@link org.morsestreams.io.table.SensorFiles}. */
@NullMarked
package org.morsestreams.io.table;

import org.jspecify.annotations.NullMarked;
