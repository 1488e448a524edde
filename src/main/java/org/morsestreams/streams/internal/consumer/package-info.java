/** The service's own Kafka consumer, and what it knows of how far the input has been read. */
@NullMarked
package org.morsestreams.streams.internal.consumer;

import org.jspecify.annotations.NullMarked;
