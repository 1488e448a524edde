package org.morsestreams.streams;

import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.streams.Revision.Phase;

/**
 * The order of a complex's work: its finished frames first, then a complete revision, then the readings that wait. So
 * a revision publishes all that it can before the next replaces it.
 */
final class Pipeline {
    private final State state;
    private final Retirement retirement;
    private final Activation activation;
    private final Publishing publishing;
    private final SensorFeed feed;

    Pipeline(Task task, Retirement retirement, SensorFeed feed) {
        this.state = task.state();
        this.activation = new Activation(task, retirement);
        this.publishing = new Publishing(task, retirement);
        this.retirement = retirement;
        this.feed = feed;
    }

    int framesWaiting(Ledger ledger) {
        Revision active = ledger.active();
        return active == null ? 0 : active.candidateFrames.size() + publishing.finishedFrames(active);
    }

    boolean hasWork(Ledger ledger) {
        return framesWaiting(ledger) > 0 || ledger.first(Phase.COMPLETE) != null || feed.canRelease(ledger);
    }

    /** Does one step for a complex that {@link #hasWork}. Returns false if it waits for a worker. */
    boolean step(Ledger ledger, Turn turn, Slice slice) {
        try {
            return next(ledger, turn, slice);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The same step would fail again, and hold up every other complex of the partition.
            retirement.abandon(ledger, Faults.asRejection(e));
            turn.close();
            return true;
        }
    }

    private boolean next(Ledger ledger, Turn turn, Slice slice) {
        Revision beingBuilt = turn.building == null ? null : ledger.revisions.get(turn.buildingRevision);
        if (beingBuilt != null) {
            return activation.built(ledger, beingBuilt, turn, slice.patienceNanos()) != null;
        }
        Revision active = ledger.active();
        Revision successor = ledger.first(Phase.COMPLETE);
        if (active != null && framesWaiting(ledger) > 0) {
            SealedComplex complex = activation.built(ledger, active, turn, slice.patienceNanos());
            if (complex != null && !active.candidateFrames.isEmpty()) {
                examineCandidate(ledger, active, complex);
                return true;
            }
            return complex != null && publishing.advance(ledger, active, complex, turn, slice);
        }
        if (successor != null) {
            SealedComplex complex = activation.built(ledger, successor, turn, slice.patienceNanos());
            if (complex != null && !(active != null && closesWindowsFor(active, successor))) {
                activation.activate(ledger, successor, complex);
            }
            return complex != null;
        }
        feed.release(ledger);
        return true;
    }

    private void examineCandidate(Ledger ledger, Revision active, SealedComplex complex) {
        long frame = active.candidateFrames.iterator().next();
        active.candidateFrames.remove(frame);
        if (state.values(active, frame).firstLacking(complex.diagram()).isEmpty()) {
            active.openFrames.remove(frame);
            active.readyFrames.add(frame);
        }
        ledger.changed();
    }

    private boolean closesWindowsFor(Revision active, Revision successor) {
        if (!active.isSensorNetwork() || Activation.carriesWindows(active, successor)) {
            return false;
        }
        StoredWindows stored = state.windows(active);
        stored.windows().completeThrough(Long.MAX_VALUE);
        stored.save();
        return stored.windows().closedCount() > 0;
    }
}
