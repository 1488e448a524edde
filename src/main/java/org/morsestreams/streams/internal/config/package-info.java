/** The settings as plain values, and the names of the topics. */
@NullMarked
package org.morsestreams.streams.internal.config;

import org.jspecify.annotations.NullMarked;
