package org.morsestreams.streams.internal.processor;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;
import org.morsestreams.streams.internal.consumer.ServiceClients;
import org.morsestreams.streams.internal.format.OrderMessage;
import org.morsestreams.streams.internal.intake.Router;
import org.morsestreams.streams.internal.store.PartitionStores;

/** Joins the topics, the processor and its stores. */
public final class Topologies {
    private static final String SOURCE = "inputs";
    private static final String PROCESSOR = "morse";

    /** Streams would stop at a negative timestamp, and serve a topic last for one in the future. */
    private static final TimestampExtractor WITHIN_REASON =
            (record, partitionTime) -> Math.max(0, Math.min(record.timestamp(), System.currentTimeMillis()));

    private Topologies() {}

    /** The topology for the clients that it will run on, which are null for Kafka's own. */
    public static Topology build(SharedResources shared, @Nullable ServiceClients clients) {
        return build(shared, clients, Stores::persistentKeyValueStore);
    }

    /** The service's own consumer has mended the timestamps. What was rerouted goes first, as others wait for it. */
    private static TimestampExtractor reroutedFirst(String rerouted) {
        return (record, partitionTime) -> record.topic().equals(rerouted) ? 0 : Math.max(0, record.timestamp());
    }

    // The partitioner's one abstract method is deprecated, and yet must be implemented.
    @SuppressWarnings("removal")
    public static Topology build(
            SharedResources shared,
            @Nullable ServiceClients clients,
            Function<String, KeyValueBytesStoreSupplier> storeNamed) {
        TopicNames topics = shared.config().topics();
        // Bytes in and out: the processor decodes, so that it can reject a bad record and wait out a registry outage.
        Topology topology = new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        SOURCE,
                        clients == null ? WITHIN_REASON : reroutedFirst(topics.rerouted()),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        topics.sources().toArray(String[]::new))
                .addProcessor(PROCESSOR, () -> new MorseProcessor(shared, clients), SOURCE);
        for (String store : new String[] {PartitionStores.COMPLEXES, PartitionStores.CHUNKS}) {
            topology.addStateStore(
                    Stores.keyValueStoreBuilder(storeNamed.apply(store), Serdes.Bytes(), Serdes.ByteArray())
                            .withCachingEnabled(),
                    PROCESSOR);
        }
        ByteArraySerializer bytes = new ByteArraySerializer();
        for (TopicKind kind : TopicKind.ALL_OUTPUTS) {
            topology.addSink(kind.suffix(), topics.of(kind), bytes, bytes, PROCESSOR);
        }
        StreamPartitioner<byte[], byte[]> toOwner = (topic, key, value, count) -> Optional.of(Set.of(
                OrderMessage.isKey(key)
                        ? OrderMessage.partitionIn(key)
                        : TopicNames.partitionOf(key, shared.partitions())));
        return topology.addSink(Router.SINK, topics.rerouted(), bytes, bytes, toOwner, PROCESSOR);
    }
}
