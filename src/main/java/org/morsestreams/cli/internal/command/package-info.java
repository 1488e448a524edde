/** The commands under {@code morse}, one class each. */
@NullMarked
package org.morsestreams.cli.internal.command;

import org.jspecify.annotations.NullMarked;
