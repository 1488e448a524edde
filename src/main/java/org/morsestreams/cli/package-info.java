/** The {@code morse} command. */
@NullMarked
package org.morsestreams.cli;

import org.jspecify.annotations.NullMarked;
