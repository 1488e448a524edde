/**
 * Spots: the peaks and pits that a person may be woken for, followed from frame to frame. Not part of the public API.
 *
 * <p>{@link org.morsestreams.sensor.internal.spots.SpotFinder} is the way in. A frame passes through {@code Heights}
 * (heights above the median), {@code Peaks} (what stands out), {@code Linking} (which spot each peak is) and {@code
 * LifeCycle} (what is announced). Every length is a multiple of the network's own spacing and every height a multiple
 * of the threshold, so no rule depends on a unit.
 */
@NullMarked
package org.morsestreams.sensor.internal.spots;

import org.jspecify.annotations.NullMarked;
