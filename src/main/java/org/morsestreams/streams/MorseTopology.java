package org.morsestreams.streams;

import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.streams.Topology;
import org.morsestreams.streams.internal.processor.SharedResources;
import org.morsestreams.streams.internal.processor.Topologies;

/**
 * The service's topology, for those who run Kafka Streams themselves. Others use {@link MorseService}, whose own
 * consumer is quicker on small records, bounds what waits for its turn, and reports input that is lost or cannot be
 * unpacked. Under a test driver, advance the wall clock past {@code morse.order.slack.ms} to let readings take effect.
 */
public final class MorseTopology {
    private MorseTopology() {}

    /**
     * The topology, to be run under {@link MorseSettings#streamsProperties}.
     *
     * @param partitions how many each input topic has
     */
    public static Topology build(MorseSettings settings, int partitions, MeterRegistry meters) {
        return Topologies.build(SharedResources.create(settings.config(), partitions, meters, System::nanoTime), null);
    }
}
