/** Cells and numbers as runs of characters, so that reading makes no string for each. */
@NullMarked
package org.morsestreams.io.internal.text;

import org.jspecify.annotations.NullMarked;
