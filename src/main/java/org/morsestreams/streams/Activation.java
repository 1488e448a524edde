package org.morsestreams.streams;

import static org.morsestreams.analysis.RejectionCode.CLOSED;

import java.util.TreeSet;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.Limit;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.complex.SimplexList;
import org.morsestreams.events.ComplexSeal;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.streams.PartKey.Kind;
import org.morsestreams.streams.Revision.Phase;

/** Builds a revision's diagram from the stores, and puts a complete revision in the place of the one before. */
final class Activation {
    /** Up to this, building takes a few milliseconds and is not worth a hand-over to a worker. */
    private static final long MOST_FACES_INLINE = 200_000;

    private static final int BUILD_BYTES_PER_FACE = 24;

    private final Task task;
    private final State state;
    private final Retirement retirement;

    Activation(Task task, Retirement retirement) {
        this.task = task;
        this.state = task.state();
        this.retirement = retirement;
    }

    /** Null while the building goes on or waits for room, and if it failed, which ends the revision. */
    @Nullable
    SealedComplex built(Ledger ledger, Revision revision, Turn turn, long patienceNanos) {
        BuiltComplex cached = state.cache().find(revision.key(Kind.DIAGRAM), BuiltComplex.class);
        if (cached != null) {
            return cached.complex();
        }
        SealedComplex complex = turn.built;
        if (complex == null || complex.seal().getRevision() != revision.number) {
            try {
                complex = build(revision, turn, patienceNanos);
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                fail(ledger, revision, Faults.asRejection(e));
                turn.close();
                return null;
            }
        }
        if (complex != null) {
            turn.built = complex;
            state.cache().put(revision.key(Kind.DIAGRAM), new BuiltComplex(complex));
            state.cache().remove(revision.key(Kind.SIMPLICES));
        }
        return complex;
    }

    private @Nullable SealedComplex build(Revision revision, Turn turn, long patienceNanos) {
        Future<SealedComplex> building = turn.building;
        if (building == null) {
            StoredSimplices stored = state.simplices(revision);
            SimplexList simplices = stored.list();
            Sites sites = state.sites(revision).sites();
            ComplexSeal seal = revision.requireSeal();
            long faces = stored.facesAtMost() + sites.size();
            if (faces <= MOST_FACES_INLINE) {
                return SealedComplex.build(seal, simplices, sites, task.limits());
            }
            if (!turn.reserve(
                    Math.min(BUILD_BYTES_PER_FACE * faces, task.limits().get(Limit.COMPLEX_BYTES) / 8 * 7))) {
                return null;
            }
            building = turn.start(() -> SealedComplex.build(seal, simplices, sites, task.limits()));
            turn.building = building;
            turn.buildingRevision = revision.number;
        }
        SealedComplex complex = Turn.outcome(building, patienceNanos);
        if (complex != null) {
            turn.building = null;
        }
        return complex;
    }

    private void fail(Ledger ledger, Revision revision, RejectedException why) {
        if (revision.isPending()) {
            retirement.dropPending(ledger, revision, why);
        } else {
            task.outbox().reject(why, revision, null);
            retirement.close(ledger, revision, why.code(), "its complex could not be rebuilt");
        }
    }

    /** Whether open windows can go on under the successor. If not, they must be published first. */
    static boolean carriesWindows(Revision active, Revision successor) {
        return active.isSensorNetwork()
                && successor.isSensorNetwork()
                && active.requireSeal().getSensors().getWindowMs()
                        == successor.requireSeal().getSensors().getWindowMs();
    }

    void activate(Ledger ledger, Revision revision, SealedComplex complex) {
        String reason = "revision " + revision.number + " was finished first and has replaced it";
        Revision active = ledger.active();
        if (active != null) {
            handOver(active, revision, complex.sites(), reason);
            retirement.replace(ledger, active, new RejectedException(CLOSED, "the frame was dropped: " + reason));
        }
        for (Revision older : ledger.pending()) {
            if (older.number < revision.number) {
                String message = "the revision still lacked " + Shortfall.of(older, state::items) + " when " + reason;
                retirement.dropPending(ledger, older, new RejectedException(CLOSED, message));
            }
        }
        revision.phase = Phase.ACTIVE;
        revision.vertexCount = complex.diagram().vertexCount();
        if (revision.isSensorNetwork()) {
            retirement.dropUnpublishedFrames(
                    ledger,
                    revision,
                    new RejectedException(
                            RejectionCode.WRONG_INPUT, "the seal makes this a sensor network; send Readings instead"));
        }
        revision.openFrames.replaceAll((frame, latestValue) -> task.now());
        revision.candidateFrames.addAll(new TreeSet<>(revision.openFrames.keySet()));
        ledger.lastInput = task.now();
        ledger.changed();
    }

    private void handOver(Revision active, Revision successor, Sites sites, String reason) {
        if (active.isSensorNetwork() && successor.isSensorNetwork()) {
            state.windows(active)
                    .changeRule(RecordChecks.ruleOf(successor.requireSeal().getSensors()));
        } else {
            retirement.endWindows(active, CLOSED, reason);
        }
        if (active.requireSeal().getTrackFeatures() && successor.requireSeal().getTrackFeatures()) {
            Tracks tracks = state.tracks(active.complexId);
            state.saveTracks(
                    active.complexId, tracks.renumbered(state.sites(active).sites(), sites));
        } else {
            retirement.endTracks(active);
        }
    }
}
