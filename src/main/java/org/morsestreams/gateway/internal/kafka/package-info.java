/** Writes to the input topics, and follows the output topics, on behalf of those who have no Kafka client. */
@NullMarked
package org.morsestreams.gateway.internal.kafka;

import org.jspecify.annotations.NullMarked;
