package org.morsestreams.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.morsestreams.analysis.Analyses.only;
import static org.morsestreams.streams.Inputs.frames;
import static org.morsestreams.streams.Inputs.named;
import static org.morsestreams.streams.Inputs.seal;
import static org.morsestreams.streams.Inputs.simplices;
import static org.morsestreams.streams.Inputs.values;
import static org.morsestreams.streams.Inputs.valuesFrom;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;
import org.morsestreams.analysis.Limit;
import org.morsestreams.events.Rejection;
import org.morsestreams.streams.internal.consumer.Bundle;

class BundleTest {
    @Test
    void givesBackEachRecordWithItsOffsetKeyAndHeaders() {
        ConsumerRecord<byte[], byte[]> traced = polled(7, 5, "key".getBytes(UTF_8), new byte[] {1, 2});
        traced.headers().add("trace", new byte[] {9}).add("trace", null).add("", new byte[0]);
        List<ConsumerRecord<byte[], byte[]>> sent =
                List.of(traced, polled(9, 5, null, null), polled(1L << 40, 5, new byte[0], new byte[0]));

        List<ConsumerRecord<byte[], byte[]>> tied = Bundle.tie(sent);
        assertThat(tied).singleElement().satisfies(bundle -> {
            assertThat(bundle.offset()).isEqualTo(7);
            assertThat(bundle.leaderEpoch()).contains(3);
            assertThat(Bundle.isBundle(asStreamsGives(bundle))).isTrue();
        });
        List<Long> offsets = new ArrayList<>();
        Bundle.untie(asStreamsGives(tied.get(0)), (record, offset) -> {
            assertThat(record).usingRecursiveComparison().isEqualTo(asStreamsGives(sent.get(offsets.size())));
            assertThat(Bundle.isBundle(record)).isFalse();
            offsets.add(offset);
        });
        assertThat(offsets).containsExactly(7L, 9L, 1L << 40);
    }

    @Test
    void endsAtAnotherTimestampAndLeavesLargeRecordsAlone() {
        ConsumerRecord<byte[], byte[]> largeValue = polled(4, 6, null, new byte[600]);
        ConsumerRecord<byte[], byte[]> largeHeader = small(5, 6);
        largeHeader.headers().add("trace", new byte[600]);
        ConsumerRecord<byte[], byte[]> alone = small(6, 6);

        List<ConsumerRecord<byte[], byte[]>> tied =
                Bundle.tie(List.of(small(0, 5), small(1, 5), small(2, 6), small(3, 6), largeValue, largeHeader, alone));
        assertThat(tied).extracting(ConsumerRecord::offset).containsExactly(0L, 2L, 4L, 5L, 6L);
        assertThat(tied).extracting(ConsumerRecord::timestamp).startsWith(5L, 6L);
        assertThat(tied).endsWith(largeValue, largeHeader, alone);
    }

    @Test
    void staysShortEnoughForStreamsToCommitInBetween() {
        assertThat(Bundle.tie(IntStream.range(0, 600).mapToObj(i -> small(i, 5)).toList()))
                .extracting(ConsumerRecord::offset)
                .containsExactly(0L, 256L, 512L);
    }

    @Test
    void rejectsABadRecordByItsOwnOffsetAndKeepsItsNeighbours() {
        try (Rig rig = new Rig()) {
            rig.sendBundled(List.of(simplices("01"), simplices("22"), simplices("12")));
            assertThat(rig.rejection().getOffset()).isEqualTo(1);
            assertThat(frames(rig.restart().send(seal(2), values(0, 1, 2, 3)).events()))
                    .containsExactly(0L);
        }
    }

    @Test
    void aPartThatLeftTheCacheComesBackWithTheWritesThatWereHeld() {
        try (Rig rig = new Rig(Limit.CACHE_BYTES.setting(), 1)) {
            // Past the first 48 values most leave the ledger as it is, and so nothing else forces a write.
            List<SpecificRecord> interleaved = new ArrayList<>();
            for (int vertex = 0; vertex < 200; vertex++) {
                interleaved.add(valuesFrom(vertex, 0, vertex));
                interleaved.add(named("other", valuesFrom(vertex, 0, vertex)));
            }
            rig.sendBundled(interleaved).restart();
            long[][] points =
                    IntStream.range(0, 200).mapToObj(id -> new long[] {id}).toArray(long[][]::new);
            List<SpecificRecord> events =
                    rig.send(simplices(points), seal(200)).settle().events();
            assertThat(only(Rejection.class, events)).isEmpty();
            assertThat(frames(events)).containsExactly(0L);
        }
    }

    private static ConsumerRecord<byte[], byte[]> small(long offset, long timestamp) {
        return polled(offset, timestamp, null, new byte[20]);
    }

    private static ConsumerRecord<byte[], byte[]> polled(long offset, long timestamp, byte[] key, byte[] value) {
        return new ConsumerRecord<>(
                "in",
                0,
                offset,
                timestamp,
                TimestampType.CREATE_TIME,
                0,
                0,
                key,
                value,
                new RecordHeaders(),
                Optional.of(3));
    }

    private static Record<byte[], byte[]> asStreamsGives(ConsumerRecord<byte[], byte[]> record) {
        return new Record<>(record.key(), record.value(), record.timestamp(), record.headers());
    }
}
