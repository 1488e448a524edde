package org.morsestreams.streams;

import java.util.List;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.Windows;
import org.morsestreams.streams.PartKey.Kind;
import org.morsestreams.streams.Revision.Phase;

/** Removes frames, revisions and complexes from the stores. Whatever goes unpublished is reported. */
final class Retirement {
    private static final int CLOSED_REVISIONS_KEPT = 4;

    private final Task task;
    private final State state;

    Retirement(Task task) {
        this.task = task;
        this.state = task.state();
    }

    void dropFrame(Ledger ledger, Revision revision, long frame, RejectedException why) {
        task.outbox().reject(why, revision, frame);
        revision.openFrames.remove(frame);
        revision.candidateFrames.remove(frame);
        revision.readyFrames.remove(frame);
        state.delete(revision.valuesKey(frame));
        ledger.changed();
    }

    void dropUnpublishedFrames(Ledger ledger, Revision revision, RejectedException why) {
        for (long frame : List.copyOf(revision.readyFrames)) {
            dropFrame(ledger, revision, frame, why);
        }
        for (long frame : List.copyOf(revision.openFrames.keySet())) {
            dropFrame(ledger, revision, frame, why);
        }
    }

    /** Leaves no trace of a revision that never became active, so it can be sent again. */
    void dropPending(Ledger ledger, Revision revision, RejectedException why) {
        task.outbox().reject(why, revision, null);
        revision.openFrames.keySet().forEach(frame -> state.delete(revision.valuesKey(frame)));
        deleteShape(revision);
        ledger.revisions.remove(revision.number);
        ledger.changed();
    }

    /** Closes the active revision for a successor, which takes over the windows and tracks. */
    void replace(Ledger ledger, Revision active, RejectedException why) {
        dropUnpublishedFrames(ledger, active, why);
        active.recentFrames.forEach(frame -> state.delete(active.valuesKey(frame)));
        active.recentFrames.clear();
        deleteShape(active);
        active.phase = Phase.CLOSED;
        List<Revision> closed = ledger.revisions.values().stream()
                .filter(revision -> revision.phase == Phase.CLOSED)
                .toList();
        if (closed.size() > CLOSED_REVISIONS_KEPT) {
            ledger.revisions.remove(closed.get(0).number);
        }
        ledger.eventsOut = 0;
        ledger.lastInput = task.now();
        ledger.changed();
    }

    /** Closes the active revision with no successor. */
    void close(Ledger ledger, Revision active, RejectionCode code, String reason) {
        endWindows(active, code, reason);
        endTracks(active);
        replace(ledger, active, new RejectedException(code, "the frame was dropped: " + reason));
    }

    void endWindows(Revision active, RejectionCode code, String reason) {
        if (!active.isSensorNetwork()) {
            return;
        }
        Windows windows = state.windows(active).windows();
        int unpublished = windows.openCount() + windows.closedCount();
        if (unpublished > 0) {
            String message = "the readings of " + unpublished + " unpublished windows were dropped: " + reason;
            task.outbox().reject(new RejectedException(code, message), active, null);
        }
        windows.discard();
        state.delete(PartKey.of(active.complexId, Kind.WINDOWS));
        state.delete(PartKey.of(active.complexId, Kind.HELD_VALUES));
    }

    /** Only the next id stays, so that a later revision uses none again. */
    void endTracks(Revision active) {
        if (active.requireSeal().getTrackFeatures()) {
            long nextId = state.tracks(active.complexId).nextTrackId();
            state.saveTracks(active.complexId, Tracks.startingAt(nextId));
        }
    }

    /** Drops all that is unfinished of a complex. */
    void abandon(Ledger ledger, RejectedException why) {
        task.outbox().reject(why, ledger.id, null, null, null);
        ledger.pending().forEach(revision -> dropPending(ledger, revision, why));
        Revision active = ledger.active();
        if (active != null) {
            close(ledger, active, why.code(), "working on the complex failed");
        }
        ledger.waitingExpiredTo = ledger.waitingTo;
        ledger.changed();
    }

    /** Removes the closed revisions of a complex and what they left, after which its id can be used afresh. */
    void forgetClosed(Ledger ledger) {
        ledger.revisions.values().removeIf(revision -> revision.phase == Phase.CLOSED);
        state.delete(PartKey.of(ledger.id, Kind.TRACKS));
        state.putWhole(PartKey.of(ledger.id, Kind.LATEST_FRAME), null);
        ledger.changed();
    }

    private void deleteShape(Revision revision) {
        state.delete(revision.key(Kind.SIMPLICES));
        state.delete(revision.key(Kind.SITES));
        state.cache().remove(revision.key(Kind.DIAGRAM));
    }
}
