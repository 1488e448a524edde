package org.morsestreams.streams;

import static org.morsestreams.analysis.RejectionCode.TIMEOUT;

import java.util.List;
import java.util.OptionalLong;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.sensor.WindowRule;
import org.morsestreams.streams.Revision.Phase;

/** What happens to a complex as time passes without input. Each rule has a method that says when it is due. */
final class Timeouts {
    static final long NEVER = Long.MAX_VALUE;

    private final Task task;
    private final State state;
    private final Retirement retirement;
    private final long unfinishedMs;
    private final long retentionMs;

    Timeouts(Task task, Retirement retirement) {
        this.task = task;
        this.state = task.state();
        this.retirement = retirement;
        this.unfinishedMs = task.instance().settings().unfinishedTimeoutMs();
        this.retentionMs = task.instance().settings().retentionMs();
    }

    /** When the first rule is due, unless more input comes. */
    long deadline(Ledger ledger) {
        long first = Math.min(retentionDue(ledger), waitingDue(ledger));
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
    long idleDeadline(Ledger ledger) {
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

    private long waitingDue(Ledger ledger) {
        boolean isAbandoned = ledger.hasWaitingReadings() && ledger.revisions.isEmpty();
        return isAbandoned ? after(ledger.waitingSince, unfinishedMs) : NEVER;
    }

    private long idleDue(Ledger ledger, Revision active) {
        Long idleMs =
                active.isSensorNetwork() ? active.requireSeal().getSensors().getIdleMs() : null;
        if (idleMs == null) {
            return NEVER;
        }
        OptionalLong silence = state.windows(active).windows().silenceToClose();
        return silence.isEmpty() ? NEVER : after(ledger.lastReading, Math.max(idleMs, silence.getAsLong()));
    }

    private long retentionDue(Ledger ledger) {
        return ledger.latestFinished() == null ? NEVER : after(ledger.lastInput, retentionMs);
    }

    /** Applies the rules that are due. Those that could be mistaken while work waits are left for later. */
    void expire(Ledger ledger, boolean hasWork) {
        long now = task.now();
        for (Revision revision : ledger.pending()) {
            if (assemblyDue(revision) <= now) {
                retirement.dropPending(ledger, revision, lacking("the complex", Shortfall.of(revision, state::items)));
            }
        }
        Revision active = ledger.active();
        if (active != null) {
            expireFrames(ledger, active);
            if (!ledger.hasWaitingReadings() && idleDue(ledger, active) <= now) {
                StoredWindows stored = state.windows(active);
                stored.windows().closeIdle(now - ledger.lastReading);
                stored.save();
                return;
            }
        }
        if (!hasWork && retentionDue(ledger) <= now) {
            if (active != null) {
                retirement.close(ledger, active, TIMEOUT, "the complex was idle past morse.timeout.retention.ms");
            }
            retirement.forgetClosed(ledger);
        }
        if (!hasWork && waitingDue(ledger) <= now) {
            String subject = "the complex for " + ledger.waitingReadings + " readings";
            task.outbox().reject(lacking(subject, "its seal and sites"), ledger.id, null, null, null);
            ledger.waitingExpiredTo = ledger.waitingTo;
            ledger.waitingSince = now;
            ledger.changed();
        }
    }

    private void expireFrames(Ledger ledger, Revision active) {
        for (long frame : List.copyOf(active.openFrames.keySet())) {
            long latestValue = active.openFrames.getOrDefault(frame, task.now());
            if (after(latestValue, unfinishedMs) <= task.now() && !active.candidateFrames.contains(frame)) {
                String shortfall = Shortfall.ofFrame(active, frame, state::items) + example(active, frame);
                retirement.dropFrame(ledger, active, frame, lacking("the frame", shortfall + " (NaN means no data)"));
            }
        }
    }

    /** Named only while the diagram is at hand: it is not worth a rebuild. */
    private String example(Revision active, long frame) {
        BuiltComplex built = state.cache().find(active.key(PartKey.Kind.DIAGRAM), BuiltComplex.class);
        if (built == null) {
            return "";
        }
        OptionalLong vertex =
                state.values(active, frame).firstLacking(built.complex().diagram());
        state.cache().remove(active.valuesKey(frame));
        return vertex.isPresent() ? ", such as vertex " + vertex.getAsLong() : "";
    }

    private RejectedException lacking(String subject, String shortfall) {
        return new RejectedException(
                TIMEOUT,
                subject + " still lacked " + shortfall + " after " + unfinishedMs
                        + " ms and was dropped; send all of it again");
    }
}
