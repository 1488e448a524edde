/** The Hasse diagram in flat arrays, its builder, values on its vertices, stars and links. */
@NullMarked
package org.morsestreams.complex;

import org.jspecify.annotations.NullMarked;
