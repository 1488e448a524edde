/** The bytes of what the service stores and reroutes. */
@NullMarked
package org.morsestreams.streams.internal.format;

import org.jspecify.annotations.NullMarked;
