/** Draws the result of one frame as a picture, or writes it for ParaView. */
@NullMarked
package org.morsestreams.io.output;

import org.jspecify.annotations.NullMarked;
