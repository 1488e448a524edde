/** Decodes an input record, routes it to its owner, checks it and stores it. */
@NullMarked
package org.morsestreams.streams.internal.intake;

import org.jspecify.annotations.NullMarked;
