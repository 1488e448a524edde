package org.morsestreams.streams.internal.publish;

import org.jspecify.annotations.Nullable;
import org.morsestreams.analysis.FrameResult;
import org.morsestreams.analysis.RejectedException;
import org.morsestreams.analysis.RejectionCode;
import org.morsestreams.analysis.internal.Amendment;
import org.morsestreams.analysis.internal.BaseFrame;
import org.morsestreams.complex.HasseDiagram;
import org.morsestreams.streams.internal.store.AmendedFrames;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;
import org.morsestreams.streams.internal.store.StoredBase;

/** Carries the values, and while the heap allows the gradient, from one published frame to the one that amends it. */
final class AmendmentChain {
    private final PartitionStores stores;

    AmendmentChain(PartitionStores stores) {
        this.stores = stores;
    }

    /** Null for a whole frame. */
    @Nullable
    Amendment amendment(Revision active, long frame, HasseDiagram diagram) {
        AmendedFrames.Terms terms = active.amended.of(frame);
        if (terms == null) {
            return null;
        }
        long number = terms.base();
        if (active.amended.latestFailed) {
            throw new RejectedException(
                    RejectionCode.CONFLICT,
                    "its base, frame " + number + ", was rejected; send a whole frame under a new number");
        }
        StoredBase stored = stores.base(active);
        BaseFrame base = stored.atHand(number, diagram);
        if (base == null) {
            boolean isWhole = active.amended.of(number) == null;
            base = BaseFrame.ofValues(
                    number,
                    isWhole
                            ? stores.values(active, number)
                                    .toFrame(number, diagram)
                                    .values()
                            : stored.read());
            stores.cache().remove(active.valuesKey(number));
        }
        return stores.values(active, frame).toAmendment(base, diagram);
    }

    /** A complex that is not amended keeps nothing. */
    void published(Revision active, FrameResult result, @Nullable Amendment amendment, HasseDiagram diagram) {
        if (amendment != null) {
            boolean baseWasAmended = active.amended.of(amendment.base().number()) != null;
            stores.base(active).afterAmended(result.asBase(), amendment, baseWasAmended, diagram);
        } else if (active.amended.size() > 0 || result.seal().getGradientDeltas()) {
            stores.base(active).afterWhole(result.asBase(), diagram);
        }
    }
}
