/** The process: its output, log, signals, open resources and exit status. */
@NullMarked
package org.morsestreams.cli.internal.console;

import org.jspecify.annotations.NullMarked;
