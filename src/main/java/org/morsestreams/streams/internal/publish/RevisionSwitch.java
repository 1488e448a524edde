package org.morsestreams.streams.internal.publish;

import static org.morsestreams.analysis.RejectionCode.CLOSED;

import java.util.TreeSet;
import org.morsestreams.analysis.RecordChecks;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.SealedComplex;
import org.morsestreams.sensor.Sites;
import org.morsestreams.sensor.Tracks;
import org.morsestreams.streams.internal.lifecycle.Cleanup;
import org.morsestreams.streams.internal.lifecycle.ServiceClock;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.MissingParts;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.Revision.Phase;
import org.morsestreams.streams.internal.store.StoredWindows;

/** Puts a complete revision in the place of the one before. */
public final class RevisionSwitch {
    private final PartitionStores stores;
    private final Cleanup cleanup;
    private final ServiceClock clock;

    public RevisionSwitch(PartitionStores stores, Cleanup cleanup, ServiceClock clock) {
        this.stores = stores;
        this.cleanup = cleanup;
        this.clock = clock;
    }

    /** Open windows go on under a successor of the same window length. Otherwise they must be published first. */
    private boolean closesWindowsFor(Revision active, Revision successor) {
        if (!active.isSensorNetwork() || (successor.isSensorNetwork() && windowMs(active) == windowMs(successor))) {
            return false;
        }
        StoredWindows stored = stores.windows(active);
        stored.windows().completeThrough(Long.MAX_VALUE);
        stored.save();
        return stored.windows().closedCount() > 0;
    }

    private static long windowMs(Revision network) {
        return network.requireSeal().getSensors().getWindowMs();
    }

    /** Does nothing more if that gives the active revision frames to publish. */
    public void activate(ComplexLedger ledger, Revision revision, SealedComplex complex) {
        Revision active = ledger.active();
        if (active != null && closesWindowsFor(active, revision)) {
            return;
        }
        String reason = "revision " + revision.number + " was finished first and has replaced it";
        if (active != null) {
            handOver(active, revision, complex.sites(), reason);
            cleanup.replace(ledger, active, new RejectedException(CLOSED, "the frame was dropped: " + reason));
        }
        cleanup.spots().moveTo(ledger.id, complex.sites());
        for (Revision older : ledger.pending()) {
            if (older.number < revision.number) {
                String message =
                        "the revision still lacked " + MissingParts.of(older, stores::items) + " when " + reason;
                cleanup.dropPending(ledger, older, new RejectedException(CLOSED, message));
            }
        }
        revision.phase = Phase.ACTIVE;
        revision.vertexCount = complex.diagram().vertexCount();
        if (revision.isSensorNetwork()) {
            cleanup.dropUnpublishedFrames(
                    ledger,
                    revision,
                    new RejectedException(
                            RejectionCode.WRONG_INPUT, "the seal makes this a sensor network; send Readings instead"));
        }
        revision.openFrames.replaceAll((frame, latestValue) -> clock.now());
        revision.candidateFrames.addAll(new TreeSet<>(revision.openFrames.keySet()));
        ledger.lastInput = clock.now();
        ledger.changed();
    }

    private void handOver(Revision active, Revision successor, Sites sites, String reason) {
        if (active.isSensorNetwork() && successor.isSensorNetwork()) {
            stores.windows(active)
                    .changeRule(RecordChecks.ruleOf(successor.requireSeal().getSensors()));
            // Without a hold the values are not kept up, so they would no longer be the sensors' last.
            if (active.requireSeal().getSensors().getHoldMs() == 0) {
                stores.delete(PartKey.of(active.complexId, PartKey.Kind.HELD_VALUES));
            }
        } else {
            cleanup.endWindows(active, CLOSED, reason);
        }
        if (active.requireSeal().getTrackFeatures() && successor.requireSeal().getTrackFeatures()) {
            Tracks tracks = stores.tracks(active.complexId);
            stores.saveTracks(
                    active.complexId, tracks.renumbered(stores.sites(active).sites(), sites));
        } else {
            cleanup.endTracks(active);
        }
    }
}
