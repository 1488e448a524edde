/** The Kafka Streams service, and a client for it. */
@NullMarked
package org.morsestreams.streams;

import org.jspecify.annotations.NullMarked;
