package org.morsestreams.streams.internal.kafka;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds the transactions that a partition holds open and that no coordinator will end. A {@code read_committed}
 * consumer never gets past one. This only reads, and works on any cluster.
 */
public final class HangingTransactions {
    private HangingTransactions() {}

    /** A transaction as one partition knows it. */
    public record Open(
            TopicPartition partition,
            long firstOffset,
            long producerId,
            int producerEpoch,
            int coordinatorEpoch,
            Instant lastWrite) {

        @Override
        public String toString() {
            return "the transaction of producer %d at offset %d of %s, written at %s"
                    .formatted(producerId, firstOffset, partition, lastWrite);
        }
    }

    /**
     * Needs the rights to read the topics and to describe their writers' transactional ids. Kafka leaves out the ids
     * that may not be described, so a transaction of such a writer counts as hanging if it lasts through this call.
     *
     * @throws ExecutionException with Kafka's refusal or timeout as its cause
     */
    public static List<Open> find(Admin admin, Collection<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        List<Open> suspects = open(admin, partitions);
        if (suspects.isEmpty()) {
            return suspects;
        }
        Collection<TransactionDescription> coordinated = coordinated(admin, suspects);
        suspects.removeIf(suspect -> coordinated.stream()
                .anyMatch(known -> known.producerId() == suspect.producerId()
                        && known.topicPartitions().contains(suspect.partition())));
        // One that ended between the two questions is unknown to its coordinator too, but is no longer open.
        List<Open> stillOpen = open(admin, partitions);
        stillOpen.removeIf(open -> suspects.stream()
                .noneMatch(suspect ->
                        suspect.partition().equals(open.partition()) && suspect.firstOffset() == open.firstOffset()));
        return stillOpen;
    }

    private static List<Open> open(Admin admin, Collection<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        List<Open> open = new ArrayList<>();
        for (var partition : admin.describeProducers(partitions).all().get().entrySet()) {
            for (ProducerState producer : partition.getValue().activeProducers()) {
                producer.currentTransactionStartOffset()
                        .ifPresent(offset -> open.add(new Open(
                                partition.getKey(),
                                offset,
                                producer.producerId(),
                                producer.producerEpoch(),
                                producer.coordinatorEpoch().orElse(0),
                                Instant.ofEpochMilli(producer.lastTimestamp()))));
            }
        }
        open.sort(Comparator.comparing((Open one) -> one.partition().toString()).thenComparing(Open::firstOffset));
        return open;
    }

    private static Collection<TransactionDescription> coordinated(Admin admin, List<Open> open)
            throws ExecutionException, InterruptedException {
        ListTransactionsOptions ofTheirProducers = new ListTransactionsOptions()
                .filterProducerIds(open.stream().map(Open::producerId).toList());
        List<String> ids = admin.listTransactions(ofTheirProducers).all().get().stream()
                .map(TransactionListing::transactionalId)
                .toList();
        return admin.describeTransactions(ids).all().get().values();
    }
}
