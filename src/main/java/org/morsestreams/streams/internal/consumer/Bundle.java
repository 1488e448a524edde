package org.morsestreams.streams.internal.consumer;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.format.Unpacker;

/**
 * Small records that pass through Streams as one, since it spends more on a record than a simplex or a reading costs.
 * They follow each other in a partition and share a timestamp, so the topics are merged in the same order as without.
 * A bundle has its first record's offset, which is the one that Streams commits while the bundle is still to come.
 */
public final class Bundle {
    private static final int MOST_RECORDS = 256;
    private static final int LARGEST_RECORD = 512;

    /** The key of every bundle. It never leaves the process, so no producer's record can have it. */
    private static final byte[] MARK = UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);

    private Bundle() {}

    /** One partition's records, with each run of small ones as a bundle. */
    public static List<ConsumerRecord<byte[], byte[]>> tie(List<ConsumerRecord<byte[], byte[]>> records) {
        List<ConsumerRecord<byte[], byte[]>> tied = new ArrayList<>();
        for (int from = 0; from < records.size(); ) {
            int to = endOfRun(records, from);
            tied.add(to - from == 1 ? records.get(from) : pack(records.subList(from, to)));
            from = to;
        }
        return tied;
    }

    private static int endOfRun(List<ConsumerRecord<byte[], byte[]>> records, int from) {
        long timestamp = records.get(from).timestamp();
        int last = Math.min(records.size(), from + MOST_RECORDS);
        int to = from;
        while (to < last && records.get(to).timestamp() == timestamp && isSmall(records.get(to))) {
            to++;
        }
        return Math.max(to, from + 1);
    }

    private static boolean isSmall(ConsumerRecord<byte[], byte[]> record) {
        long bytes = length(record.key()) + length(record.value());
        for (Header header : record.headers()) {
            bytes += 1L + header.key().length() + length(header.value());
        }
        return bytes <= LARGEST_RECORD;
    }

    private static long length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static ConsumerRecord<byte[], byte[]> pack(List<ConsumerRecord<byte[], byte[]>> run) {
        ConsumerRecord<byte[], byte[]> first = run.get(0);
        Packer out = new Packer().number(run.size());
        for (ConsumerRecord<byte[], byte[]> record : run) {
            out.number(record.offset()).nullable(record.key()).nullable(record.value());
            for (Header header : record.headers()) {
                out.flag(true).text(header.key()).nullable(header.value());
            }
            out.flag(false);
        }
        return new ConsumerRecord<>(
                first.topic(),
                first.partition(),
                first.offset(),
                first.timestamp(),
                first.timestampType(),
                MARK.length,
                out.size(),
                MARK,
                out.toBytes(),
                new RecordHeaders(),
                first.leaderEpoch());
    }

    public static boolean isBundle(Record<byte[], byte[]> record) {
        return Arrays.equals(record.key(), MARK);
    }

    /** Gives each record of a bundle in turn, with its offset. */
    public static void untie(Record<byte[], byte[]> bundle, ObjLongConsumer<Record<byte[], byte[]>> action) {
        Unpacker in = new Unpacker(bundle.value());
        for (int left = in.count(); left > 0; left--) {
            long offset = in.number();
            Record<byte[], byte[]> record = new Record<>(in.nullable(), in.nullable(), bundle.timestamp());
            Headers headers = record.headers();
            while (in.flag()) {
                headers.add(in.text(), in.nullable());
            }
            action.accept(record, offset);
        }
    }
}
