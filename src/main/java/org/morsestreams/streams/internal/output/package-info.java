/** Writes events and rejections, and counts them. */
@NullMarked
package org.morsestreams.streams.internal.output;

import org.jspecify.annotations.NullMarked;
