/** Whether an instance is getting on with its input, and why not. */
@NullMarked
package org.morsestreams.streams.internal.health;

import org.jspecify.annotations.NullMarked;
