/** Sends a submission and collects its events. */
@NullMarked
package org.morsestreams.streams.internal.client;

import org.jspecify.annotations.NullMarked;
