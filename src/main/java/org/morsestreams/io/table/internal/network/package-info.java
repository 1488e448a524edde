/** Drives the stages over a sensor network's files, and checks that the readings are one field. */
@NullMarked
package org.morsestreams.io.table.internal.network;

import org.jspecify.annotations.NullMarked;
