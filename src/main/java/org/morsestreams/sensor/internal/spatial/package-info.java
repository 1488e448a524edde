/** The Delaunay mesh of sensors in three dimensions. Not part of the public API. */
@NullMarked
package org.morsestreams.sensor.internal.spatial;

import org.jspecify.annotations.NullMarked;
