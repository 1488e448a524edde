package org.morsestreams.streams.internal.lifecycle;

import java.nio.charset.StandardCharsets;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.kafka.SpotTopics;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartitionStores;

/** Deletes a complex for a tombstone on the seals topic. */
public final class Tombstones {
    private final PartitionStores stores;
    private final EventWriter output;
    private final Cleanup cleanup;
    private final SpotTopics spotTopics;
    private final long slackMs;

    public Tombstones(
            PartitionStores stores, EventWriter output, Cleanup cleanup, SpotTopics spotTopics, long slackMs) {
        this.stores = stores;
        this.output = output;
        this.cleanup = cleanup;
        this.spotTopics = spotTopics;
        this.slackMs = slackMs;
    }

    public void take(ComplexLedger ledger, RecordHead tombstone) {
        long overtakenBy = ledger.isEmpty() ? 0 : ledger.openedAt - tombstone.timestamp();
        if (overtakenBy > slackMs) {
            throw new RejectedException(
                    RejectionCode.CONFLICT,
                    "the tombstone is dated " + overtakenBy
                            + " ms before the complex's first record, and so deletes nothing; check the sender's clock, and send it again");
        }
        boolean hadSpots = stores.spots(ledger.id).asOf() != null;
        if (overtakenBy <= 0) {
            if (!ledger.isEmpty() && ledger.lastTimestamp > tombstone.timestamp()) {
                String message =
                        "records that are newer than the tombstone had taken effect before it came, and went with the complex; send them again";
                output.reject(new RejectedException(RejectionCode.CLOSED, message), ledger.id, null, null, null);
            }
            cleanup.delete(ledger);
        }
        stores.cache().remove(PartKey.of(ledger.id, PartKey.Kind.SPOTS));
        // This tells the sender that the id is free. For a complex with spots, their end has done so.
        if (!hadSpots && spotTopics.areKnownToExist()) {
            output.tombstone(ledger.id.getBytes(StandardCharsets.UTF_8), TopicKind.CURRENT_SPOTS);
        }
    }
}
