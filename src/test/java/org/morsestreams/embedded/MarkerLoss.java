package org.morsestreams.embedded;

import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.metadata.RemoveTopicRecord;
import org.apache.kafka.image.MetadataDelta;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.KRaftMetadataCache;
import org.morsestreams.Waiting;

/** Makes Kafka's own coordinator drop markers, by hiding their partitions' leader from it for a moment. */
public record MarkerLoss(EmbeddedBroker broker, Admin admin) {
    /** Runs the commit or abort of a transaction, which then gets no marker in those topics. */
    public void during(String transactionalId, Runnable ending, String... topics) throws Exception {
        KRaftMetadataCache cache = broker.node().broker().metadataCache();
        MetadataImage whole = cache.getImage();
        MetadataDelta hidden = new MetadataDelta.Builder().setImage(whole).build();
        for (String topic : topics) {
            hidden.replay(new RemoveTopicRecord()
                    .setTopicId(whole.topics().getTopic(topic).id()));
        }
        cache.setImage(hidden.apply(whole.provenance()));
        try {
            ending.run();
            Waiting.until("the transaction's end", Duration.ofMinutes(1), () -> {
                TransactionState state = admin.describeTransactions(List.of(transactionalId))
                        .description(transactionalId)
                        .get()
                        .state();
                return state == TransactionState.COMPLETE_ABORT || state == TransactionState.COMPLETE_COMMIT;
            });
        } finally {
            cache.setImage(whole);
        }
    }
}
