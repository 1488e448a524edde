/** Discrete gradients: the right-child matching, paths, Morse functions and the older algorithms. */
@NullMarked
package org.morsestreams.gradient;

import org.jspecify.annotations.NullMarked;
