/** The Delaunay mesh of a network's live sensors, in the plane or on the globe. Not part of the API. */
@NullMarked
package org.morsestreams.sensor.internal.mesh;

import org.jspecify.annotations.NullMarked;
