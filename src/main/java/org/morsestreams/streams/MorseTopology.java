package org.morsestreams.streams;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;

/**
 * The service's topology, for those who run Kafka Streams themselves. Others use {@link MorseService}, which is also
 * quicker on records of a single simplex or reading.
 */
public final class MorseTopology {
    static final String COMPLEXES_STORE = "complexes";
    static final String CHUNKS_STORE = "chunks";
    static final String REROUTED_SINK = "rerouted";
    private static final String SOURCE = "inputs";
    private static final String PROCESSOR = "morse";

    /** Streams would stop at a negative timestamp, and serve a topic last for one in the future. */
    private static final TimestampExtractor WITHIN_REASON =
            (record, partitionTime) -> Math.max(0, Math.min(record.timestamp(), System.currentTimeMillis()));

    private MorseTopology() {}

    /**
     * The topology, to be run under {@link MorseSettings#streamsProperties}.
     *
     * @param partitions how many each input topic has
     */
    public static Topology build(MorseSettings settings, int partitions, MeterRegistry meters) {
        return build(new Instance(settings, partitions, meters));
    }

    static Topology build(Instance instance) {
        return build(instance, Stores::persistentKeyValueStore);
    }

    // The partitioner's one abstract method is deprecated, and yet must be implemented.
    @SuppressWarnings("removal")
    static Topology build(Instance instance, Function<String, KeyValueBytesStoreSupplier> storeNamed) {
        Topics topics = instance.settings().topics();
        String[] read = Stream.concat(topics.inputs().stream(), Stream.of(topics.rerouted()))
                .toArray(String[]::new);
        // Bytes in and out: the processor decodes, so that it can reject a bad record and wait out a registry outage.
        Topology topology = new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        SOURCE,
                        WITHIN_REASON,
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        read)
                .addProcessor(PROCESSOR, () -> new MorseProcessor(instance), SOURCE);
        for (String store : new String[] {COMPLEXES_STORE, CHUNKS_STORE}) {
            topology.addStateStore(
                    Stores.keyValueStoreBuilder(storeNamed.apply(store), Serdes.Bytes(), Serdes.ByteArray())
                            .withCachingEnabled(),
                    PROCESSOR);
        }
        ByteArraySerializer bytes = new ByteArraySerializer();
        for (Channel channel : Channel.OUTPUTS) {
            topology.addSink(channel.suffix(), topics.of(channel), bytes, bytes, PROCESSOR);
        }
        StreamPartitioner<byte[], byte[]> toOwner =
                (topic, key, value, count) -> Optional.of(Set.of(partitionOf(key, instance.partitions())));
        return topology.addSink(REROUTED_SINK, topics.rerouted(), bytes, bytes, toOwner, PROCESSOR);
    }

    /** The partition that owns a complex: where Java's default partitioner puts its id. */
    static int partitionOf(byte[] complexId, int partitions) {
        return Utils.toPositive(Utils.murmur2(complexId)) % partitions;
    }
}
