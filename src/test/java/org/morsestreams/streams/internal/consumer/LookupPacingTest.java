package org.morsestreams.streams.internal.consumer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.morsestreams.embedded.EmbeddedRegistry;
import org.morsestreams.events.VertexValues;
import org.morsestreams.registry.EventSerdes;
import org.morsestreams.streams.internal.config.TopicNames;

class LookupPacingTest {
    private static final String TOPIC = "morse.vertex-values";
    private static final int RECORDS = 100;

    private static byte[] withId(int id) {
        return ByteBuffer.allocate(8).putInt(1, id).array();
    }

    @Test
    void onlyPollsWithManyUnknownSchemasAreCutAndNoRecordIsSkipped() {
        try (EmbeddedRegistry registry = EmbeddedRegistry.start(null, 0)) {
            EventSerdes serdes = EventSerdes.from(
                    Map.of("schema.registry.url", registry.url(), "morse.registry.timeout.ms", 20_000));
            Serde<VertexValues> serde = serdes.forRecord(VertexValues.class);
            byte[] good = serde.serializer().serialize(TOPIC, new VertexValues("a", 0L, 0L, List.of(), List.of()));
            serde.deserializer().deserialize(TOPIC, good);
            LookupPacing pacing = new LookupPacing(new TopicNames("morse."), serdes);

            assertThat(pollsToRead(pacing, i -> good)).isOne();
            assertThat(pollsToRead(pacing, i -> i % 2 == 0 ? null : new byte[] {'{'}))
                    .isOne();
            assertThat(pollsToRead(pacing, i -> i % 2 == 0 ? good : withId(900 + i % 16)))
                    .isOne();
            assertThat(pollsToRead(pacing, i -> withId(900 + i)))
                    .isEqualTo(3 * RECORDS / LookupPacing.MOST_LOOKUPS + 1);
        }
    }

    /** Plays a consumer of three partitions that obeys each seek. */
    private static int pollsToRead(LookupPacing pacing, IntFunction<byte[]> values) {
        Map<TopicPartition, Long> positions = new HashMap<>();
        IntStream.range(0, 3).forEach(i -> positions.put(new TopicPartition(TOPIC, i), 0L));
        List<String> seen = new ArrayList<>();
        int polls = 0;
        for (; positions.values().stream().anyMatch(position -> position < RECORDS); polls++) {
            Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> records = new HashMap<>();
            Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();
            positions.replaceAll((partition, position) -> {
                int index = partition.partition();
                records.put(
                        partition,
                        IntStream.range(position.intValue(), RECORDS)
                                .mapToObj(i -> new ConsumerRecord<byte[], byte[]>(
                                        TOPIC, index, i, null, values.apply(index * RECORDS + i)))
                                .toList());
                next.put(partition, new OffsetAndMetadata(RECORDS));
                return (long) RECORDS;
            });
            var paced = pacing.pace(new ConsumerRecords<>(records, next), positions::put);
            paced.forEach(record -> seen.add(record.partition() + " " + record.offset()));
            paced.nextOffsets()
                    .forEach((partition, offset) -> assertThat(offset.offset()).isEqualTo(positions.get(partition)));
        }
        assertThat(seen).doesNotHaveDuplicates().hasSize(3 * RECORDS);
        return polls;
    }
}
