/** Deadlines, and the removal of what is overdue or finished. */
@NullMarked
package org.morsestreams.streams.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
