/** The third stage of reading a table: finds what each column means. */
@NullMarked
package org.morsestreams.io.table.internal.layout;

import org.jspecify.annotations.NullMarked;
