package org.morsestreams.embedded;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.FileRecords;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;

/**
 * What the logs of a stopped broker say of its transactions. Two things are known only here: how a transaction that
 * has lost its marker was meant to end, and that a later marker has covered it.
 */
final class StoredTransactions {
    enum Outcome {
        COMMITTED,
        ABORTED,
        UNKNOWN
    }

    /** A transaction without a marker of its own, which took the outcome of its producer's next one. */
    record RanOn(String partition, Span span, Outcome meant, Outcome actual) {}

    /** One transaction's records in one partition. Each transaction of Kafka 4 has a producer epoch of its own. */
    record Span(long producerId, int epoch, long firstOffset, long lastOffset, Instant written) {}

    private record Key(long producerId, int epoch) {}

    private final Map<Key, Outcome> decisions = new HashMap<>();
    private final List<RanOn> ranOn = new ArrayList<>();
    private boolean anyOpen;

    private StoredTransactions() {}

    static StoredTransactions read(Path logs) throws IOException {
        StoredTransactions stored = new StoredTransactions();
        List<Path> partitions = list(logs, ".*-[0-9]+");
        for (Path partition : partitions) {
            if (partition.getFileName().toString().startsWith(Topic.TRANSACTION_STATE_TOPIC_NAME)) {
                stored.readDecisions(partition);
            }
        }
        for (Path partition : partitions) {
            stored.readMarkers(partition);
        }
        return stored;
    }

    /** Unknown once Kafka has compacted the decision away. */
    Outcome decision(long producerId, int epoch) {
        return decisions.getOrDefault(new Key(producerId, epoch), Outcome.UNKNOWN);
    }

    List<RanOn> ranOn() {
        return ranOn;
    }

    /** Whether any transaction lacks a marker, be it lost or still to come. */
    boolean anyOpen() {
        return anyOpen;
    }

    private void readDecisions(Path partition) throws IOException {
        Map<Long, Integer> ongoingEpochs = new HashMap<>();
        forEachBatch(partition, batch -> {
            for (Record record : batch) {
                if (record.hasValue()) {
                    ByteBuffer value = record.value();
                    short version = value.getShort();
                    note(new TransactionLogValue(new ByteBufferAccessor(value), version), ongoingEpochs);
                }
            }
        });
    }

    private void note(TransactionLogValue entry, Map<Long, Integer> ongoingEpochs) {
        long producer = entry.producerId();
        TransactionState state = TransactionState.fromId(entry.transactionStatus());
        Outcome outcome = switch (state) {
            case PREPARE_COMMIT, COMPLETE_COMMIT -> Outcome.COMMITTED;
            case PREPARE_ABORT, COMPLETE_ABORT -> Outcome.ABORTED;
            default -> Outcome.UNKNOWN;
        };
        if (state == TransactionState.ONGOING) {
            ongoingEpochs.put(producer, (int) entry.producerEpoch());
        } else if (outcome != Outcome.UNKNOWN) {
            Integer ongoing = ongoingEpochs.remove(producer);
            if (ongoing != null) {
                decisions.put(new Key(producer, ongoing), outcome);
            } else if (entry.clientTransactionVersion() >= 2) {
                // Compaction leaves only the end, which raised the epoch by one.
                decisions.putIfAbsent(new Key(producer, entry.producerEpoch() - 1), outcome);
            }
        }
    }

    private void readMarkers(Path partition) throws IOException {
        String name = partition.getFileName().toString();
        Map<Long, List<Span>> unmarked = new HashMap<>();
        forEachBatch(partition, batch -> {
            if (batch.isTransactional() && !batch.isControlBatch()) {
                extend(unmarked.computeIfAbsent(batch.producerId(), producer -> new ArrayList<>()), batch);
            } else if (batch.isTransactional()) {
                List<Span> covered = unmarked.remove(batch.producerId());
                if (covered != null) {
                    noteRanOn(name, covered, outcomeOf(batch));
                }
            }
        });
        for (List<Span> open : unmarked.values()) {
            anyOpen = true;
            Span last = open.get(open.size() - 1);
            // Whatever was not decided is aborted.
            boolean committed = decision(last.producerId, last.epoch) == Outcome.COMMITTED;
            noteRanOn(name, open, committed ? Outcome.COMMITTED : Outcome.ABORTED);
        }
    }

    private static void extend(List<Span> spans, RecordBatch batch) {
        long first = batch.baseOffset();
        if (!spans.isEmpty() && spans.get(spans.size() - 1).epoch == batch.producerEpoch()) {
            first = spans.remove(spans.size() - 1).firstOffset;
        }
        Instant written = Instant.ofEpochMilli(batch.maxTimestamp());
        spans.add(new Span(batch.producerId(), batch.producerEpoch(), first, batch.lastOffset(), written));
    }

    /** The marker is that of the last span. The others are harmed unless they were meant to end the same way. */
    private void noteRanOn(String partition, List<Span> covered, Outcome actual) {
        for (Span span : covered.subList(0, covered.size() - 1)) {
            Outcome meant = decision(span.producerId, span.epoch);
            if (meant != actual || meant == Outcome.UNKNOWN) {
                ranOn.add(new RanOn(partition, span, meant, actual));
            }
        }
    }

    private static Outcome outcomeOf(RecordBatch marker) {
        var records = marker.iterator();
        if (!records.hasNext()) {
            return Outcome.UNKNOWN;
        }
        return ControlRecordType.parse(records.next().key()) == ControlRecordType.COMMIT
                ? Outcome.COMMITTED
                : Outcome.ABORTED;
    }

    private static void forEachBatch(Path partition, Consumer<RecordBatch> action) throws IOException {
        for (Path segment : list(partition, "[0-9]+\\.log")) {
            try (FileRecords records = FileRecords.open(segment.toFile(), false)) {
                records.batches().forEach(action);
            } catch (CorruptRecordException | InvalidRecordException tornEnd) {
                // A crash can leave half a batch. The broker cuts the log off there when it starts.
                return;
            }
        }
    }

    private static List<Path> list(Path folder, String name) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> entry.getFileName().toString().matches(name))
                    .sorted()
                    .toList();
        }
    }
}
