/** Sorting by keys, and planar complexes kept as rings of neighbours. Not part of the API. */
@NullMarked
package org.morsestreams.complex.internal;

import org.jspecify.annotations.NullMarked;
