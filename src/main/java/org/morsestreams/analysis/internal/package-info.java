/** What {@code analysis} shares with the service and the commands. Not part of the public API. */
@NullMarked
package org.morsestreams.analysis.internal;

import org.jspecify.annotations.NullMarked;
