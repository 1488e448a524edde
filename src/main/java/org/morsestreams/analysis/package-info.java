/** A complex, values and options in, events out: the one path behind the command line and the service. */
@NullMarked
package org.morsestreams.analysis;

import org.jspecify.annotations.NullMarked;
