/** What the generated classes need at run time. */
@NullMarked
package org.morsestreams.events.internal;

import org.jspecify.annotations.NullMarked;
