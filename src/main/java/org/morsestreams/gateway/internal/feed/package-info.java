/** Carries readings from a source without end into Kafka, and keeps count. */
@NullMarked
package org.morsestreams.gateway.internal.feed;

import org.jspecify.annotations.NullMarked;
