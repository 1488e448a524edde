/** Builds a finished complex, analyses its frames and publishes their events. */
@NullMarked
package org.morsestreams.streams.internal.publish;

import org.jspecify.annotations.NullMarked;
