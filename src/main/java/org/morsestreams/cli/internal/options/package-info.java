/** Groups of flags that commands share, and the reading of what they name. */
@NullMarked
package org.morsestreams.cli.internal.options;

import org.jspecify.annotations.NullMarked;
