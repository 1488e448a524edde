/** Pairing by union-find, on a gradient or straight from a planar mesh. Not part of the API. */
@NullMarked
package org.morsestreams.persistence.internal;

import org.jspecify.annotations.NullMarked;
