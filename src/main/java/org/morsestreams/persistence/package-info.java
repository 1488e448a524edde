/** Pairs critical cells by persistence, cancels the weak pairs and finds basins. */
@NullMarked
package org.morsestreams.persistence;

import org.jspecify.annotations.NullMarked;
