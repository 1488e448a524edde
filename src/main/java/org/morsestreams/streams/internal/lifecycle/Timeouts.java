package org.morsestreams.streams.internal.lifecycle;

import static org.morsestreams.analysis.RejectionCode.TIMEOUT;

import java.util.List;
import java.util.OptionalLong;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.MissingParts;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.Revision.Phase;
import org.morsestreams.streams.internal.store.StoredWindows;

/** What happens to a complex as time passes without input. Each rule has a method that says when it is due. */
public final class Timeouts {
    static final long NEVER = Long.MAX_VALUE;

    private final PartitionStores stores;
    private final EventWriter output;

    private final Cleanup cleanup;
    private final ReadingRejections rejections;
    private final long unfinishedMs;
    private final long retentionMs;

    public Timeouts(
            PartitionStores stores,
            EventWriter output,
            Cleanup cleanup,
            ReadingRejections rejections,
            long unfinishedMs,
            long retentionMs) {
        this.stores = stores;
        this.output = output;

        this.cleanup = cleanup;
        this.rejections = rejections;
        this.unfinishedMs = unfinishedMs;
        this.retentionMs = retentionMs;
    }

    /** When the first rule is due, unless more input comes. */
    long deadline(ComplexLedger ledger) {
        long first = Math.min(Math.min(retentionDue(ledger), waitingDue(ledger)), rejections.due(ledger));
        for (Revision revision : ledger.revisions.values()) {
            first = Math.min(first, assemblyDue(revision));
        }
        Revision active = ledger.active();
        if (active != null) {
            first = Math.min(first, idleDue(ledger, active));
            for (long latestValue : active.openFrames.values()) {
                first = Math.min(first, after(latestValue, unfinishedMs));
            }
        }
        return first;
    }

    /** The one deadline that readings can move without changing the ledger. */
    long idleDeadline(ComplexLedger ledger) {
        Revision active = ledger.active();
        return active == null ? NEVER : idleDue(ledger, active);
    }

    /** A time in a ledger is that of the tick before the input, so one more tick keeps a timeout from being early. */
    private static long after(long time, long span) {
        return time + ServiceClock.TICK_MS + Math.min(span, WindowRule.LONGEST_MS);
    }

    private long assemblyDue(Revision revision) {
        return revision.phase == Phase.ASSEMBLING ? after(revision.lastProgress, unfinishedMs) : NEVER;
    }

    private long waitingDue(ComplexLedger ledger) {
        boolean isAbandoned = ledger.hasWaitingReadings() && ledger.revisions.isEmpty();
        return isAbandoned ? after(ledger.waitingSince, unfinishedMs) : NEVER;
    }

    private long idleDue(ComplexLedger ledger, Revision active) {
        Long idleMs =
                active.isSensorNetwork() ? active.requireSeal().getSensors().getIdleMs() : null;
        if (idleMs == null) {
            return NEVER;
        }
        OptionalLong silence = stores.windows(active).windows().silenceToClose();
        return silence.isEmpty() ? NEVER : after(ledger.lastReading, Math.max(idleMs, silence.getAsLong()));
    }

    private long retentionDue(ComplexLedger ledger) {
        return ledger.latestFinished() == null ? NEVER : after(ledger.lastInput, retentionMs);
    }

    /** Applies the rules that were due at a time. Those that could be mistaken while work waits are left for later. */
    public void expire(ComplexLedger ledger, boolean hasWork, long now) {
        if (rejections.due(ledger) <= now) {
            rejections.flush(ledger);
        }
        for (Revision revision : ledger.pending()) {
            if (assemblyDue(revision) <= now) {
                cleanup.dropPending(ledger, revision, lacking("the complex", MissingParts.of(revision, stores::items)));
            }
        }
        Revision active = ledger.active();
        if (active != null) {
            expireFrames(ledger, active, now);
            if (!ledger.hasWaitingReadings() && idleDue(ledger, active) <= now) {
                StoredWindows stored = stores.windows(active);
                if (!ledger.traces.isLatest(null)) {
                    ledger.traces.begin(null, stored.windows().closedCount());
                    ledger.changed();
                }
                stored.windows().closeIdle(now - ledger.lastReading);
                stored.save();
                return;
            }
        }
        if (!hasWork && retentionDue(ledger) <= now) {
            if (active != null) {
                cleanup.close(ledger, active, TIMEOUT, "the complex was idle past morse.timeout.retention.ms");
                String message = "the complex got nothing new for " + retentionMs
                        + " ms and was removed; send all of it again, or raise morse.timeout.retention.ms";
                output.reject(new RejectedException(RejectionCode.EXPIRED, message), active, null);
            }
            cleanup.forgetClosed(ledger);
        }
        if (!hasWork && waitingDue(ledger) <= now) {
            String subject = "the complex for " + ledger.waitingReadings + " readings";
            output.reject(lacking(subject, "its seal and sites"), ledger.id, null, null, null);
            ledger.waitingExpiredTo = ledger.waitingTo;
            ledger.waitingSince = now;
            ledger.changed();
        }
    }

    private void expireFrames(ComplexLedger ledger, Revision active, long now) {
        for (long frame : List.copyOf(active.openFrames.keySet())) {
            long latestValue = active.openFrames.getOrDefault(frame, now);
            if (after(latestValue, unfinishedMs) <= now && !active.candidateFrames.contains(frame)) {
                String shortfall = MissingParts.ofFrame(active, frame, stores::items);
                if (active.amended.of(frame) == null) {
                    shortfall += example(active, frame) + " (NaN means no data)";
                }
                cleanup.dropFrame(ledger, active, frame, lacking("the frame", shortfall));
            }
        }
    }

    /** Named only while the diagram is at hand: it is not worth a rebuild. */
    private String example(Revision active, long frame) {
        SealedComplex built = stores.built(active);
        if (built == null) {
            return "";
        }
        OptionalLong vertex = stores.values(active, frame).firstLacking(built.diagram());
        stores.cache().remove(active.valuesKey(frame));
        return vertex.isPresent() ? ", such as vertex " + vertex.getAsLong() : "";
    }

    private RejectedException lacking(String subject, String shortfall) {
        return new RejectedException(
                TIMEOUT,
                subject + " still lacked " + shortfall + " after " + unfinishedMs
                        + " ms and was dropped; send all of it again");
    }
}
