package org.morsestreams.streams.internal.lifecycle;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.sensor.Windows;
import org.morsestreams.sensor.internal.spots.EndReason;
import org.morsestreams.streams.internal.output.EventWriter;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartKey.Kind;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.Revision.Phase;

/** Removes frames, revisions and complexes from the stores. Whatever goes unpublished is reported. */
public final class Cleanup {
    private static final int CLOSED_REVISIONS_KEPT = 4;

    private final PartitionStores stores;
    private final EventWriter output;
    private final ServiceClock clock;
    private final ReadingRejections rejections;
    private final SpotKeeper spots;

    public Cleanup(PartitionStores stores, EventWriter output, ServiceClock clock, ReadingRejections rejections) {
        this.rejections = rejections;
        this.stores = stores;
        this.output = output;
        this.clock = clock;
        this.spots = new SpotKeeper(stores, output);
    }

    public SpotKeeper spots() {
        return spots;
    }

    public void dropFrame(ComplexLedger ledger, Revision revision, long frame, RejectedException why) {
        output.reject(why, revision, frame);
        revision.openFrames.remove(frame);
        revision.candidateFrames.remove(frame);
        revision.readyFrames.remove(frame);
        revision.amended.remove(frame);
        stores.delete(revision.valuesKey(frame));
        ledger.changed();
    }

    public void dropUnpublishedFrames(ComplexLedger ledger, Revision revision, RejectedException why) {
        for (long frame : List.copyOf(revision.readyFrames)) {
            dropFrame(ledger, revision, frame, why);
        }
        for (long frame : List.copyOf(revision.openFrames.keySet())) {
            dropFrame(ledger, revision, frame, why);
        }
    }

    /** Leaves no trace of a revision that never became active, so it can be sent again. */
    public void dropPending(ComplexLedger ledger, Revision revision, RejectedException why) {
        output.reject(why, revision, null);
        revision.openFrames.keySet().forEach(frame -> stores.delete(revision.valuesKey(frame)));
        deleteShape(revision);
        ledger.revisions.remove(revision.number);
        ledger.changed();
    }

    /** Closes the active revision for a successor, which takes over the windows and tracks. */
    public void replace(ComplexLedger ledger, Revision active, RejectedException why) {
        dropUnpublishedFrames(ledger, active, why);
        active.recentFrames.forEach(frame -> stores.delete(active.valuesKey(frame)));
        active.recentFrames.clear();
        active.amended.clear();
        spots.keepSites(active);
        deleteShape(active);
        active.phase = Phase.CLOSED;
        List<Revision> closed = ledger.revisions.values().stream()
                .filter(revision -> revision.phase == Phase.CLOSED)
                .toList();
        if (closed.size() > CLOSED_REVISIONS_KEPT) {
            ledger.revisions.remove(closed.get(0).number);
        }
        ledger.eventsOut = 0;
        ledger.traces.removeAll();
        ledger.lastInput = clock.now();
        ledger.changed();
    }

    /** Closes the active revision with no successor. */
    public void close(ComplexLedger ledger, Revision active, RejectionCode code, String reason) {
        endWindows(active, code, reason);
        endTracks(active);
        replace(ledger, active, new RejectedException(code, "the frame was dropped: " + reason));
    }

    public void endWindows(Revision active, RejectionCode code, String reason) {
        if (!active.isSensorNetwork()) {
            return;
        }
        Windows windows = stores.windows(active).windows();
        int unpublished = windows.openCount() + windows.closedCount();
        if (unpublished > 0) {
            String message = "the readings of " + unpublished + " unpublished windows were dropped: " + reason;
            output.reject(new RejectedException(code, message), active, null);
        }
        deleteWindows(active);
    }

    private void deleteWindows(Revision active) {
        stores.windows(active).windows().discard();
        stores.delete(PartKey.of(active.complexId, Kind.WINDOWS));
        stores.delete(PartKey.of(active.complexId, Kind.SENSOR_CLOCKS));
        stores.delete(PartKey.of(active.complexId, Kind.MESH_MARK));
        stores.delete(PartKey.of(active.complexId, Kind.HELD_VALUES));
    }

    /** Only the next id stays, so that a later revision uses none again. */
    public void endTracks(Revision active) {
        if (active.requireSeal().getTrackFeatures()) {
            long nextId = stores.tracks(active.complexId).nextTrackId();
            stores.saveTracks(active.complexId, Tracks.startingAt(nextId));
        }
    }

    /** Drops all that is unfinished of a complex. */
    public void abandon(ComplexLedger ledger, RejectedException why) {
        output.reject(why, ledger.id, null, null, null);
        ledger.pending().forEach(revision -> dropPending(ledger, revision, why));
        Revision active = ledger.active();
        if (active != null) {
            close(ledger, active, why.code(), "working on the complex failed");
        }
        ledger.waitingExpiredTo = ledger.waitingTo;
        ledger.changed();
    }

    /** Removes all of a complex that has no frame half published. It was asked for, so nothing is reported. */
    public void delete(ComplexLedger ledger) {
        rejections.flush(ledger);
        spots.endAll(ledger.id, EndReason.DELETED);
        for (Revision revision : ledger.revisions.values()) {
            if (revision.phase == Phase.ACTIVE && revision.isSensorNetwork()) {
                deleteWindows(revision);
            }
            Stream.of(revision.openFrames.keySet(), revision.readyFrames, revision.recentFrames)
                    .flatMap(Set::stream)
                    .forEach(frame -> stores.delete(revision.valuesKey(frame)));
            deleteShape(revision);
        }
        ledger.revisions.clear();
        ledger.traces.removeAll();
        ledger.waitingExpiredTo = ledger.waitingTo;
        forgetClosed(ledger);
    }

    /** Removes the closed revisions of a complex and what they left, after which its id can be used afresh. */
    void forgetClosed(ComplexLedger ledger) {
        rejections.flush(ledger);
        ledger.revisions.values().removeIf(revision -> revision.phase == Phase.CLOSED);
        spots.endAll(ledger.id, EndReason.NO_DATA);
        stores.delete(PartKey.of(ledger.id, Kind.TRACKS));
        ledger.shownFrame.clear();
        stores.putWhole(PartKey.of(ledger.id, Kind.LATEST_FRAME), null);
        ledger.changed();
    }

    private void deleteShape(Revision revision) {
        stores.delete(revision.key(Kind.SIMPLICES));
        stores.delete(revision.key(Kind.SITES));
        stores.delete(revision.key(Kind.BASE_VALUES));
        stores.cache().remove(revision.key(Kind.DIAGRAM));
    }
}
