/** Turns positions and readings into frames, and follows features from frame to frame. */
@NullMarked
package org.morsestreams.sensor;

import org.jspecify.annotations.NullMarked;
