/** The second stage of reading a table: tells its header and data from the lines around them. */
@NullMarked
package org.morsestreams.io.table.internal.rows;

import org.jspecify.annotations.NullMarked;
