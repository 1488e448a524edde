/** The last stage of reading a table: turns cells into times, zones, values and angles. */
@NullMarked
package org.morsestreams.io.table.internal.cells;

import org.jspecify.annotations.NullMarked;
