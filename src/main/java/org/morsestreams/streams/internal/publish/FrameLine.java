package org.morsestreams.streams.internal.publish;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.streams.internal.lifecycle.Cleanup;
import org.morsestreams.streams.internal.store.AmendedFrames;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;

/** Decides which frames of values are finished, and puts them in line to be published. */
public final class FrameLine {
    private final PartitionStores stores;
    private final Cleanup cleanup;

    public FrameLine(PartitionStores stores, Cleanup cleanup) {
        this.stores = stores;
        this.cleanup = cleanup;
    }

    /** Takes the first candidate, and with it the amendments that waited only for it or for each other. */
    public void examineCandidate(ComplexLedger ledger, Revision active, HasseDiagram diagram) {
        long frame = active.candidateFrames.iterator().next();
        active.candidateFrames.remove(frame);
        ledger.changed();
        if (!isFinished(active, frame, diagram)) {
            ledger.traces.remove(active.readyFrames.size());
            return;
        }
        for (OptionalLong next = OptionalLong.of(frame); next.isPresent(); ) {
            join(ledger, active, next.getAsLong());
            next = active.amended.on(next.getAsLong()).stream()
                    .mapToLong(Long::longValue)
                    .filter(waiting ->
                            !active.candidateFrames.contains(waiting) && isFinished(active, waiting, diagram))
                    .findFirst();
            if (next.isPresent()) {
                ledger.traces.addBehind(active.readyFrames.size() - 1);
            }
        }
    }

    private boolean isFinished(Revision active, long frame, HasseDiagram diagram) {
        AmendedFrames.Terms terms = active.amended.of(frame);
        if (terms == null) {
            return stores.values(active, frame).firstLacking(diagram).isEmpty();
        }
        return active.lastFinished().equals(OptionalLong.of(terms.base()))
                && stores.values(active, frame).size() == terms.changeCount();
    }

    /** The frame before this one can no longer be amended, so whatever else meant to is dropped. */
    private void join(ComplexLedger ledger, Revision active, long frame) {
        OptionalLong before = active.lastFinished();
        active.openFrames.remove(frame);
        active.readyFrames.add(frame);
        if (before.isEmpty()) {
            return;
        }
        for (long rival : active.amended.on(before.getAsLong())) {
            if (rival != frame) {
                int place = List.copyOf(active.candidateFrames).indexOf(rival);
                if (place >= 0) {
                    ledger.traces.remove(active.readyFrames.size() + place);
                }
                cleanup.dropFrame(
                        ledger, active, rival, Objects.requireNonNull(active.faultOfBase(before.getAsLong())));
            }
        }
    }
}
