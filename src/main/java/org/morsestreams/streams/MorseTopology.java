package org.morsestreams.streams;

import io.micrometer.core.instrument.MeterRegistry;
import org.apache.kafka.streams.Topology;
import org.morsestreams.streams.internal.processor.SharedResources;
import org.morsestreams.streams.internal.processor.Topologies;

/**
 * The service's topology, for those who run Kafka Streams themselves. Others use {@link MorseService}, which is also
 * quicker on records of a single simplex or reading.
 */
public final class MorseTopology {
    private MorseTopology() {}

    /**
     * The topology, to be run under {@link MorseSettings#streamsProperties}.
     *
     * @param partitions how many each input topic has
     */
    public static Topology build(MorseSettings settings, int partitions, MeterRegistry meters) {
        return Topologies.build(SharedResources.create(settings.config(), partitions, meters, System::nanoTime));
    }
}
