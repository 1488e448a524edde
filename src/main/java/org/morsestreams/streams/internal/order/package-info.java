/** Holds a complex's records until those with earlier timestamps have come from all partitions. */
@NullMarked
package org.morsestreams.streams.internal.order;

import org.jspecify.annotations.NullMarked;
