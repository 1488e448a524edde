package org.morsestreams.streams.internal.consumer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.registry.internal.SchemaLookups;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.config.TopicNames;

/**
 * Keeps the registry's round trips within a transaction's time. Streams commits only between batches of records, and
 * a processor cannot end a batch early. So a poll is cut short where it would need too many schemas looked up.
 */
final class LookupPacing {
    /** An unknown id takes two requests, so this fits the 10 s of a transaction with answers of up to half a second. */
    static final int MOST_LOOKUPS = 8;

    private final Map<String, SchemaLookups> byTopic = new HashMap<>();

    LookupPacing(TopicNames topics, EventSerdes serdes) {
        for (TopicKind input : TopicKind.INPUTS) {
            if (serdes.forRecord(input.type()) instanceof SchemaLookups lookups) {
                byTopic.put(topics.of(input), lookups);
            }
        }
    }

    /** @param seek is told where the next poll must take up a partition that was cut short */
    ConsumerRecords<byte[], byte[]> pace(ConsumerRecords<byte[], byte[]> polled, ObjLongConsumer<TopicPartition> seek) {
        if (polled.isEmpty()) {
            return polled;
        }
        List<TopicPartition> partitions = new ArrayList<>(polled.partitions());
        // In a fixed order, a flood on one partition would keep another from its first look-up.
        Collections.shuffle(partitions);
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> kept = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> nextOffsets = new HashMap<>(polled.nextOffsets());
        Set<List<Object>> lookups = new HashSet<>();
        for (TopicPartition partition : partitions) {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            int count = affordable(partition.topic(), records, lookups);
            if (count < records.size()) {
                ConsumerRecord<byte[], byte[]> next = records.get(count);
                seek.accept(partition, next.offset());
                // Streams commits this offset once it has processed the rest.
                nextOffsets.put(partition, new OffsetAndMetadata(next.offset(), next.leaderEpoch(), ""));
            }
            if (count > 0) {
                kept.put(partition, records.subList(0, count));
            }
        }
        return new ConsumerRecords<>(kept, nextOffsets);
    }

    private int affordable(String topic, List<ConsumerRecord<byte[], byte[]>> records, Set<List<Object>> lookups) {
        SchemaLookups serde = byTopic.get(topic);
        for (int i = 0; serde != null && i < records.size(); i++) {
            Object schema =
                    serde.lookupFor(records.get(i).headers(), records.get(i).value());
            if (schema != null && !lookups.contains(List.of(topic, schema))) {
                if (lookups.size() == MOST_LOOKUPS) {
                    return i;
                }
                lookups.add(List.of(topic, schema));
            }
        }
        return records.size();
    }
}
