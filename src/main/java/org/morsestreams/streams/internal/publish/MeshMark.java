package org.morsestreams.streams.internal.publish;

import org.morsestreams.events.Meshing;
import org.morsestreams.streams.internal.format.Packer;
import org.morsestreams.streams.internal.store.ComplexLedger;
import org.morsestreams.streams.internal.store.PartKey;
import org.morsestreams.streams.internal.store.PartitionStores;
import org.morsestreams.streams.internal.store.Revision;

/**
 * Tells on which mesh a half-published frame was begun. After a restart the frame is analysed again and the events that
 * are out are skipped, so it must get the same mesh, and 1.0.0 broke ties between four sensors on a circle in another
 * way. A frame that takes several turns is marked in the first; one that is half out without a mark is from 1.0.0.
 */
final class MeshMark {
    private final PartitionStores stores;

    MeshMark(PartitionStores stores) {
        this.stores = stores;
    }

    boolean wasBegunByVersion1(ComplexLedger ledger, Revision active) {
        return ledger.eventsOut > 0 && isMeshedHere(active) && stores.getWhole(key(active)) == null;
    }

    void set(Revision active) {
        if (isMeshedHere(active)) {
            stores.putWhole(key(active), Packer.versioned().toBytes());
        }
    }

    void clear(Revision active) {
        if (isMeshedHere(active)) {
            stores.putWhole(key(active), null);
        }
    }

    private static boolean isMeshedHere(Revision active) {
        return active.isSensorNetwork() && active.requireSeal().getSensors().getMeshing() != Meshing.GIVEN;
    }

    private static PartKey key(Revision active) {
        return PartKey.of(active.complexId, PartKey.Kind.MESH_MARK);
    }
}
