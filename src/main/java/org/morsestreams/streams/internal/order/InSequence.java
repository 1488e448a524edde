package org.morsestreams.streams.internal.order;

import java.util.Objects;
import org.morsestreams.streams.internal.config.TopicKind;
import org.morsestreams.streams.internal.format.RecordHead;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.Revision;

/**
 * Tells the records that need not wait for the watermark: those that have just been sent, on the partition of the
 * record before them, and that go on from where their complex stands. That keeps a mesh's latency at one transaction.
 * Only a contradiction or a tombstone that is still under way on another partition could have changed what they do.
 */
final class InSequence {
    /** A record that is older than this and the slack comes from a backlog, where much more can be under way. */
    private static final long FRESH_MS = 1_000;

    private final int self;
    private final long slackMs;

    InSequence(int self, long slackMs) {
        this.self = self;
        this.slackMs = slackMs;
    }

    boolean test(ComplexLedger ledger, RecordHead head, long now) {
        if (head.deletes() || head.kind() == TopicKind.READINGS || now - head.timestamp() > slackMs + FRESH_MS) {
            return false;
        }
        Revision revision = ledger.revisions.get(head.revision());
        boolean isValues = head.kind() == TopicKind.VERTEX_VALUES;
        if (!ledger.isOpen()) {
            Revision closed = ledger.latestFinished();
            return (closed == null || head.revision() > closed.number) && (!isValues || head.sequence() == 0);
        }
        int expected = ledger.lastPartition < 0 ? self : ledger.lastPartition;
        if (revision == null || head.origin().partition() != expected || isAmongOthers(ledger, revision)) {
            return false;
        }
        if (revision.phase == Revision.Phase.ACTIVE) {
            return isValues && isNextFrame(revision, head.sequence());
        }
        // After a pause, this may be a second attempt that follows a tombstone.
        return head.timestamp() - ledger.lastTimestamp <= slackMs
                && (isValues
                        ? isFirstFrame(revision, head.sequence())
                        : head.kind() == TopicKind.SIMPLICES || revision.seal == null);
    }

    private static boolean isAmongOthers(ComplexLedger ledger, Revision revision) {
        for (Revision other : ledger.revisions.values()) {
            if (other.number != revision.number && other.phase != Revision.Phase.CLOSED) {
                return true;
            }
        }
        return false;
    }

    private static boolean isNextFrame(Revision revision, long frame) {
        if (revision.openFrames.containsKey(frame)) {
            return true;
        }
        if (revision.framesOut == 0 && revision.openFrames.isEmpty() && revision.readyFrames.isEmpty()) {
            return isFirstFrame(revision, frame);
        }
        return !revision.isFinished(frame)
                && (revision.isFinished(frame - 1) || revision.openFrames.containsKey(frame - 1));
    }

    private static boolean isFirstFrame(Revision revision, long frame) {
        boolean isOnly = revision.seal != null && Objects.equals(revision.seal.getFrameCount(), 1L);
        return revision.openFrames.isEmpty() ? frame == 0 || isOnly : revision.openFrames.containsKey(frame);
    }
}
