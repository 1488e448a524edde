package org.morsestreams.streams.internal.processor;

import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.streams.internal.intake.SensorIntake;
import org.morsestreams.streams.internal.lifecycle.Cleanup;
import org.morsestreams.streams.internal.output.Faults;
import org.morsestreams.streams.internal.publish.ComplexJob;
import org.morsestreams.streams.internal.publish.DiagramBuilder;
import org.morsestreams.streams.internal.publish.FrameLine;
import org.morsestreams.streams.internal.publish.FramePublisher;
import org.morsestreams.streams.internal.publish.RevisionSwitch;
import org.morsestreams.streams.internal.publish.TimeBudget;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.Revision.Phase;

/**
 * The order of a complex's work: its finished frames first, then a complete revision, then the readings that wait. So
 * a revision publishes all that it can before the next replaces it.
 */
final class ComplexSteps {
    private final FrameLine line;
    private final DiagramBuilder builder;
    private final RevisionSwitch revisions;
    private final FramePublisher publisher;
    private final SensorIntake sensorIntake;
    private final Cleanup cleanup;

    ComplexSteps(
            FrameLine line,
            DiagramBuilder builder,
            RevisionSwitch revisions,
            FramePublisher publisher,
            SensorIntake sensorIntake,
            Cleanup cleanup) {
        this.line = line;
        this.builder = builder;
        this.revisions = revisions;
        this.publisher = publisher;
        this.sensorIntake = sensorIntake;
        this.cleanup = cleanup;
    }

    int framesWaiting(ComplexLedger ledger) {
        Revision active = ledger.active();
        return active == null ? 0 : active.candidateFrames.size() + publisher.finishedFrames(active);
    }

    boolean hasWork(ComplexLedger ledger) {
        return framesWaiting(ledger) > 0 || hasWorkBesideFrames(ledger);
    }

    boolean hasWorkBesideFrames(ComplexLedger ledger) {
        return ledger.first(Phase.COMPLETE) != null || sensorIntake.canRelease(ledger);
    }

    /** Does one step for a complex that {@link #hasWork}. Returns false if it waits for a worker. */
    boolean step(ComplexLedger ledger, ComplexJob job, TimeBudget budget) {
        try {
            return next(ledger, job, budget);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The same step would fail again, and hold up every other complex of the partition.
            cleanup.abandon(ledger, Faults.asRejection(e));
            job.close();
            return true;
        }
    }

    private boolean next(ComplexLedger ledger, ComplexJob job, TimeBudget budget) {
        Revision beingBuilt = job.building == null ? null : ledger.revisions.get(job.buildingRevision);
        if (beingBuilt != null) {
            return builder.built(ledger, beingBuilt, job, budget.waitNanos()) != null;
        }
        Revision active = ledger.active();
        Revision successor = ledger.first(Phase.COMPLETE);
        if (active != null && framesWaiting(ledger) > 0) {
            SealedComplex complex = builder.built(ledger, active, job, budget.waitNanos());
            if (complex != null && !active.candidateFrames.isEmpty()) {
                line.examineCandidate(ledger, active, complex.diagram());
                return true;
            }
            return complex != null && publisher.advance(ledger, active, complex, job, budget);
        }
        if (successor != null) {
            SealedComplex complex = builder.built(ledger, successor, job, budget.waitNanos());
            if (complex != null) {
                revisions.activate(ledger, successor, complex);
            }
            return complex != null;
        }
        sensorIntake.release(ledger);
        return true;
    }
}
