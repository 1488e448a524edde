/** What the registry client offers to the rest of the program, and not to its users. */
@NullMarked
package org.morsestreams.registry.internal;

import org.jspecify.annotations.NullMarked;
