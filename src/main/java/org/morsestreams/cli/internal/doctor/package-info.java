/** The checks of {@code morse doctor}. */
@NullMarked
package org.morsestreams.cli.internal.doctor;

import org.jspecify.annotations.NullMarked;
