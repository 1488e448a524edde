package org.morsestreams.streams.internal.consumer;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * What Streams is given in place of a poll that failed.
 *
 * @param records the readable ones, and usually an {@link InputGap} as the last
 * @param next the offset to go on from
 */
record Detour(List<ConsumerRecord<byte[], byte[]>> records, long next) {}
