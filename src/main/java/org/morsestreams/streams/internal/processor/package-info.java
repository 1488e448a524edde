/** The topology, and the processor that drives one partition and shares its thread. */
@NullMarked
package org.morsestreams.streams.internal.processor;

import org.jspecify.annotations.NullMarked;
