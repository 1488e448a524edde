/** What Kafka's clients and the registry need around them: topics, polls and retries. */
@NullMarked
package org.morsestreams.streams.internal.kafka;

import org.jspecify.annotations.NullMarked;
